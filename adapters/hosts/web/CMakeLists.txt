# The WebAssembly module: the C ABI and an allocator. It has none of Emscripten's JavaScript, which
# bundlers cannot follow, so src/module.ts gives it the few functions that it imports.
# It exports only the calls that src/abi.ts declares, so that the linker can drop the rest.
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS src/abi.ts)
file(READ ${CMAKE_CURRENT_SOURCE_DIR}/src/abi.ts declarations)
string(REGEX MATCHALL "skf_[a-z_]+[(]" calls "${declarations}")
list(TRANSFORM calls REPLACE "(.+)[(]" "_\\1")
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

# With its functions in the order of their names, a template's instances stand side by side, where
# gzip finds what they share. That saves 11 KB. The names are dropped again once they have served.
find_program(SKIPFIND_WASM_OPT wasm-opt HINTS ${EMSCRIPTEN_ROOT_PATH}/../bin REQUIRED)
target_link_options(skipfind_wasm PRIVATE --profiling-funcs)
add_custom_command(TARGET skipfind_wasm POST_BUILD
  COMMAND ${SKIPFIND_WASM_OPT} $<TARGET_FILE:skipfind_wasm> -o $<TARGET_FILE:skipfind_wasm>
          --enable-simd --enable-exception-handling --enable-multivalue --enable-reference-types
          --enable-bulk-memory --reorder-functions-by-name --strip-debug)
