// The lexer ends on any text, and reads the same whether it has followed edits or starts afresh.
#include "lexed.hpp"

extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
  test::Choices choices({data, size});
  const char* const language = choices.among(test::kLanguages);
  // The input may lie across the end of the first slice.
  std::string text = choices.one_in(8) ? test::token_soup(choices, 8000) : "";
  text.append(data, data + size) += test::token_soup(choices, 100);
  if (!test::follows_edits(language, text, choices)) std::abort();
  return 0;
}
