# Another project, which takes skipfind from a prefix or, given SKIPFIND_URL, from git.
cmake_minimum_required(VERSION 3.21)
project(consumer CXX)
set(CMAKE_CXX_STANDARD 17)

if(SKIPFIND_URL)
  include(FetchContent)
  FetchContent_Declare(skipfind GIT_REPOSITORY ${SKIPFIND_URL} GIT_TAG main)
  FetchContent_MakeAvailable(skipfind)
  get_directory_property(options COMPILE_OPTIONS)
  if(CMAKE_BUILD_TYPE OR DEFINED BUILD_TESTING OR DEFINED CMAKE_INSTALL_LIBDIR OR options
     OR CMAKE_RUNTIME_OUTPUT_DIRECTORY OR NOT CMAKE_CXX_STANDARD EQUAL 17)
    message(FATAL_ERROR "skipfind changed this project's settings")
  endif()
elseif(WITH_QT)
  find_package(skipfind 1 REQUIRED COMPONENTS qt)
  add_executable(qt_consumer qt_main.cpp)
  target_link_libraries(qt_consumer PRIVATE skipfind::qt)
else()
  find_package(skipfind 1 REQUIRED)
endif()

add_executable(consumer main.cpp)
target_link_libraries(consumer PRIVATE skipfind::skipfind)
