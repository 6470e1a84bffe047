cmake_minimum_required(VERSION 3.21)
project(skipfind VERSION 1.0.0 DESCRIPTION "The find backend for text editors" LANGUAGES C CXX)

# As part of another project, only the library is built, and nothing of that project's is changed.
option(SKIPFIND_CLI "Build the skipfind command" ${PROJECT_IS_TOP_LEVEL})
option(SKIPFIND_HOSTS "Build the Geany plugin and the Qt find bar, where their libraries are found"
       ${PROJECT_IS_TOP_LEVEL})
option(SKIPFIND_INSTALL "Add install rules" ${PROJECT_IS_TOP_LEVEL})
option(SKIPFIND_BENCH "Build the benchmark" OFF)
option(SKIPFIND_WERROR "Make compiler warnings errors" OFF)

if(PROJECT_IS_TOP_LEVEL)
  option(BUILD_TESTING "Build the tests" ON)
  if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
  endif()
  # The build tree mirrors an installed one, so the command finds its plugin the same way in both.
  set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)
  set(CMAKE_LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/lib)
endif()
if(SKIPFIND_INSTALL OR SKIPFIND_CLI OR SKIPFIND_HOSTS)
  include(GNUInstallDirs)
endif()

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_C_STANDARD 99)
set(CMAKE_C_EXTENSIONS OFF)
add_compile_options(-Wall -Wextra -Wpedantic -Wshadow $<$<BOOL:${SKIPFIND_WERROR}>:-Werror>)

find_package(ICU REQUIRED COMPONENTS uc)
find_package(hwy CONFIG REQUIRED)

add_subdirectory(lib)
add_subdirectory(plugin_api)
add_subdirectory(adapters)
if(PROJECT_IS_TOP_LEVEL AND BUILD_TESTING)
  enable_testing()
  add_subdirectory(tests)
endif()
if(SKIPFIND_BENCH)
  add_subdirectory(tests/bench)
endif()
