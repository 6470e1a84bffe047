#include "checks.hpp"

#include <skipfind/skipfind.hpp>

#include "cut_text.hpp"
#include "styles_reference.hpp"
#include "typos_reference.hpp"

namespace test {

std::string describe(const Query& query, const Units& text) {
  std::ostringstream out;
  out << std::hex << "flags 0x" << query.flags << ", algorithm " << query.algorithm;
  if ((query.flags & SKF_REGEX) != 0)
    out << ", regex " << encode(decode(query.needle), SKF_UTF8).bytes;
  for (const Units* units : {&query.needle, &query.word_characters, &text}) {
    out << (units->encoding == SKF_UTF8 ? "\n  UTF-8:" : "\n  UTF-16:");
    CodePoints code_points = decode(*units);
    code_points.resize(std::min<size_t>(code_points.size(), 400));
    for (const int32_t c : code_points) out << (c < 0 ? " stray-" : " ") << (c < 0 ? -1 - c : c);
  }
  return out.str();
}

std::ostream& operator<<(std::ostream& out, const Ranges& ranges) {
  out << ranges.size() << " ranges";
  for (size_t i = 0; i < ranges.size() && i < 40; ++i) ::operator<<(out << ' ', ranges[i]);
  return out;
}

Ranges find_all(const skf_pattern* pattern, const skf_text& text, skf_range within,
                size_t capacity) {
  Ranges all;
  Ranges batch(capacity);
  for (skf_status status = SKF_PENDING; status == SKF_PENDING;) {
    size_t count = 0;
    status = skipfind::check(skf_find_all(pattern, &text, &within, batch.data(), capacity, &count));
    all.insert(all.end(), batch.data(), batch.data() + count);
  }
  return all;
}

Ranges find_all(const Query& query, const Units& text) {
  CutText host(text);
  return find_all(skipfind::Pattern(query.as_struct()).get(), host.text(), {0, text.length()});
}

void check_calls(const skf_pattern* pattern, uint32_t flags, const skf_text& text, skf_range within,
                 const Ranges& occurrences, size_t capacity) {
  const Ranges set = match_set(occurrences, within, flags);
  require_equal("find_all", find_all(pattern, text, within, capacity), set);

  uint64_t count = 0;
  skipfind::check(skf_count(pattern, &text, &within, &count));
  require_equal<uint64_t>("count", count, set.size());

  check_find(pattern, text, within, inside(occurrences, within));
}

void check_find(const skf_pattern* pattern, const skf_text& text, skf_range within,
                const Ranges& candidates) {
  for (const uint32_t direction : {SKF_FORWARD, SKF_BACKWARD}) {
    Ranges found(1);
    if (skipfind::check(skf_find(pattern, &text, &within, direction, found.data())) != SKF_OK) {
      found.clear();
    }
    Ranges expected;
    if (!candidates.empty())
      expected = {direction == SKF_FORWARD ? candidates[0] : candidates.back()};
    require_equal(direction == SKF_FORWARD ? "find" : "find backward", found, expected);
  }
}

size_t check_query(const Query& query, const Units& text, Choices& choices) {
  skf_range within = {0, text.length()};
  try {
    const std::optional<Ranges> occurrences = reference_occurrences(query, text);
    const skf_query raw = query.as_struct();
    skf_pattern* pattern = nullptr;
    const skf_status status = skf_pattern_create(&raw, &pattern);
    const std::shared_ptr<skf_pattern> owner(pattern, skf_pattern_release);
    require_equal<skf_status>("create", status, occurrences ? SKF_OK : SKF_ERROR_LIMIT);
    if (!occurrences) return 0;
    for (int round = 0; round < 3; ++round) {
      CutText host(text, choices.cuts(text.length()),
                   choices.one_in(3) ? 1 + choices.below(3) : 1000);
      const size_t capacity =
          choices.one_in(2) && text.length() < 1000 ? 1 + choices.below(3) : 500;
      check_calls(pattern, query.flags, host.text(), within, *occurrences, capacity);
      within = choices.range_in(text.length());
    }
    return occurrences->size();
  } catch (const Mismatch& mismatch) {
    throw Mismatch(std::string(mismatch.what()) + "\n  within " + std::to_string(within.start) +
                   " to " + std::to_string(within.end) + ", " + describe(query, text));
  }
}

void check_made_up_search(Choices& choices, size_t max_length) {
  const uint32_t flags = choices.flags();
  const uint32_t encoding = choices.encoding();
  const CodePoints alphabet = choices.alphabet();
  const CodePoints text = choices.text(alphabet, choices.up_to(max_length));
  const uint32_t needle_encoding = choices.one_in(4) ? choices.encoding() : encoding;
  Query query = {encode(choices.needle(alphabet, text), needle_encoding), flags};
  if (choices.one_in(3)) query.algorithm = static_cast<uint32_t>(choices.below(4));
  if (choices.one_in(4))
    query.word_characters = encode(CodePoints{choices.among(alphabet)}, needle_encoding);
  check_query(query, encode(text, encoding), choices);
}

void check_made_up_terms(Choices& choices, size_t max_length) {
  const uint32_t flags = choices.flags_for_terms();
  const CodePoints alphabet = choices.alphabet();
  const CodePoints code_points = choices.text(alphabet, choices.up_to(max_length));
  const Units text = encode(code_points, choices.encoding());
  const Query query = {encode(choices.terms(alphabet, code_points), choices.encoding()), flags};
  check_query(query, text, choices);
  const std::optional<Ranges> occurrences = reference_occurrences(query, text);
  if (!occurrences) return;

  const skf_range asked = occurrences->empty() || choices.one_in(3)
                              ? choices.range_in(text.length())
                              : choices.among(*occurrences);
  const std::vector<Query> terms = terms_of(query);
  const auto first = std::ranges::find_if(terms, [&](const Query& term) {
    return std::ranges::count(reference_occurrences(term, text).value_or(Ranges()), asked) != 0;
  });
  CutText host(text, choices.cuts(text.length()));
  const auto term = skipfind::Pattern(query.as_struct()).term_at(host.text(), asked);
  require_equal<size_t>("term", term.value_or(terms.size()), first - terms.begin());
}

size_t check_made_up_typos(Choices& choices, size_t max_length) {
  const CodePoints alphabet = choices.alphabet_for_words();
  CodePoints needle = choices.text(alphabet, 2 + choices.below(choices.one_in(6) ? 66 : 10));
  std::erase_if(needle, ends_line_for_typos);
  const CodePoints text = choices.text_with_variants(alphabet, needle, choices.up_to(max_length));
  Query query = {encode(needle, choices.encoding()), choices.flags_for_typos()};
  if (choices.one_in(6))
    query.word_characters = encode(CodePoints{choices.among(alphabet)}, query.needle.encoding);
  // Stray bytes that meet could spell a line end.
  if (std::ranges::any_of(decode(query.needle), ends_line_for_typos)) return 0;
  return check_query(query, encode(text, choices.encoding()), choices);
}

size_t check_made_up_styles(Choices& choices, size_t max_length) {
  const CodePoints alphabet = choices.alphabet_for_words();
  const CodePoints needle = choices.text(alphabet, 1 + choices.below(8));
  const Query query = {encode(needle, choices.encoding()), choices.flags_for_styles()};
  CodePoints text;
  for (const Query& style : styles_of(query, needle)) {
    const CodePoints part =
        choices.text_with_variants(alphabet, decode(style.needle), choices.up_to(max_length / 4));
    text.insert(text.end(), part.begin(), part.end());
  }
  return check_query(query, encode(text, choices.encoding()), choices);
}

}  // namespace test
