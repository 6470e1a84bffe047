find_package(benchmark REQUIRED)
find_package(ICU REQUIRED COMPONENTS uc i18n)
find_package(PkgConfig REQUIRED)
find_package(Qt6 REQUIRED COMPONENTS Core Widgets)
find_package(ZLIB REQUIRED)
pkg_check_modules(pcre2 REQUIRED IMPORTED_TARGET libpcre2-8 libpcre2-16)
pkg_check_modules(hyperscan REQUIRED IMPORTED_TARGET libhs)
pkg_check_modules(re2 REQUIRED IMPORTED_TARGET re2)
find_path(SKIPFIND_STANDARD_HEADERS bits/stl_algo.h REQUIRED
          PATHS ${CMAKE_CXX_IMPLICIT_INCLUDE_DIRECTORIES})

add_library(bench_texts STATIC documents.cpp texts.cpp)
target_compile_definitions(bench_texts PUBLIC STANDARD_HEADERS_DIR="${SKIPFIND_STANDARD_HEADERS}")
target_link_libraries(bench_texts PUBLIC ICU::uc ZLIB::ZLIB)
add_executable(write_texts write_texts.cpp)
target_link_libraries(write_texts PRIVATE bench_texts)

add_executable(skipfind_bench
  command_rows.cpp finder_rows.cpp harness.cpp hyperscan_peer.cpp key_press.cpp main.cpp
  match_set_peer.cpp peers.cpp qt_rows.cpp
  regex_peers.cpp regex_rows.cpp report.cpp robustness_rows.cpp scan_rows.cpp
  scintilla_rows.cpp terms_rows.cpp loose_regex_rows.cpp typed_rows.cpp)
add_executable(first_search first_search.c)
target_link_libraries(first_search PRIVATE skipfind::headers ${CMAKE_DL_LIBS})
add_dependencies(skipfind_bench skipfind_cli first_search)
target_include_directories(skipfind_bench PRIVATE ../support)
target_compile_definitions(skipfind_bench PRIVATE
                           COMMAND_PATH="$<TARGET_FILE:skipfind_cli>" LIBRARY_PATH="$<TARGET_FILE:skipfind>"
                           TYPED_REGEXES_PATH="${CMAKE_CURRENT_SOURCE_DIR}/typed_regexes.tsv"
                           FIRST_SEARCH_PATH="$<TARGET_FILE:first_search>")
target_link_libraries(skipfind_bench PRIVATE
  bench_texts skipfind::qt skipfind_qt_text skipfind_scintilla
  benchmark::benchmark ICU::uc ICU::i18n PkgConfig::hyperscan PkgConfig::pcre2
  PkgConfig::re2 Qt6::Core)
