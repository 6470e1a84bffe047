// Every way for a host to break the header's rules gets its error, and leaves the handles usable.
#include <gtest/gtest.h>

#include <skipfind/skipfind.hpp>

#include "checks.hpp"
#include "cut_text.hpp"
#include "hard_inputs.hpp"

namespace test {
namespace {

template <class Struct>
struct Newer {
  Struct known;
  uint64_t extra;
};

class CarelessHost : public testing::Test {
 protected:
  CarelessHost() { finder_.set_pattern(pattern_); }
  void TearDown() override {
    finder_.set_scope({});
    EXPECT_EQ(finder_.count(text_).matches, 2U);
    EXPECT_EQ(pattern_.count(text_), 2U);
  }

  // Gives the text to each of the seven calls that read one.
  void expect_from_every_search(const skf_text* text, skf_status expected) {
    skf_range all = {0, 7};
    EXPECT_EQ(skf_find(pattern(), text, nullptr, SKF_FORWARD, ranges_), expected);
    EXPECT_EQ(skf_count(pattern(), text, nullptr, &count_), expected);
    EXPECT_EQ(skf_finder_visible(finder(), text, &all, 0, ranges_, 4, &size_), expected);
    EXPECT_EQ(skf_find_all(pattern(), text, &all, ranges_, 4, &size_), expected);
    EXPECT_EQ(skf_finder_next(finder(), text, 0, SKF_FORWARD, 0, &hit_), expected);
    EXPECT_EQ(skf_finder_count(finder(), text, 0, &progress_), expected);
    EXPECT_EQ(change(text, &replacement_), expected);
  }

  skf_status change(const skf_text* text, const skf_replacement* replacement,
                    skf_range starts = {0, UINT64_MAX}) {
    return skf_finder_changes(finder(), text, replacement, &starts, 0, &changes_, &size_);
  }

  static skf_status create(const skf_query& query) {
    skf_pattern* pattern = nullptr;
    const skf_status status = skf_pattern_create(&query, &pattern);
    EXPECT_EQ(pattern != nullptr, status == SKF_OK);
    skf_pattern_release(pattern);
    return status;
  }

  const skf_pattern* pattern() const { return pattern_.get(); }
  skf_finder* finder() const { return finder_.get(); }

  skipfind::Pattern pattern_{u"ab"};
  skipfind::Finder finder_;
  CutText host_{u"ab ab c", {3}};
  skf_text text_ = host_.text();
  skf_range whole_ = {0, 7};
  skf_range ranges_[4] = {};
  skf_replacement replacement_ = skipfind::make_replacement(u"$0", SKF_TEMPLATE);
  skf_problem problem_ = {sizeof problem_, 0, {}, ""};
  const skf_change* changes_ = nullptr;
  uint64_t count_ = 0;
  size_t size_ = 0;
  skf_hit hit_ = {sizeof hit_, 0, {}, 0};
  skf_progress progress_ = {sizeof progress_, 0, 0, 0};
};

void expect_each(std::initializer_list<skf_status> statuses, skf_status expected) {
  EXPECT_EQ(std::vector(statuses), std::vector(statuses.size(), expected));
}

TEST_F(CarelessHost, PassesNulls) {
  const skf_query query = skipfind::make_query(u"a");
  skf_pattern* created = nullptr;
  expect_each({skf_pattern_create(nullptr, &created),
               skf_pattern_create(&query, nullptr),
               create({sizeof query, 0, SKF_UTF16, 0, {nullptr, 1}, {}}),
               create({sizeof query, 0, SKF_UTF16, 0, {}, {nullptr, 1}}),
               skf_find(nullptr, &text_, nullptr, SKF_FORWARD, ranges_),
               skf_find(pattern(), &text_, nullptr, SKF_FORWARD, nullptr),
               skf_find_all(nullptr, &text_, &whole_, ranges_, 4, &size_),
               skf_find_all(pattern(), &text_, nullptr, ranges_, 4, &size_),
               skf_find_all(pattern(), &text_, &whole_, nullptr, 4, &size_),
               skf_find_all(pattern(), &text_, &whole_, ranges_, 0, &size_),
               skf_find_all(pattern(), &text_, &whole_, ranges_, 4, nullptr),
               skf_count(nullptr, &text_, nullptr, &count_),
               skf_count(pattern(), &text_, nullptr, nullptr),
               skf_finder_create(nullptr),
               skf_finder_set_pattern(nullptr, pattern()),
               skf_finder_set_scope(nullptr, nullptr, 0),
               skf_finder_set_scope(finder(), nullptr, 1),
               skf_finder_edited(nullptr, nullptr, 0),
               skf_finder_edited(finder(), nullptr, 1),
               skf_finder_reset(nullptr),
               skf_finder_count(nullptr, &text_, 0, &progress_),
               skf_finder_count(finder(), &text_, 0, nullptr),
               skf_finder_next(nullptr, &text_, 0, 0, 0, &hit_),
               skf_finder_next(finder(), &text_, 0, 0, 0, nullptr),
               skf_finder_visible(nullptr, &text_, &whole_, 0, ranges_, 4, &size_),
               skf_finder_visible(finder(), &text_, nullptr, 0, ranges_, 4, &size_),
               skf_finder_visible(finder(), &text_, &whole_, 0, nullptr, 4, &size_),
               skf_finder_visible(finder(), &text_, &whole_, 0, ranges_, 4, nullptr)},
              SKF_ERROR_ARGUMENT);
  expect_from_every_search(nullptr, SKF_ERROR_ARGUMENT);
  skf_text unreadable = text_;
  unreadable.read = nullptr;
  expect_from_every_search(&unreadable, SKF_ERROR_ARGUMENT);

  skf_pattern_release(nullptr);
  skf_finder_destroy(nullptr);
  expect_each(
      {create({sizeof query, 0, SKF_UTF16, 0, {}, {}}), skf_finder_edited(finder(), nullptr, 0),
       skf_finder_visible(finder(), &text_, &whole_, 0, nullptr, 0, &size_)},
      SKF_OK);
  EXPECT_EQ(size_, 2U);
}

TEST_F(CarelessHost, MisusesTheCallsForListsTermsAndCopies) {
  skf_range match = {0, 1};
  skf_range backward = {5, 2};
  const skf_copy* copies = nullptr;
  uint32_t term = 0;
  expect_each({skf_finder_list(nullptr, &text_, &whole_, 0, &match, 1, &size_),
               skf_finder_list(finder(), nullptr, &whole_, 0, &match, 1, &size_),
               skf_finder_list(finder(), &text_, nullptr, 0, &match, 1, &size_),
               skf_finder_list(finder(), &text_, &backward, 0, &match, 1, &size_),
               skf_finder_list(finder(), &text_, &whole_, 0, nullptr, 1, &size_),
               skf_finder_list(finder(), &text_, &whole_, 0, &match, 0, &size_),
               skf_finder_list(finder(), &text_, &whole_, 0, &match, 1, nullptr),
               skf_match_term(nullptr, &text_, &match, &term),
               skf_match_term(pattern(), nullptr, &match, &term),
               skf_match_term(pattern(), &text_, nullptr, &term),
               skf_match_term(pattern(), &text_, &backward, &term),
               skf_match_term(pattern(), &text_, &match, nullptr),
               skf_finder_copies(nullptr, 0, &copies, &size_),
               skf_finder_copies(finder(), 0, &copies, &size_),
               skf_finder_copies(finder(), 0, nullptr, &size_)},
              SKF_ERROR_ARGUMENT);
}

TEST_F(CarelessHost, MisusesTheCallsForChecksAndChanges) {
  const skf_query query = skipfind::make_query(u"(", SKF_REGEX);
  skf_problem small = {8, 0, {}, ""};
  const auto changed = [&](auto spoil) {
    skf_replacement spoiled = replacement_;
    spoil(spoiled);
    const skf_status status = change(&text_, &spoiled);
    EXPECT_EQ(skf_replacement_check(pattern(), &spoiled, &problem_), status);
    return status;
  };
  expect_each(
      {skf_query_check(nullptr, &problem_), skf_query_check(&query, nullptr),
       skf_query_check(&query, &small), skf_replacement_check(nullptr, &replacement_, &problem_),
       skf_replacement_check(pattern(), nullptr, &problem_),
       skf_finder_changes(nullptr, &text_, nullptr, &whole_, 0, &changes_, &size_),
       skf_finder_changes(finder(), &text_, nullptr, nullptr, 0, &changes_, &size_),
       skf_finder_changes(finder(), &text_, nullptr, &whole_, 0, nullptr, &size_),
       skf_finder_changes(finder(), &text_, nullptr, &whole_, 0, &changes_, nullptr),
       change(&text_, nullptr, {5, 2}), changed([](skf_replacement& it) { it.size = 8; }),
       changed([](skf_replacement& it) { it.text.data = nullptr; }),
       changed([](skf_replacement& it) { it.line_end.length = 1; })},
      SKF_ERROR_ARGUMENT);
  expect_each({changed([](skf_replacement& it) { it.flags = 16; }),
               changed([](skf_replacement& it) { it.encoding = 2; }),
               changed([](skf_replacement& it) { it.reserved = 1; })},
              SKF_ERROR_UNSUPPORTED);
  EXPECT_EQ(changed([](skf_replacement& it) { it.text.length = SIZE_MAX / 4; }), SKF_ERROR_LIMIT);
  EXPECT_EQ(change(&text_, &replacement_), SKF_OK);
  EXPECT_EQ(size_, 2U);
}

TEST_F(CarelessHost, PassesBadRanges) {
  finder_.count(text_);
  for (skf_range bad : {skf_range{3, 2}, {0, 8}, {8, 8}, {1, UINT64_MAX}}) {
    expect_each(
        {skf_find(pattern(), &text_, &bad, SKF_FORWARD, ranges_),
         skf_find_all(pattern(), &text_, &bad, ranges_, 4, &size_),
         skf_count(pattern(), &text_, &bad, &count_), skf_finder_set_scope(finder(), &bad, 1),
         skf_finder_visible(finder(), &text_, &bad, 0, ranges_, 4, &size_)},
        SKF_ERROR_ARGUMENT);
  }
  const skf_range overlapping[] = {{0, 3}, {2, 5}};
  expect_each({skf_finder_set_scope(finder(), overlapping, 2),
               skf_find(pattern(), &text_, nullptr, SKF_WRAP, ranges_),
               skf_finder_next(finder(), &text_, 8, 0, 0, &hit_)},
              SKF_ERROR_ARGUMENT);
}

TEST_F(CarelessHost, ReportsImpossibleEdits) {
  finder_.count(text_);
  for (const skf_edit& bad :
       {skf_edit{9, 0, 1}, {5, 4, 0}, {1, UINT64_MAX, 0}, {UINT64_MAX, 2, 0}, {0, 0, UINT64_MAX}}) {
    const skf_edit batch[] = {{0, 0, 1}, bad};
    EXPECT_EQ(skf_finder_edited(finder(), batch, 2), SKF_ERROR_ARGUMENT);
  }
}

TEST_F(CarelessHost, SetsAScopeThatTheFirstTextCannotHold) {
  finder_.set_scope({{3, 99}});
  EXPECT_EQ(skf_finder_count(finder(), &text_, 0, &progress_), SKF_ERROR_ARGUMENT);
  finder_.reset();
  EXPECT_EQ(finder_.count(text_).matches, 1U);
}

TEST_F(CarelessHost, ForgetsToReportAnEdit) {
  finder_.count(text_);
  CutText longer(u"ab ab ab");
  const skf_text changed = longer.text();
  expect_each({skf_finder_count(finder(), &changed, 0, &progress_),
               skf_finder_next(finder(), &changed, 0, 0, 0, &hit_),
               skf_finder_visible(finder(), &changed, &whole_, 0, ranges_, 4, &size_)},
              SKF_ERROR_STALE);
  finder_.reset();
  EXPECT_EQ(finder_.count(changed).matches, 3U);
  finder_.reset();
}

TEST_F(CarelessHost, AsksForWhatThisVersionLacks) {
  skf_text foreign = text_;
  foreign.encoding = 2;
  expect_from_every_search(&foreign, SKF_ERROR_UNSUPPORTED);
  expect_each(
      {create({sizeof(skf_query), SKF_ANY_STYLE << 1, 0, 0, {}, {}}),
       create({sizeof(skf_query), 1U << 31, 0, 0, {}, {}}),
       create({sizeof(skf_query), 0, 2, 0, {}, {}}), create({sizeof(skf_query), 0, 0, 4, {}, {}}),
       skf_finder_next(finder(), &text_, 0, 16, 0, &hit_)},
      SKF_ERROR_UNSUPPORTED);
  EXPECT_EQ(skf_get_api(0), nullptr);
  EXPECT_EQ(skf_get_api(SKF_API_VERSION - 1), nullptr);
  EXPECT_EQ(skf_get_api(SKF_API_VERSION + 1), nullptr);
  EXPECT_STREQ(skf_status_message(-99), "unknown status");
}

TEST_F(CarelessHost, UsesStructsThatAreTooSmall) {
  skf_text text = text_;
  --text.size;
  expect_from_every_search(&text, SKF_ERROR_ARGUMENT);
  --hit_.size;
  --progress_.size;
  expect_each({create({sizeof(skf_query) - 1, 0, 0, 0, {}, {}}),
               skf_finder_next(finder(), &text_, 0, 0, 0, &hit_),
               skf_finder_count(finder(), &text_, 0, &progress_)},
              SKF_ERROR_ARGUMENT);
}

TEST_F(CarelessHost, UsesNewerStructs) {
  Newer<skf_text> text = {text_, 0};
  Newer<skf_query> query = {skipfind::make_query(u"a"), 0};
  text.known.size = sizeof text;
  query.known.size = sizeof query;
  expect_from_every_search(&text.known, SKF_OK);
  EXPECT_EQ(create(query.known), SKF_OK);
  text.extra = query.extra = uint64_t{1} << 63;
  expect_from_every_search(&text.known, SKF_ERROR_UNSUPPORTED);
  EXPECT_EQ(create(query.known), SKF_ERROR_UNSUPPORTED);

  Newer<skf_hit> hit = {{sizeof hit, 0, {}, 0}, 77};
  EXPECT_EQ(skf_finder_next(finder(), &text_, 6, 0, 0, &hit.known), SKF_NOT_FOUND);
  EXPECT_EQ(hit.known.size, sizeof hit);
  EXPECT_EQ(skf_finder_next(finder(), &text_, 0, 0, 0, &hit.known), SKF_OK);
  EXPECT_EQ(hit.known.size, sizeof(skf_hit));
  EXPECT_EQ(hit.extra, 77U);
}

TEST_F(CarelessHost, GoesPastALimit) {
  // Nothing of the needle is read: this one is not even there.
  EXPECT_EQ(create({sizeof(skf_query), 0, SKF_UTF8, 0, {"", (1 << 20) + 1}, {}}), SKF_ERROR_LIMIT);
  EXPECT_EQ(create(skipfind::make_query(u"a" + cycled(u"\u0301", 63), SKF_CANONICAL)), SKF_OK);
  EXPECT_EQ(create(skipfind::make_query(u"a" + cycled(u"\u0301", 64), SKF_CANONICAL)),
            SKF_ERROR_LIMIT);
}

TEST_F(CarelessHost, CallsTheFinderFromItsOwnRead) {
  host_.tamper = [&](skf_span*, int32_t count, uint32_t) {
    expect_each(
        {skf_finder_set_pattern(finder(), nullptr), skf_finder_set_scope(finder(), nullptr, 0),
         skf_finder_edited(finder(), nullptr, 0), skf_finder_reset(finder()),
         skf_finder_count(finder(), &text_, 0, &progress_),
         skf_finder_next(finder(), &text_, 0, 0, 0, &hit_), change(&text_, nullptr),
         skf_finder_visible(finder(), &text_, &whole_, 0, ranges_, 4, &size_)},
        SKF_ERROR_BUSY);
    EXPECT_EQ(pattern_.count(skipfind::FlatText(u"ab")), 1U);
    return count;
  };
  EXPECT_EQ(finder_.count(text_).matches, 2U);
  EXPECT_GT(host_.reads, 0U);
  host_.tamper = nullptr;
}

TEST_F(CarelessHost, DestroysTheFinderFromItsOwnRead) {
  skf_finder* doomed = nullptr;
  ASSERT_EQ(skf_finder_create(&doomed), SKF_OK);
  skf_finder_set_pattern(doomed, skipfind::Pattern(u"ab").get());
  host_.tamper = [&](skf_span*, int32_t count, uint32_t) {
    skf_finder_destroy(doomed);
    return count;
  };
  EXPECT_EQ(skf_finder_count(doomed, &text_, 0, &progress_), SKF_OK);
  EXPECT_EQ(progress_.matches, 2U);
  host_.tamper = nullptr;
}

TEST_F(CarelessHost, ThrowsFromItsRead) {
  host_.tamper = [](skf_span*, int32_t, uint32_t) -> int32_t { throw std::logic_error("host"); };
  expect_from_every_search(&text_, SKF_ERROR_INTERNAL);
  host_.tamper = nullptr;
}

using BadReply = int32_t (*)(skf_span* spans, int32_t count, uint32_t capacity);

constexpr BadReply kBadReplies[] = {
    [](skf_span*, int32_t, uint32_t) { return -1; },
    [](skf_span*, int32_t, uint32_t) { return 0; },
    [](skf_span*, int32_t, uint32_t capacity) { return static_cast<int32_t>(capacity + 1); },
    [](skf_span* spans, int32_t, uint32_t) { return spans[0].length = 0, 1; },
    [](skf_span* spans, int32_t count, uint32_t) { return spans[count - 1].data = nullptr, count; },
    [](skf_span* spans, int32_t count, uint32_t) { return spans[count - 1].length = 9999, count; },
    [](skf_span* spans, int32_t, uint32_t) {
      return spans[1] = {spans[0].data, SIZE_MAX}, 2;
    },
};

// Spoils each read of `search` in turn. It must fail, and then give `expected` when tried again.
template <class Search>
void spoil_each_read(const std::u16string& text, uint64_t expected, Search search) {
  for (const BadReply reply : kBadReplies) {
    for (size_t spoiled = 1;; ++spoiled) {
      CutText host(text, CutText::every(5, text.size()), 2);
      host.tamper = [&](skf_span* spans, int32_t count, uint32_t capacity) {
        return host.reads == spoiled ? reply(spans, count, capacity) : count;
      };
      skipfind::Finder finder;
      try {
        EXPECT_EQ(search(finder, host.text()), expected);
        ASSERT_LT(host.reads, spoiled);
        break;
      } catch (const skipfind::Error& error) {
        ASSERT_EQ(error.status(), SKF_ERROR_READ);
        ASSERT_EQ(search(finder, host.text()), expected);
      }
    }
  }
}

TEST(BadReplies, FailTheCallWhereverTheyCome) {
  const std::u16string text = cycled(u"ab a a b ", 90);
  for (const uint32_t flags : {0U, uint32_t{SKF_WHOLE_WORD}, uint32_t{SKF_IGNORE_ACCENTS},
                               uint32_t{SKF_REGEX}, uint32_t{SKF_REGEX | SKF_WHOLE_WORD}}) {
    const skipfind::Pattern pattern(u"a a", flags);
    spoil_each_read(text, 10, [&](auto&, const skf_text& host) { return pattern.count(host); });
    spoil_each_read(text, 84, [&](auto&, const skf_text& host) {
      return pattern.find(host, std::nullopt, SKF_BACKWARD).value().start;
    });
    spoil_each_read(text, 10 + 4 + 3, [&](skipfind::Finder& finder, const skf_text& host) {
      finder.set_pattern(pattern);
      const size_t visible = finder.visible(host, {20, 45}).value().size();
      const uint64_t count = finder.count(host).matches;
      return count + finder.next(host, 45, SKF_BACKWARD).index.value() + visible;
    });
    spoil_each_read(text, 10, [&](skipfind::Finder& finder, const skf_text& host) {
      finder.set_pattern(pattern);
      skf_range starts = {0, UINT64_MAX};
      return finder.changes(host, skipfind::make_replacement(u"<$0>", SKF_TEMPLATE), starts).count;
    });
  }
}

// No answer is right then, but every call must return, with ranges inside the text.
TEST(ChangingText, GivesNoCrashAndNoHang) {
  for (uint64_t seed = 0; seed < seeds(1500); ++seed) {
    Choices choices(seed);
    const CodePoints alphabet = choices.alphabet();
    const Units units = encode(choices.text(alphabet, 300), choices.encoding());
    CutText host(units, choices.cuts(units.length()), 1 + static_cast<uint32_t>(choices.below(3)));
    host.tamper = [&](skf_span* spans, int32_t count, uint32_t) {
      for (skf_span& span : std::span(spans, static_cast<size_t>(count))) {
        span.data =
            units.bytes.data() + choices.up_to(units.length() - span.length) * units.unit_bytes();
      }
      return count;
    };
    const Query query = {encode(choices.text(alphabet, 2), units.encoding), choices.flags(),
                         static_cast<uint32_t>(choices.below(4))};
    if (!reference_occurrences(query, Units())) continue;
    const skipfind::Pattern pattern(query.as_struct());
    skipfind::Finder finder;
    finder.set_pattern(pattern);
    finder.count(host.text());
    Ranges found = find_all(pattern.get(), host.text(), {0, units.length()}, 3);
    for (uint32_t how = 0; how < 8; ++how) {
      const auto next = finder.next(host.text(), choices.up_to(units.length()), how);
      if (next.status == SKF_OK) found.push_back(next.match);
    }
    const Ranges visible = finder.visible(host.text(), choices.range_in(units.length())).value();
    found.insert(found.end(), visible.begin(), visible.end());
    for (const skf_range& match : found) {
      ASSERT_TRUE(match.start < match.end && match.end <= units.length()) << seed;
    }
  }
}

}  // namespace
}  // namespace test
