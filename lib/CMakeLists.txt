file(GLOB_RECURSE sources CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} *.cpp)
add_library(skipfind_core STATIC ${sources})
# A unity build has a unit for each folder, so that a change to one leaves the others built.
set_target_properties(skipfind_core PROPERTIES UNITY_BUILD_MODE GROUP)
foreach(source ${sources})
  cmake_path(GET source PARENT_PATH folder)
  string(MAKE_C_IDENTIFIER "lib/${folder}" group)
  set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${group})
endforeach()
target_include_directories(skipfind_core PUBLIC . ${PROJECT_SOURCE_DIR}/plugin_api/include)
target_link_libraries(skipfind_core PRIVATE ICU::uc hwy::hwy ${CMAKE_DL_LIBS})
target_compile_definitions(skipfind_core PUBLIC
  $<$<BOOL:${WIN32}>:SKF_BUILDING_LIBRARY> $<$<BOOL:${SKIPFIND_SELF_CONTAINED}>:SKIPFIND_SELF_CONTAINED>)
if(MINGW)
  # GCC does not align the stack for wide vectors there, yet spills them as if it had.
  target_compile_options(skipfind_core PRIVATE -Wa,-muse-unaligned-vector-move)
endif()
target_compile_options(skipfind_core PRIVATE ${no_paired_loads})
# They include themselves, so they cannot share a host's unity build.
set_source_files_properties(scan/set_scan.cpp scan/vector_scan.cpp PROPERTIES
  SKIP_UNITY_BUILD_INCLUSION ON SKIP_PRECOMPILE_HEADERS ON)
# With a sanitizer's checks in each of its inlined loops, this file takes five minutes to optimise.
if(CMAKE_CXX_FLAGS MATCHES "-fsanitize=")
  set_source_files_properties(scan/vector_scan.cpp PROPERTIES COMPILE_OPTIONS -O0)
endif()
# A browser has to fetch all of it, so only the innermost loops are built for speed alone, and what
# runs once for a pattern or a call is built for size alone.
if(EMSCRIPTEN)
  target_compile_options(skipfind_core PRIVATE -Oz)
  foreach(source ${sources})
    if(source MATCHES "change_list|cursor|(regex|terms|typos)/strategy|candidates|symbols|writer|prefix_filter|\
look_around|backtracker|determinizer|dfa|copy_filter")
      set_source_files_properties(${source} PROPERTIES COMPILE_OPTIONS -Os SKIP_PRECOMPILE_HEADERS ON)
    elseif(source MATCHES "_scan|interpreter|haystack")
      set_source_files_properties(${source} PROPERTIES COMPILE_OPTIONS -O3 SKIP_PRECOMPILE_HEADERS ON)
    endif()
  endforeach()
endif()
set_target_properties(skipfind_core PROPERTIES
  POSITION_INDEPENDENT_CODE ON CXX_VISIBILITY_PRESET hidden VISIBILITY_INLINES_HIDDEN ON
  ARCHIVE_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})
