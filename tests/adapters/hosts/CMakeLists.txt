# The buffer adapters are tested with the library.

# These only drive a program or a widget, so optimising them would be all cost.
add_compile_options(-O0)
if(TARGET skipfind_cli)
  file(GLOB cli_tests CONFIGURE_DEPENDS cli/*_test.cpp)
  add_executable(cli_test ${cli_tests})
  target_link_libraries(cli_test PRIVATE skipfind skipfind_cli_text GTest::gtest_main)
  target_compile_definitions(cli_test PRIVATE COMMAND_DIR="$<TARGET_FILE_DIR:skipfind_cli>"
                             MANUAL_PAGE="${PROJECT_SOURCE_DIR}/adapters/hosts/cli/skipfind.1")
  add_dependencies(cli_test skipfind_cli)
  add_test(NAME command COMMAND cli_test)
  set_tests_properties(command PROPERTIES ENVIRONMENT
    LSAN_OPTIONS=print_suppressions=0:suppressions=${CMAKE_CURRENT_SOURCE_DIR}/cli/known_leaks.txt)
endif()

if(TARGET skipfind_qt)
  find_package(Qt6 REQUIRED COMPONENTS Test Widgets)
  file(GLOB qt_tests CONFIGURE_DEPENDS qt/*_test.cpp)
  add_executable(qt_test qt/main.cpp ${qt_tests})
  target_link_libraries(qt_test PRIVATE skipfind::qt skipfind_qt_text Qt6::Test GTest::gtest)
  add_test(NAME qt COMMAND qt_test -platform offscreen)
endif()

if(TARGET skipfind_geany)
  add_library(geany_probe MODULE geany/probe.c)
  target_link_libraries(geany_probe PRIVATE PkgConfig::geany)
  pkg_get_variable(geany_libdir geany libdir)
  if(TARGET skipfind_cli)
    add_dependencies(geany_probe skipfind_cli)
  endif()
  set(geany_program geany)
  if(CMAKE_CXX_FLAGS MATCHES "-fsanitize=")
    add_executable(sanitized_geany geany/sanitized_geany.cpp)
    target_link_libraries(sanitized_geany PRIVATE PkgConfig::geany)
    set(geany_program $<TARGET_FILE:sanitized_geany>)
  endif()
  foreach(part find keys list replace story syntax)
    add_test(NAME geany_${part}
             COMMAND xvfb-run --auto-servernum --server-args "-screen 0 1280x800x24 -noreset"
                     python3 -B ${CMAKE_CURRENT_SOURCE_DIR}/geany/${part}_test.py
                     $<TARGET_FILE:skipfind_geany> $<TARGET_FILE:geany_probe>)
    # Two of xvfb-run at once can pick the same display.
    set_tests_properties(geany_${part} PROPERTIES
      ENVIRONMENT "GEANY_PLUGINS=${geany_libdir}/geany;GEANY_PROGRAM=${geany_program}"
      RESOURCE_LOCK display)
  endforeach()
endif()
