find_package(BZip2 REQUIRED)
find_package(GTest REQUIRED)
find_package(Threads REQUIRED)

set(SKIPFIND_UNICODE_DATA /usr/share/unicode CACHE PATH "Where Unicode's data files are installed")

add_library(test_support STATIC
  support/checks.cpp support/choices.cpp support/finder_story.cpp support/reference.cpp)
target_include_directories(test_support PUBLIC support)
target_link_libraries(test_support PUBLIC skipfind_core ICU::uc)

# One program holds the tests of the library, and ctest runs it once for each group of suites: the
# suites of a group share the tables that they build.
add_executable(library_tests
  adapters/buffers_test.cpp
  finder/finder_test.cpp
  plugin_api/careless_host_test.cpp
  scan/tables_test.cpp
  search/cases_test.cpp
  search/property_test.cpp
  search/work_test.cpp
  unicode/data_files_test.cpp)
target_link_libraries(library_tests PRIVATE test_support skipfind_calls BZip2::BZip2 GTest::gtest_main)
target_compile_definitions(library_tests PRIVATE UNICODE_DATA_DIR="${SKIPFIND_UNICODE_DATA}")
add_test(NAME properties COMMAND library_tests --gtest_filter=*Properties*)
add_test(NAME finder COMMAND library_tests --gtest_filter=Finder*)
add_test(NAME library COMMAND library_tests --gtest_filter=-*Properties*:Finder*)

add_executable(threads_test plugin_api/threads_test.cpp)
target_include_directories(threads_test PRIVATE support)
target_link_libraries(threads_test PRIVATE skipfind GTest::gtest_main Threads::Threads)
add_test(NAME threads COMMAND threads_test)

if(TARGET skipfind_cli)
  add_executable(cli_test adapters/cli_test.cpp)
  target_link_libraries(cli_test PRIVATE ICU::uc GTest::gtest_main)
  target_compile_definitions(cli_test PRIVATE COMMAND_DIR="$<TARGET_FILE_DIR:skipfind_cli>")
  add_dependencies(cli_test skipfind_cli)
  add_test(NAME command COMMAND cli_test)
endif()

# Tests spend longer being optimised than running.
foreach(target library_tests threads_test cli_test)
  if(TARGET ${target})
    target_compile_options(${target} PRIVATE -O1)
  endif()
endforeach()
