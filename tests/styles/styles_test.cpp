// SKF_ANY_STYLE: what it finds, and how SKF_KEEP_CASE then joins the new text.
#include <skipfind/skipfind.hpp>

#include "marked.hpp"
#include "on_every_target.hpp"

namespace test {
namespace {

TEST(Styles, AreFoundFromANeedleInAnyOfThem) {
  for (const char* needle : {"pageSize", "PageSize", "page_size", "PAGE-SIZE", "page  size"}) {
    expect_marked_matches({needle, SKF_ANY_STYLE | SKF_SMART_CASE,
                           "‹pageSize› ‹page_size› ‹page-size› ‹PAGE_SIZE› ‹page size› page.size"});
  }
  const Marked cases[] = {
      {"maxHTTPCount", SKF_ANY_STYLE, "‹max_http_count› max_httpCount max-http_count"},
      {"utf8Text", SKF_ANY_STYLE, "‹utf8_text› utf_8_text"},
      {"__pageSize_", SKF_ANY_STYLE, "‹__page_size_› page_size"},
      {"cafe\u0301Noir", SKF_ANY_STYLE | SKF_SMART_CANONICAL, "‹CAFÉ_NOIR›"},
      {"pageSize", SKF_ANY_STYLE | SKF_WHOLE_WORD, "‹page-size› max_page_size"},
      {"a_\u0301Bc", SKF_ANY_STYLE, "‹a-\u0301bc› a-\u0301-bc"},
      {"Page", SKF_ANY_STYLE | SKF_OPEN_END, "‹PAGE›_SIZE"},
      {"", SKF_ANY_STYLE, "a"}};
  for (const Marked& one : cases) expect_marked_matches(one);
}

TEST(Styles, AreKeptInTheNewText) {
  const char* const rows[][4] = {
      {"page size", "maxRowCount", "pageSize page_size PAGE_SIZE PageSize pagesize",
       "maxRowCount max_row_count MAX_ROW_COUNT MaxRowCount maxrowcount"},
      {"pageSize", "ROW_LIMIT", "page-size, Page size, Pagesize, PAGESIZE, page_SIZE",
       "row-limit, Row limit, Rowlimit, ROWLIMIT, row_LIMIT"},
      {"getX", "fetch value", "getX GET_X get_x", "fetchValue FETCH_VALUE fetch_value"},
      {"page 2", "last page", "page2 page_2 PAGE_2", "lastPage last_page LAST_PAGE"},
      {"_pageSize", "_limit", "_page_size _PageSize", "_limit _Limit"},
      {"größeÄndern", "neuÖffnen", "gro\u0308ße_a\u0308ndern", "neu_öffnen"},
      {"pageSize", "", "a page_size", "a "},
      {"page", "rowLimit", "page PAGE page_size", "rowLimit ROWLIMIT rowLimit_size"}};
  for (const auto& [needle, with, text, expected] : rows) {
    EXPECT_EQ(
        replace_all({needle, SKF_ANY_STYLE | SKF_SMART_CANONICAL}, {with, SKF_KEEP_CASE}, text)
            .bytes,
        expected);
  }
  EXPECT_EQ(replace_all({"pageSize", SKF_ANY_STYLE}, {"rowLimit"}, "PAGE_SIZE").bytes, "rowLimit");
  EXPECT_EQ(replace_all({"pageSize", SKF_ANY_STYLE}, {"old $0", SKF_TEMPLATE | SKF_KEEP_CASE},
                        u"pageSize PAGE_SIZE")
                .bytes,
            Units(u"oldPageSize OLD_PAGE_SIZE").bytes);
  EXPECT_EQ(replace_all({"a b", SKF_ANY_STYLE | SKF_ANY_SPACING}, {"xYy_z", SKF_KEEP_CASE}, "a\n b")
                .bytes,
            "x yy z");
}

TEST(Styles, AreOneTermAndTakeNoRegexListOrOverlap) {
  const skipfind::Pattern pattern("pageSize", SKF_ANY_STYLE);
  EXPECT_EQ(pattern.term_at(skipfind::FlatText("page-size"), {0, 9}), 0U);
  for (const uint32_t flag : {SKF_REGEX, SKF_ANY_TERM, SKF_OVERLAPPING, SKF_OPEN_END}) {
    EXPECT_EQ(
        skipfind::problem_with(skipfind::make_query("aB", SKF_ANY_STYLE | flag)).value().status,
        SKF_ERROR_UNSUPPORTED);
  }
}

class StyleProperties : public OnEveryTarget {};
INSTANTIATE_TEST_SUITE_P(Target, StyleProperties, OnEveryTarget::targets(), OnEveryTarget::name);

TEST_P(StyleProperties, MadeUpSearches) {
  size_t occurrences = 0;
  for (uint64_t seed = 0; seed < seeds(150); ++seed) {
    Choices choices(seed * 1000 + std::hash<std::string_view>()(GetParam()->name) % 1000);
    ASSERT_NO_THROW(occurrences += check_made_up_styles(choices, 200)) << "seed " << seed;
  }
  EXPECT_GT(occurrences, seeds(150));
}

TEST(Finder, FollowsNamingStylesThroughMadeUpStories) {
  for (uint64_t seed = 0; seed < seeds(60); ++seed) {
    Choices choices(seed);
    ASSERT_NO_THROW(check_made_up_story(choices, Needles::kStyles)) << "seed " << seed;
  }
}

}  // namespace
}  // namespace test
