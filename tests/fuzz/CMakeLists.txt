# Each runs briefly as a test, and `./dev fuzz` runs one for longer. The inputs differ from run to
# run in spite of the seed, so reproduce a failure from the bytes that it prints.
foreach(name search finder regex template escapes decoding)
  add_executable(${name}_fuzzer ${name}_fuzzer.cpp)
  target_link_libraries(${name}_fuzzer PRIVATE test_support skipfind_calls skipfind_cli_text)
  target_link_options(${name}_fuzzer PRIVATE -fsanitize=fuzzer)
  add_test(NAME fuzz_${name} COMMAND ${name}_fuzzer -seed=1 -runs=2000 -max_len=600 -len_control=0
           -dict=${CMAKE_CURRENT_SOURCE_DIR}/tokens.dict)
endforeach()
# The slowest starts first.
set_tests_properties(fuzz_finder PROPERTIES COST 100)
