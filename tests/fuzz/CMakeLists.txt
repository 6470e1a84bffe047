# `./dev fuzz` explores with NAME_fuzzer, whose inputs differ from run to run. So the tests use
# NAME_replay, which gives the same code the same inputs every time.
add_library(replay OBJECT replay.cpp)
file(GLOB names CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} *_fuzzer.cpp)
list(TRANSFORM names REPLACE _fuzzer.cpp "")
foreach(name ${names})
  add_library(${name}_checks OBJECT ${name}_fuzzer.cpp)
  target_link_libraries(${name}_checks PUBLIC test_support skipfind_cli_text)

  add_executable(${name}_fuzzer EXCLUDE_FROM_ALL)
  target_link_libraries(${name}_fuzzer PRIVATE ${name}_checks skipfind_calls)
  target_link_options(${name}_fuzzer PRIVATE -fsanitize=fuzzer)

  add_executable(${name}_replay)
  target_link_libraries(${name}_replay PRIVATE ${name}_checks skipfind_calls replay)
  # An input of those named here is a whole search or story, and takes ten times as long.
  add_test(NAME replay_${name} COMMAND ${name}_replay
           $<IF:$<IN_LIST:${name},search$<SEMICOLON>terms$<SEMICOLON>typos$<SEMICOLON>finder$<SEMICOLON>bar>,500,2000> ${CMAKE_CURRENT_SOURCE_DIR}/tokens.dict)
endforeach()
