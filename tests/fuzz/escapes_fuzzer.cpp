// The escape parser, against the reference's.
#include "checks.hpp"
#include "text/escapes.hpp"

extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
  const test::Units typed(std::string(data, data + size));
  const test::CodePoints code_points = test::decode(typed);
  std::vector<char32_t> replaced(code_points.begin(), code_points.end());
  skf::text::replace_escapes(replaced);
  const test::Units meant = test::encode({replaced.data(), replaced.size()}, SKF_UTF8);

  // The reference finds the typed needle as the whole of what the parser says it means.
  const test::Query query = {typed, SKF_ESCAPES};
  const test::Ranges whole = size == 0 ? test::Ranges{} : test::Ranges{{0, meant.length()}};
  test::require_equal("reference", test::reference_occurrences(query, meant).value(), whole);
  test::require_equal("library", test::find_all(query, meant), whole);
  return 0;
}
