add_library(skipfind SHARED
  src/finder_calls.cpp
  src/library_calls.cpp
  src/pattern_calls.cpp
  ../adapters/buffers/rope_text.cpp
  ../adapters/buffers/span_texts.cpp)
add_library(skipfind::skipfind ALIAS skipfind)
target_include_directories(skipfind PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>)
target_compile_definitions(skipfind PRIVATE SKIPFIND_VERSION="${PROJECT_VERSION}")
target_link_libraries(skipfind PRIVATE skipfind_core)
# Only skf_ names are exported, and the library's own references to them never go to another copy.
target_link_options(skipfind PRIVATE
  "LINKER:--version-script=${CMAKE_CURRENT_SOURCE_DIR}/src/exports.map" "LINKER:-Bsymbolic")
set_target_properties(skipfind PROPERTIES
  VERSION ${PROJECT_VERSION} SOVERSION 1 CXX_VISIBILITY_PRESET hidden VISIBILITY_INLINES_HIDDEN ON
  LINK_DEPENDS ${CMAKE_CURRENT_SOURCE_DIR}/src/exports.map)

# For hosts that load the library at run time and so must not link with it.
add_library(skipfind_headers INTERFACE)
add_library(skipfind::headers ALIAS skipfind_headers)
target_include_directories(skipfind_headers INTERFACE
  $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>)
set_target_properties(skipfind_headers PROPERTIES EXPORT_NAME headers)
