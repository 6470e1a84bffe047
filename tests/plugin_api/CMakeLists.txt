# Tests of the shared library as a host meets it.
find_package(Threads REQUIRED)
function(add_host_test name)
  add_executable(${name}_test ${name}_test.cpp)
  target_include_directories(${name}_test PRIVATE ../support)
  target_link_libraries(${name}_test PRIVATE skipfind GTest::gtest_main Threads::Threads)
  add_test(NAME ${name} COMMAND ${name}_test ${ARGN})
endfunction()

add_host_test(threads)

add_executable(frozen_host frozen/version_2_0_host.c)
target_link_libraries(frozen_host PRIVATE ${CMAKE_DL_LIBS})
target_include_directories(frozen_host PRIVATE $<$<BOOL:${WIN32}>:${CMAKE_CURRENT_SOURCE_DIR}/windows>)
add_test(NAME frozen_host COMMAND frozen_host $<TARGET_FILE:skipfind>)

# Each header stands alone, has no padding in its structs, and declares all that the frozen host does.
file(GLOB headers CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/plugin_api/include/skipfind/*.h)
set(strict -Wall -Wextra -pedantic-errors -Werror -fsyntax-only -I${PROJECT_SOURCE_DIR}/plugin_api/include)
add_test(NAME headers_c99 COMMAND ${CMAKE_C_COMPILER} -std=c99 -Wpadded ${strict} -x c ${headers}
         -DCOMPARE_WITH_HEADERS ${CMAKE_CURRENT_SOURCE_DIR}/frozen/version_2_0_host.c)
add_test(NAME headers_cxx11 COMMAND ${CMAKE_CXX_COMPILER} -std=c++11 ${strict} -x c++ ${headers})

set(examples ${PROJECT_SOURCE_DIR}/plugin_api/examples)
add_executable(example_search ${examples}/search.c)
target_link_libraries(example_search PRIVATE skipfind::headers ${CMAKE_DL_LIBS})
add_test(NAME example_c COMMAND example_search $<TARGET_FILE:skipfind> луна "Луна, ЛУНА")
set_tests_properties(example_c PROPERTIES PASS_REGULAR_EXPRESSION "^0 8\n10 18\n$")

if(NOT CMAKE_CROSSCOMPILING)
  add_executable(example_bar ${examples}/bar.c)
  target_link_libraries(example_bar PRIVATE skipfind)
  set_target_properties(example_bar PROPERTIES LINKER_LANGUAGE CXX)
  add_test(NAME example_bar COMMAND sh -c
           "printf '/tea\\nn\\n=cola\\nr\\nR\\n/t..\\n+x\\na\\n' | \"$0\" 'Tea for two, tea'"
           $<TARGET_FILE:example_bar>)
  set_tests_properties(example_bar PROPERTIES PASS_REGULAR_EXPRESSION
    "2 of 2\n.Tea. for two, cola . 1 of 1, wrapped\n.*\nx for cola, cola . Replaced 1 match\n$")
endif()

add_executable(example_find_bar ${examples}/find_bar.cpp)
target_link_libraries(example_find_bar PRIVATE skipfind)
set_target_properties(example_find_bar PROPERTIES CXX_STANDARD 17)
add_test(NAME example_find_bar COMMAND example_find_bar)
set_tests_properties(example_find_bar PROPERTIES PASS_REGULAR_EXPRESSION
  "^.T.ea for .t.wo[^\n]* 1 of 4\n[^\n]* 1 of 2\n[^\n]* 2 of 2\n[^\n]*cola or .te.a . 1 of 2\n\
[^\n]*Missing closing parenthesis.\nIced .Tea. for iced .two., [^\n]*cola or iced .tea. . 1 of 4\n$")

# A sanitizer brings its own allocator and runtime, which these replace, measure or do not load.
if(CMAKE_CXX_FLAGS MATCHES "-fsanitize=")
  # The C++ half of that runtime must be in the program that loads the plugin.
  set_target_properties(frozen_host example_search PROPERTIES LINKER_LANGUAGE CXX)
  return()
endif()

add_host_test(small_stack)

set(second_copy ${CMAKE_CURRENT_BINARY_DIR}/second_copy${CMAKE_SHARED_LIBRARY_SUFFIX})
add_custom_target(second_copy ALL DEPENDS ${second_copy})
add_custom_command(OUTPUT ${second_copy} DEPENDS skipfind
                   COMMAND ${CMAKE_COMMAND} -E copy $<TARGET_FILE:skipfind> ${second_copy})
add_executable(loading_test $<IF:$<BOOL:${WIN32}>,windows/loading_test.c,loading_test.c>)
target_link_libraries(loading_test PRIVATE skipfind::headers ${CMAKE_DL_LIBS})
add_test(NAME loading COMMAND loading_test $<TARGET_FILE:skipfind> ${second_copy})

if(WIN32)
  set(kind windows)
elseif(SKIPFIND_SELF_CONTAINED)
  set(kind self-contained)
else()
  set(kind system)
endif()
add_test(NAME exports
         COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/exports_test.sh ${kind} $<TARGET_FILE:skipfind>)
if(WIN32)
  return()
endif()

# The system's ICU, which a self-contained library must leave alone.
pkg_check_modules(system_icu REQUIRED IMPORTED_TARGET icu-uc)
if(SKIPFIND_SELF_CONTAINED)
  add_host_test(private_icu)
  target_link_libraries(private_icu_test PRIVATE PkgConfig::system_icu)
else()
  # It replaces operator new, which a self-contained library has its own copy of, and takes minutes
  # to emulate.
  if(NOT CMAKE_CROSSCOMPILING)
    add_host_test(memory)
    set_tests_properties(memory PROPERTIES COST 50)
  endif()
  add_host_test(guest)
  target_link_libraries(guest_test PRIVATE PkgConfig::system_icu hwy::hwy)
endif()

if(CMAKE_CROSSCOMPILING)
  # This machine's Python cannot load the library.
  return()
endif()
add_test(NAME example_python COMMAND python3 ${examples}/search.py $<TARGET_FILE:skipfind> луна "Луна, ЛУНА")
set_tests_properties(example_python PROPERTIES PASS_REGULAR_EXPRESSION "^0 8\n10 18\n$")
