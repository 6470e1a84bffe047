// The held text, against a plain string.
#include "../../adapters/buffers/held_text.hpp"

#include <gtest/gtest.h>

#include <skipfind/skipfind.hpp>

#include "choices.hpp"

#if defined(__linux__) && !defined(EMULATED) && !defined(SKIPFIND_SANITIZED)
#define CAN_LIMIT_MEMORY
#include <sys/resource.h>

#include "in_child.hpp"
#endif

namespace test {
namespace {

using skf::buffers::Counts;
using skf::buffers::HeldText;
using OwnedBuffer = std::unique_ptr<skf_buffer, decltype(&skf_buffer_destroy)>;

OwnedBuffer held_copy(std::string_view content) {
  skf_buffer* buffer = nullptr;
  EXPECT_EQ(skf_buffer_create(SKF_UTF8, &buffer), SKF_OK);
  EXPECT_EQ(skf_buffer_edit(buffer, 0, 0, {content.data(), content.size()}), SKF_OK);
  return {buffer, skf_buffer_destroy};
}

skf_text text_of(const OwnedBuffer& buffer) {
  skf_text text = {sizeof text, 0, 0, nullptr, nullptr};
  EXPECT_EQ(skf_buffer_text(buffer.get(), &text), SKF_OK);
  return text;
}

std::string content_of(const OwnedBuffer& buffer) {
  std::string content(static_cast<size_t>(text_of(buffer).length), '?');
  EXPECT_EQ(skf_buffer_read(buffer.get(), {0, content.size()}, content.data()), SKF_OK);
  return content;
}

bool starts_code_point(const std::string& text, size_t at) {
  return static_cast<uint8_t>(text[at]) >> 6 != 2;
}

bool starts_code_point(const std::u16string& text, size_t at) {
  return at == 0 || text[at] >> 10 != 0x37 || text[at - 1] >> 10 != 0x36;
}

// The offset of each position, in units, code points and lines.
template <class String>
std::array<std::vector<size_t>, 3> positions_in(const String& text) {
  std::array<std::vector<size_t>, 3> positions = {{{}, {}, {0}}};
  for (size_t at = 0; at <= text.size(); ++at) {
    positions[0].push_back(at);
    if (at == text.size() || starts_code_point(text, at)) positions[1].push_back(at);
    if (at < text.size() && text[at] == '\n') positions[2].push_back(at + 1);
  }
  return positions;
}

template <class String>
void check_conversions(HeldText& held, const String& model, Choices& choices) {
  constexpr std::array kMeasures = {&Counts::units, &Counts::code_points, &Counts::line_ends};
  const auto positions = positions_in(model);
  for (int round = 0; round < 12; ++round) {
    const auto from = static_cast<size_t>(choices.below(3));
    const auto to = static_cast<size_t>(choices.below(3));
    const size_t last = positions[from].size() - 1;
    ASSERT_EQ(held.end_in(kMeasures[from]), last);
    const size_t position = choices.one_in(8) ? last : static_cast<size_t>(choices.up_to(last));
    const auto after = std::ranges::upper_bound(positions[to], positions[from][position]);
    const auto started = static_cast<size_t>(after - positions[to].begin());
    ASSERT_EQ(held.convert(position, kMeasures[from], kMeasures[to]),
              std::max<size_t>(started, 1) - 1)
        << position << " from measure " << from << " to " << to;
  }
}

template <class String>
void check_reading(const HeldText& held, const String& model, Choices& choices) {
  ASSERT_EQ(held.length(), model.size());
  const skf_range range = choices.range_in(model.size());
  const auto start = static_cast<size_t>(range.start);
  String part(static_cast<size_t>(range.end) - start, '?');
  held.copy({range.start, range.end}, part.data());
  ASSERT_TRUE(part == model.substr(start, part.size()));

  for (const bool forward : {true, false}) {
    for (size_t offset = start; offset != (forward ? model.size() : 0);) {
      std::array<skf_span, 16> spans{};
      const size_t count = held.read(offset, forward, spans);
      ASSERT_NE(count, 0U);
      for (const auto& [data, length] : std::span(spans.data(), count)) {
        ASSERT_NE(length, 0U);
        const auto* units = static_cast<const typename String::value_type*>(data);
        ASSERT_EQ(model.compare(forward ? offset : offset - length, length, units, length), 0);
        offset = forward ? offset + length : offset - length;
      }
    }
  }
}

// Units are picked one by one, so that edits and leaves make and cut pairs and sequences.
template <class String>
void check_story(uint64_t seed, const String& alphabet, size_t leaf_bytes, int steps) {
  Choices choices(seed);
  HeldText held(sizeof alphabet[0] == 1 ? SKF_UTF8 : SKF_UTF16, leaf_bytes);
  String model;
  const uint64_t line_length = 1 + choices.below(leaf_bytes);
  for (int step = 0; step < steps && !testing::Test::HasFailure(); ++step) {
    SCOPED_TRACE(testing::Message() << "seed " << seed << ", step " << step);
    skf_range range = choices.range_in(model.size());
    if (choices.one_in(6)) range.start = choices.one_in(2) ? 0 : range.end = model.size();
    if (!choices.one_in(6)) range.end = std::min(range.end, range.start + choices.below(3));
    String inserted(static_cast<size_t>(choices.below(choices.one_in(6) ? 4 * leaf_bytes : 3)), 0);
    for (auto& unit : inserted) unit = choices.one_in(line_length) ? '\n' : choices.among(alphabet);
    held.replace({range.start, range.end}, {inserted.data(), inserted.size()});
    model.replace(static_cast<size_t>(range.start), static_cast<size_t>(range.end - range.start),
                  inserted);
    check_reading(held, model, choices);
    check_conversions(held, model, choices);
  }
}

TEST(HeldText, FollowsEditsAsAStringDoes) {
  const std::string bytes = "a\r\xD1\x8F\xF0\x9F\x90\x8D";
  const std::u16string units = u"a\xD83D\xDC0D\xDBFF\xDFFF\x0A00";
  for (uint64_t seed = 0; seed < seeds(24); ++seed) {
    const size_t leaf_bytes = size_t{16} << seed % 6;
    check_story(seed, bytes, leaf_bytes, 150);
    check_story(seed, units, leaf_bytes, 150);
  }
  check_story(1, bytes, HeldText::kLeafBytes, 25);
  check_story(2, units, HeldText::kLeafBytes, 25);
}

TEST(HeldText, KeepsItsLeavesLargeAsTheTextIsCutAway) {
  constexpr size_t kLeafBytes = 256;
  Choices choices(1);
  HeldText held(SKF_UTF8, kLeafBytes);
  const std::string content(200 * kLeafBytes, 'a');
  held.replace({0, 0}, {content.data(), content.size()});
  while (held.length() > 5 * kLeafBytes) {
    const uint64_t offset = choices.below(held.length() - 7);
    held.replace({offset, offset + 7}, {nullptr, 0});
  }
  skf_span leaf{};
  for (uint64_t offset = 0; held.read(offset, true, {&leaf, 1}) != 0; offset += leaf.length) {
    EXPECT_GT(leaf.length, kLeafBytes / 8);
  }
}

TEST(HeldText, IsSearchedAcrossItsLeaves) {
  std::string content;
  for (int line = 0; line < 30'000; ++line) content += "луна\n";
  const OwnedBuffer buffer = held_copy(content);
  const skf_text text = text_of(buffer);
  const std::string_view needle = "ЛУНА\n";
  const skf_query query = {
      sizeof query, SKF_IGNORE_CASE, SKF_UTF8, SKF_ALGORITHM_AUTO, {needle.data(), needle.size()},
      {nullptr, 0}};
  const skipfind::Pattern pattern(query);
  uint64_t count = 0;
  ASSERT_EQ(skf_count(pattern.get(), &text, nullptr, &count), SKF_OK);
  EXPECT_EQ(count, 30'000U);

  skf_range last{};
  ASSERT_EQ(skf_find(pattern.get(), &text, nullptr, SKF_BACKWARD, &last), SKF_OK);
  uint64_t converted = 0;
  ASSERT_EQ(skf_buffer_convert(buffer.get(), last.start, SKF_UNITS, SKF_LINES, &converted), SKF_OK);
  EXPECT_EQ(converted, 29'999U);
  ASSERT_EQ(skf_buffer_convert(buffer.get(), 2, SKF_LINES, SKF_CODE_POINTS, &converted), SKF_OK);
  EXPECT_EQ(converted, 10U);
}

TEST(HeldText, TakesItsOwnMemoryAsNewText) {
  const OwnedBuffer buffer = held_copy("abcdef");
  const skf_text text = text_of(buffer);
  std::array<skf_span, 16> spans{};
  ASSERT_EQ(text.read(text.host, 4, SKF_FORWARD, spans.data(), 16), 1);
  ASSERT_EQ(skf_buffer_edit(buffer.get(), 1, 0, spans[0]), SKF_OK);
  EXPECT_EQ(content_of(buffer), "aefbcdef");
}

TEST(HeldText, RefusesBadArguments) {
  const OwnedBuffer owned = held_copy("я\nb");
  skf_buffer* buffer = owned.get();
  skf_text small = {sizeof small - 1, 0, 0, nullptr, nullptr};
  std::array<char, 8> room{};
  uint64_t converted = 77;
  for (const skf_status status : {
           skf_buffer_create(SKF_UTF8, nullptr),
           skf_buffer_edit(nullptr, 0, 0, {"a", 1}),
           skf_buffer_edit(buffer, 5, 0, {"a", 1}),
           skf_buffer_edit(buffer, 1, UINT64_MAX, {"a", 1}),
           skf_buffer_edit(buffer, 0, 1, {nullptr, 1}),
           skf_buffer_edit(buffer, 0, 1, {"a", SIZE_MAX}),
           skf_buffer_text(buffer, &small),
           skf_buffer_read(buffer, {2, 1}, room.data()),
           skf_buffer_read(buffer, {0, 5}, room.data()),
           skf_buffer_read(buffer, {0, 1}, nullptr),
           skf_buffer_convert(buffer, 5, SKF_UNITS, SKF_LINES, &converted),
           skf_buffer_convert(buffer, 4, SKF_CODE_POINTS, SKF_UNITS, &converted),
           skf_buffer_convert(buffer, 2, SKF_LINES, SKF_UNITS, &converted),
           skf_buffer_convert(buffer, 0, 0, SKF_UNITS, &converted),
           skf_buffer_convert(buffer, 0, SKF_UNITS, 4, &converted),
           skf_buffer_convert(buffer, 0, SKF_UNITS, SKF_LINES, nullptr),
       }) {
    EXPECT_EQ(status, SKF_ERROR_ARGUMENT);
  }
  EXPECT_EQ(converted, 77U);
  EXPECT_EQ(content_of(owned), "я\nb");
  EXPECT_EQ(skf_buffer_create(2, &buffer), SKF_ERROR_UNSUPPORTED);
  EXPECT_EQ(buffer, nullptr);
}

#ifdef CAN_LIMIT_MEMORY
TEST(HeldText, IsAsItWasAfterRunningOutOfMemory) {
  const int status = in_child([] {
    const OwnedBuffer buffer = held_copy("<ab>");
    const std::string more(size_t{1} << 20, 'x');
    const rlimit no_more_memory = {0, 0};
    if (setrlimit(RLIMIT_AS, &no_more_memory) != 0) return 1;
    // Each edit replaces the unit before the last, until the heap's free space is used up.
    for (uint64_t length = 4;; length += more.size() - 1) {
      const skf_status edited =
          skf_buffer_edit(buffer.get(), length - 2, 1, {more.data(), more.size()});
      if (edited == SKF_OK) continue;
      std::array<char, 2> end{};
      const bool is_unchanged =
          text_of(buffer).length == length &&
          skf_buffer_read(buffer.get(), {length - 2, length}, end.data()) == SKF_OK &&
          end == std::array{length == 4 ? 'b' : 'x', '>'};
      return edited == SKF_ERROR_MEMORY && is_unchanged ? 0 : 2;
    }
  });
  EXPECT_EQ(status, 0);
}
#endif

}  // namespace
}  // namespace test
