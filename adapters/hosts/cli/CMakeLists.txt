find_package(CLI11 CONFIG REQUIRED)
find_package(ICU REQUIRED COMPONENTS uc)
find_package(PkgConfig REQUIRED)
find_package(simdjson CONFIG REQUIRED)
find_package(Threads REQUIRED)
pkg_check_modules(libgit2 REQUIRED IMPORTED_TARGET GLOBAL libgit2>=1.5)

# Apart from the command, so that it can be tested and fuzzed directly.
add_library(skipfind_cli_text STATIC
  encoding/decoding.cpp encoding/rewriter.cpp file_text.cpp held_text.cpp input.cpp match_cursor.cpp
  match_stream.cpp output/printing.cpp query.cpp temporary_file.cpp text_stream.cpp utf8.cpp)
target_include_directories(skipfind_cli_text PUBLIC .)
target_link_libraries(skipfind_cli_text PUBLIC skipfind::headers PRIVATE ICU::uc simdjson::simdjson)

add_executable(skipfind_cli
  file_search.cpp main.cpp options.cpp patterns.cpp plugin.cpp
  output/diff.cpp output/held_output.cpp output/json_printer.cpp output/line_counter.cpp
  output/match_printer.cpp output/new_file.cpp output/replacing.cpp output/report.cpp
  tree/file_choice.cpp tree/folders.cpp tree/git_ignore.cpp tree/glob.cpp tree/workers.cpp)
target_link_libraries(skipfind_cli PRIVATE
  skipfind_cli_text CLI11::CLI11 PkgConfig::libgit2 Threads::Threads ${CMAKE_DL_LIBS})
# CLI11 runs once, and takes twice as long to optimise fully.
skipfind_compiler_options(lightly -O1)
set_source_files_properties(options.cpp PROPERTIES COMPILE_OPTIONS "${lightly}")
file(RELATIVE_PATH library_from_command ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_LIBDIR})
target_compile_definitions(skipfind_cli PRIVATE
  SKIPFIND_LIBRARY_FROM_COMMAND="${library_from_command}"
  SKIPFIND_LIBRARY_NAME="$<TARGET_SONAME_FILE_NAME:skipfind>")
set_target_properties(skipfind_cli PROPERTIES OUTPUT_NAME skipfind)
add_dependencies(skipfind_cli skipfind)

if(SKIPFIND_INSTALL)
  install(TARGETS skipfind_cli COMPONENT core)
  install(FILES skipfind.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1 COMPONENT core)
endif()
