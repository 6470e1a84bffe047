# Tests of the hosts. The buffer adapters are tested with the library.
if(TARGET skipfind_cli)
  add_executable(cli_test command/encodings_test.cpp command/options_test.cpp
                 command/replace_test.cpp command/streaming_test.cpp)
  target_link_libraries(cli_test PRIVATE skipfind skipfind_cli_text GTest::gtest_main)
  target_compile_definitions(cli_test PRIVATE COMMAND_DIR="$<TARGET_FILE_DIR:skipfind_cli>"
                             MANUAL_PAGE="${PROJECT_SOURCE_DIR}/adapters/cli/skipfind.1")
  if(CMAKE_CXX_FLAGS MATCHES "-fsanitize")
    target_compile_definitions(cli_test PRIVATE SKIPFIND_SANITIZED)
  endif()
  add_dependencies(cli_test skipfind_cli)
  add_test(NAME command COMMAND cli_test)
endif()

if(TARGET skipfind_qt)
  find_package(Qt6 REQUIRED COMPONENTS Test Widgets)
  add_executable(qt_test qt_test.cpp)
  target_link_libraries(qt_test PRIVATE skipfind::qt skipfind_qt_text Qt6::Test GTest::gtest)
  add_test(NAME qt COMMAND qt_test -platform offscreen)
endif()

if(TARGET skipfind_geany)
  add_library(geany_probe MODULE geany/probe.c)
  target_link_libraries(geany_probe PRIVATE PkgConfig::geany)
  add_test(NAME geany
           COMMAND xvfb-run --auto-servernum --server-args "-screen 0 1280x800x24 -noreset"
                   python3 ${CMAKE_CURRENT_SOURCE_DIR}/geany/geany_test.py
                   $<TARGET_FILE:skipfind_geany> $<TARGET_FILE:geany_probe>)
endif()
