add_library(skipfind_core STATIC
  bar/bar.cpp
  bar/change_list.cpp
  bar/commands.cpp
  bar/excerpt.cpp
  bar/highlights.cpp
  bar/job.cpp
  bar/options.cpp
  bar/original_text.cpp
  bar/replace_run.cpp
  bar/scope.cpp
  bar/session.cpp
  bar/settings.cpp
  bar/status.cpp
  bar/survey.cpp
  bar/typing.cpp
  compile.cpp
  finder/changes.cpp
  finder/finder.cpp
  finder/list_task.cpp
  finder/next_task.cpp
  finder/scope.cpp
  finder/tally.cpp
  literal/anchor.cpp
  literal/chains.cpp
  literal/cursor.cpp
  literal/folded_needle.cpp
  literal/pivot.cpp
  literal/strategy.cpp
  regex/assembler.cpp
  regex/automaton/accelerator.cpp
  regex/automaton/alphabet.cpp
  regex/automaton/determinizer.cpp
  regex/automaton/dfa.cpp
  regex/automaton/look_around.cpp
  regex/automaton/stretch.cpp
  regex/backtrack/backtracker.cpp
  regex/backtrack/interpreter.cpp
  regex/backtrack/missing_copy.cpp
  regex/compile.cpp
  regex/haystack.cpp
  regex/loose/classifier.cpp
  regex/loose/fold_index.cpp
  regex/loose/needles.cpp
  regex/loose/symbols.cpp
  regex/loose/typed_text.cpp
  regex/prefilter/candidates.cpp
  regex/prefilter/literals.cpp
  regex/prefilter/plan.cpp
  regex/prefilter/set_summary.cpp
  regex/program.cpp
  regex/regex.cpp
  regex/shortcuts.cpp
  regex/strategy.cpp
  regex/syntax/char_set.cpp
  regex/syntax/classes.cpp
  regex/syntax/hints.cpp
  regex/syntax/lexer.cpp
  regex/syntax/named_sets.cpp
  regex/syntax/openings.cpp
  regex/syntax/parser.cpp
  regex/syntax/partition.cpp
  regex/syntax/plain_text.cpp
  regex/syntax/properties.cpp
  regex/syntax/tree_builder.cpp
  regex/vim/lexer.cpp
  regex/vim/match_end.cpp
  regex/vim/parser.cpp
  regex/vim/pieces.cpp
  regex/vim/sets.cpp
  replace/keep_case.cpp
  replace/parser.cpp
  replace/template.cpp
  replace/writer.cpp
  scan/prefix_filter.cpp
  scan/set_scan.cpp
  scan/sieve_choice.cpp
  scan/teddy_choice.cpp
  scan/vector_scan.cpp
  search/pattern.cpp
  stateless.cpp
  terms/strategy.cpp
  terms/term_set.cpp
  terms/trie.cpp
  text/escapes.cpp
  unicode/break_oracle.cpp
  unicode/case.cpp
  unicode/edge_properties.cpp
  unicode/fold_rules.cpp
  unicode/fold_table.cpp
  unicode/icu.cpp
  unicode/properties.cpp)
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
  get_target_property(sources skipfind_core SOURCES)
  foreach(source ${sources})
    if(source MATCHES "change_list|cursor|(regex|terms)/strategy|candidates|symbols|writer|prefix_filter|\
look_around|backtracker|determinizer|dfa|stretch")
      set_source_files_properties(${source} PROPERTIES COMPILE_OPTIONS -Os SKIP_PRECOMPILE_HEADERS ON)
    elseif(source MATCHES "_scan|interpreter|haystack")
      set_source_files_properties(${source} PROPERTIES COMPILE_OPTIONS -O3 SKIP_PRECOMPILE_HEADERS ON)
    endif()
  endforeach()
endif()
set_target_properties(skipfind_core PROPERTIES
  POSITION_INDEPENDENT_CODE ON CXX_VISIBILITY_PRESET hidden VISIBILITY_INLINES_HIDDEN ON
  ARCHIVE_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})
