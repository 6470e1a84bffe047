// The template parser, against the reference's.
#include <skipfind/skipfind.hpp>

#include "checks.hpp"

extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
  const test::Query query = {"(ß)(x)?(.+)", SKF_REGEX};
  const test::Units text = "ßΣ a\xFF";
  const test::Match match = {{0, 7}, {{0, 2}, {UINT64_MAX, UINT64_MAX}, {2, 7}}};
  const test::Replacement replacement = {
      std::string(data, data + size), SKF_TEMPLATE | (size % 2 == 0 ? 0U : uint32_t{SKF_KEEP_CASE}),
      "\r\n"};
  const auto expected = test::reference_new_text(replacement, false, text, match);
  const auto problem = skipfind::Pattern(query.as_struct()).problem_with(replacement.as_struct());
  test::require_equal("valid", !problem, expected.has_value());
  if (expected)
    test::require_equal("new text", test::replace_all(query, replacement, text).bytes,
                        expected->bytes);

  // Vim's template has no reference, but must give a text exactly when it has no problem.
  const test::Query vim = {R"(\(ß\)\(x\)\=\(.\+\))", SKF_REGEX | SKF_VIM};
  if (!skipfind::Pattern(vim.as_struct()).problem_with(replacement.as_struct()))
    test::replace_all(vim, replacement, text);
  return 0;
}
