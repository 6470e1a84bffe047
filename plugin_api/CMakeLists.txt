# Apart from the library, so that tests can reach both the C calls and the core behind them.
file(GLOB sources CONFIGURE_DEPENDS src/*_calls.cpp ../adapters/buffers/*.cpp)
add_library(skipfind_calls OBJECT ${sources})
target_compile_definitions(skipfind_calls PRIVATE SKIPFIND_VERSION="${PROJECT_VERSION}")
target_compile_options(skipfind_calls PRIVATE ${no_paired_loads})
target_link_libraries(skipfind_calls PUBLIC skipfind_core)
set_target_properties(skipfind_calls PROPERTIES
  POSITION_INDEPENDENT_CODE ON CXX_VISIBILITY_PRESET hidden VISIBILITY_INLINES_HIDDEN ON)

if(EMSCRIPTEN)
  # adapters/hosts/web links it into a WebAssembly module.
  add_library(skipfind STATIC)
  # A browser has to fetch it all, and only the held text has loops of its own.
  list(FILTER sources EXCLUDE REGEX held_text)
  set_source_files_properties(${sources} PROPERTIES COMPILE_OPTIONS -Oz SKIP_PRECOMPILE_HEADERS ON)
else()
  add_library(skipfind SHARED)
endif()
add_library(skipfind::skipfind ALIAS skipfind)
target_include_directories(skipfind PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>)
target_link_libraries(skipfind PRIVATE skipfind_calls)
set_target_properties(skipfind PROPERTIES
  VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR} LINKER_LANGUAGE CXX)
if(WIN32)
  set_target_properties(skipfind PROPERTIES PREFIX "")
elseif(NOT EMSCRIPTEN)
  # Only skf_ names are exported, and the library's own references to them never go to another copy.
  # Apple's linker has its own option for the first, and does the second unasked.
  skipfind_linker_options(own_names
    "LINKER:--version-script=${CMAKE_CURRENT_SOURCE_DIR}/src/exports.map" "LINKER:-Bsymbolic")
  # Only a debug build calls into libhwy, for its assertions.
  skipfind_linker_options(as_needed "LINKER:--as-needed")
  target_link_options(skipfind PRIVATE ${own_names} ${as_needed}
                      "$<$<PLATFORM_ID:Darwin>:LINKER:-exported_symbol,_skf_*>")
  set_target_properties(skipfind PROPERTIES LINK_DEPENDS ${CMAKE_CURRENT_SOURCE_DIR}/src/exports.map)
endif()
if(SKIPFIND_SELF_CONTAINED AND NOT EMSCRIPTEN)
  skipfind_linker_options(own_runtime -static-libstdc++ -static-libgcc "LINKER:--gc-sections")
  target_link_options(skipfind PRIVATE ${own_runtime})
  include(CheckSymbolExists)
  check_symbol_exists(__GLIBC__ features.h SKIPFIND_HAS_GLIBC)
  if(SKIPFIND_HAS_GLIBC AND CMAKE_SYSTEM_PROCESSOR MATCHES "x86_64|aarch64")
    target_sources(skipfind PRIVATE src/old_glibc.cpp)
  endif()
  if(MINGW)
    target_sources(skipfind PRIVATE src/mingw_slots.cpp)
    target_link_options(skipfind PRIVATE -static "LINKER:--wrap=__imp_TlsAlloc")
  endif()
endif()

# For hosts that load the library at run time and so must not link with it.
add_library(skipfind_headers INTERFACE)
add_library(skipfind::headers ALIAS skipfind_headers)
target_include_directories(skipfind_headers INTERFACE
  $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>)
set_target_properties(skipfind_headers PROPERTIES EXPORT_NAME headers)
