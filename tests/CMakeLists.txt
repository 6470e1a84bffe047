set(SKIPFIND_UNICODE_DATA /usr/share/unicode CACHE PATH "Where Unicode's data files are installed")
include(CMakeDependentOption)
cmake_dependent_option(SKIPFIND_COUNT_WORK
  "Run the long tests of counted work, which is the same on every system" ON "NOT CMAKE_CROSSCOMPILING" OFF)
# Tests would spend longer being optimised than running.
add_compile_options(-O1)
if(CMAKE_CROSSCOMPILING)
  add_compile_definitions(EMULATED)
endif()
if(CMAKE_CXX_FLAGS MATCHES "-fsanitize=address")
  add_compile_definitions(SKIPFIND_SANITIZED)
endif()

if(SKIPFIND_SELF_CONTAINED AND CMAKE_CROSSCOMPILING)
  add_subdirectory(from_source EXCLUDE_FROM_ALL)
else()
  find_package(GTest REQUIRED)
  find_package(PkgConfig REQUIRED)
  pkg_check_modules(pcre2_32 REQUIRED IMPORTED_TARGET libpcre2-32)
endif()
if(NOT EMSCRIPTEN)
  add_subdirectory(plugin_api)
endif()
# Its code is the default build's. What differs is how it is linked, and that is tested above.
if(SKIPFIND_SELF_CONTAINED AND NOT CMAKE_CROSSCOMPILING)
  return()
endif()

file(GLOB sources CONFIGURE_DEPENDS support/*.cpp reference/*.cpp)
list(FILTER sources EXCLUDE REGEX no_segmenter)
add_library(test_support STATIC ${sources})
target_include_directories(test_support PUBLIC reference support)
target_link_libraries(test_support PUBLIC skipfind_core ICU::uc PRIVATE PkgConfig::pcre2_32)

# One program holds the tests of the library, and ctest runs it once for each group of suites: the
# suites of a group share the tables that they build.
file(GLOB sources CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} */*_test.cpp)
list(FILTER sources EXCLUDE REGEX ^plugin_api/)
# The bar has no vector code and no system call, so only a narrower size_t could change its stories.
if(CMAKE_CROSSCOMPILING AND CMAKE_SIZEOF_VOID_P EQUAL 8)
  list(FILTER sources EXCLUDE REGEX ^bar/.*stor)
endif()
add_executable(library_tests ${sources} plugin_api/careless_host_test.cpp)
target_link_libraries(library_tests PRIVATE test_support skipfind_calls GTest::gtest_main)
if(EMSCRIPTEN)
  target_sources(library_tests PRIVATE support/no_segmenter.cpp)
  # The stack is for the references, which recurse.
  target_link_options(library_tests PRIVATE -O1 -sNODERAWFS -sALLOW_MEMORY_GROWTH -sSTACK_SIZE=8MB
                      -sEXIT_RUNTIME)
endif()

# Debian compresses one of Unicode's files.
set(unpacked ${CMAKE_CURRENT_BINARY_DIR}/NormalizationTest.txt)
add_custom_command(OUTPUT ${unpacked}
  COMMAND bzcat ${SKIPFIND_UNICODE_DATA}/NormalizationTest.txt.bz2 > ${unpacked})
target_sources(library_tests PRIVATE ${unpacked})
target_compile_definitions(library_tests PRIVATE
  UNICODE_DATA_DIR="${SKIPFIND_UNICODE_DATA}" NORMALIZATION_TEST="${unpacked}"
  TEMPLATES="${CMAKE_CURRENT_SOURCE_DIR}/replace/templates.tsv"
  LEXER_SAMPLES="${CMAKE_CURRENT_SOURCE_DIR}/lexer/samples.txt")

set(left_out "")
if(NOT SKIPFIND_COUNT_WORK)
  set(left_out *Growth*:*StaysLinear)
  # These spend work or memory up to a limit, and a 32-bit system has limits of its own.
  if(CMAKE_SIZEOF_VOID_P EQUAL 8)
    string(APPEND left_out :Regex/Hard.*:*TooCostly*)
  endif()
endif()
add_test(NAME properties COMMAND library_tests --gtest_filter=*Properties*:Loose*-${left_out})
add_test(NAME finder COMMAND library_tests --gtest_filter=Finder*:Bar*-${left_out})
add_test(NAME regex COMMAND library_tests --gtest_filter=Regex*-${left_out})
add_test(NAME library COMMAND library_tests
         --gtest_filter=-*Properties*:Loose*:Finder*:Bar*:Regex*:${left_out})

# Its patterns are in PCRE2's source package, which `./dev test-pcre2` fetches.
add_executable(pcre2_suite EXCLUDE_FROM_ALL regex/pcre2_suite.cpp)
target_link_libraries(pcre2_suite PRIVATE test_support skipfind_calls)

# The longest tests start first, so that none is left to run alone.
set_tests_properties(properties finder library PROPERTIES COST 60)
set_tests_properties(regex PROPERTIES COST 80)

add_subdirectory(adapters/hosts)
if(CMAKE_CXX_FLAGS MATCHES "-fsanitize=address")
  add_subdirectory(fuzz)
endif()
include(precompile.cmake)

if(SKIPFIND_INSTALL AND SKIPFIND_CLI)
  foreach(route prefix packages)
    add_test(NAME install_${route} COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/packaging/packaging_test.sh
             ${route} ${PROJECT_SOURCE_DIR} ${PROJECT_BINARY_DIR})
  endforeach()
  # Both write the build tree's install manifest.
  set_tests_properties(install_prefix install_packages PROPERTIES RESOURCE_LOCK manifest)
endif()
