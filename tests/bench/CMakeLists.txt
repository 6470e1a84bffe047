find_package(benchmark REQUIRED)
find_package(ICU REQUIRED COMPONENTS uc i18n)
find_package(PkgConfig REQUIRED)
find_package(Qt6 REQUIRED COMPONENTS Core Widgets)
find_package(ZLIB REQUIRED)
pkg_check_modules(pcre2 REQUIRED IMPORTED_TARGET libpcre2-8 libpcre2-16)
pkg_check_modules(hyperscan REQUIRED IMPORTED_TARGET libhs)
pkg_check_modules(edlib REQUIRED IMPORTED_TARGET edlib-1)
pkg_check_modules(re2 REQUIRED IMPORTED_TARGET re2)
find_path(SKIPFIND_STANDARD_HEADERS bits/stl_algo.h REQUIRED
          PATHS ${CMAKE_CXX_IMPLICIT_INCLUDE_DIRECTORIES})

add_library(bench_texts STATIC documents.cpp texts.cpp)
target_compile_definitions(bench_texts PUBLIC STANDARD_HEADERS_DIR="${SKIPFIND_STANDARD_HEADERS}")
target_link_libraries(bench_texts PUBLIC ICU::uc ZLIB::ZLIB)
add_executable(write_texts write_texts.cpp)
target_link_libraries(write_texts PRIVATE bench_texts)

add_executable(first_search first_search.c)
target_link_libraries(first_search PRIVATE skipfind::headers ${CMAKE_DL_LIBS})

# Each NAME_rows.cpp defines bench::add_NAME_rows(), which main() calls.
set(SKIPFIND_BENCH_ROWS "*" CACHE STRING "The NAMEs whose rows are built, or * for all")
list(TRANSFORM SKIPFIND_BENCH_ROWS APPEND _rows.cpp OUTPUT_VARIABLE wanted)
file(GLOB rows CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} ${wanted})
list(TRANSFORM rows REPLACE "(.*)\\.cpp" "ROWS(add_\\1)" OUTPUT_VARIABLE calls)
list(JOIN calls "\n" calls)
file(CONFIGURE OUTPUT rows.inc CONTENT "${calls}\n")

file(GLOB shared CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} *.cpp)
list(FILTER shared EXCLUDE REGEX "(_rows|^documents|texts)\\.cpp$")
add_executable(skipfind_bench ${rows} ${shared})
target_include_directories(skipfind_bench PRIVATE ../support ${CMAKE_CURRENT_BINARY_DIR})
target_compile_definitions(skipfind_bench PRIVATE
                           LIBRARY_PATH="$<TARGET_FILE:skipfind>"
                           TYPED_REGEXES_PATH="${CMAKE_CURRENT_SOURCE_DIR}/typed_regexes.tsv"
                           FIRST_SEARCH_PATH="$<TARGET_FILE:first_search>")
add_dependencies(skipfind_bench first_search)
target_link_libraries(skipfind_bench PRIVATE
  skipfind bench_texts benchmark::benchmark ICU::uc ICU::i18n PkgConfig::edlib PkgConfig::hyperscan
  PkgConfig::pcre2 PkgConfig::re2 Qt6::Core)
# A host is built only for the rows that need it.
if(rows MATCHES "command_rows|typos_rows")
  add_dependencies(skipfind_bench skipfind_cli)
  target_compile_definitions(skipfind_bench PRIVATE COMMAND_PATH="$<TARGET_FILE:skipfind_cli>")
endif()
if(rows MATCHES "qt_rows|scintilla_rows")
  target_link_libraries(skipfind_bench PRIVATE skipfind::qt skipfind_qt_text skipfind_scintilla)
else()
  set_source_files_properties(key_press.cpp PROPERTIES HEADER_FILE_ONLY ON)
endif()
