add_library(skipfind_core STATIC
  compile.cpp
  finder/changes_task.cpp
  finder/finder.cpp
  finder/next_attempt_task.cpp
  finder/next_task.cpp
  finder/scope.cpp
  finder/tally.cpp
  literal/anchor.cpp
  literal/chains.cpp
  literal/folded_needle.cpp
  literal/pattern.cpp
  literal/search.cpp
  regex/automaton/alphabet.cpp
  regex/automaton/dfa.cpp
  regex/automaton/skip.cpp
  regex/automaton/stepper.cpp
  regex/backtrack/backtracker.cpp
  regex/backtrack/interpreter.cpp
  regex/haystack.cpp
  regex/pattern.cpp
  regex/prefilter/literals.cpp
  regex/prefilter/outline.cpp
  regex/prefilter/plan.cpp
  regex/prefilter/prefilter.cpp
  regex/program.cpp
  regex/regex.cpp
  regex/shortcuts.cpp
  regex/strategy.cpp
  regex/syntax/char_set.cpp
  regex/syntax/classes.cpp
  regex/syntax/facts.cpp
  regex/syntax/lexer.cpp
  regex/syntax/named_sets.cpp
  regex/syntax/openings.cpp
  regex/syntax/parser.cpp
  regex/syntax/tree_builder.cpp
  replace/keep_case.cpp
  replace/template.cpp
  replace/writer.cpp
  scan/set_scan.cpp
  scan/sieve_choice.cpp
  scan/vector_scan.cpp
  search/pattern.cpp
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
# Offsets are stored one at a time. Loading two at once, as this optimisation would, stalls.
target_compile_options(skipfind_core PRIVATE -fno-tree-slp-vectorize)
# They include themselves, so they cannot share a host's unity build.
set_source_files_properties(scan/set_scan.cpp scan/vector_scan.cpp PROPERTIES
  SKIP_UNITY_BUILD_INCLUSION ON SKIP_PRECOMPILE_HEADERS ON)
# With a sanitizer's checks in each of its inlined loops, this file takes five minutes to optimise.
if(CMAKE_CXX_FLAGS MATCHES "-fsanitize=")
  set_source_files_properties(scan/vector_scan.cpp PROPERTIES COMPILE_OPTIONS -O0)
endif()
set_target_properties(skipfind_core PROPERTIES
  POSITION_INDEPENDENT_CODE ON CXX_VISIBILITY_PRESET hidden VISIBILITY_INLINES_HIDDEN ON
  ARCHIVE_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})
