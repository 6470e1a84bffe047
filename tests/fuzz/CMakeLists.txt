# Each runs briefly, from a fixed seed, as a test. `./dev fuzz` runs one for longer. Strings that the
# process compares, such as the user's name, would make the inputs differ between machines.
foreach(name search finder regex template escapes decoding)
  add_executable(${name}_fuzzer ${name}_fuzzer.cpp)
  target_link_libraries(${name}_fuzzer PRIVATE test_support skipfind_calls skipfind_cli_text)
  target_link_options(${name}_fuzzer PRIVATE -fsanitize=fuzzer)
  add_test(NAME fuzz_${name} COMMAND ${name}_fuzzer -seed=1 -runs=2000 -max_len=600 -len_control=0
           -use_cmp=0 -use_memmem=0 -dict=${CMAKE_CURRENT_SOURCE_DIR}/tokens.dict)
endforeach()
