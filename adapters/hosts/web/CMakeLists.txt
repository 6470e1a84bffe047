# The WebAssembly module: the C ABI and an allocator. It has none of Emscripten's JavaScript, which
# bundlers cannot follow, so src/module.ts gives it the few functions that it imports.
foreach(header skipfind.h buffer.h bar.h)
  file(STRINGS ${PROJECT_SOURCE_DIR}/plugin_api/include/skipfind/${header} lines REGEX "^SKF_EXPORT ")
  list(APPEND calls "${lines}")
endforeach()
list(TRANSFORM calls REPLACE "^[^(]*[ *](skf_[a-z_]+)[(].*" "_\\1")
list(JOIN calls "," exports)
set(imports ${CMAKE_CURRENT_BINARY_DIR}/imports.txt)
file(WRITE ${imports} "skipfind_is_word_boundary\n")

add_executable(skipfind_wasm)
target_link_libraries(skipfind_wasm PRIVATE skipfind_calls)
target_link_options(skipfind_wasm PRIVATE --no-entry -sSTANDALONE_WASM -sFILESYSTEM=0
  -sEXPORTED_FUNCTIONS=_malloc,_free,${exports} -Wl,--allow-undefined-file=${imports}
  -sWASM_BIGINT -sALLOW_MEMORY_GROWTH -sABORTING_MALLOC=0
  -sMAXIMUM_MEMORY=2GB -sINITIAL_MEMORY=4MB -sSTACK_SIZE=256KB)
set_target_properties(skipfind_wasm PROPERTIES
  OUTPUT_NAME skipfind SUFFIX .wasm LINKER_LANGUAGE CXX SKIPFIND_NO_DICTIONARIES ON)
