// The bar's list, on a text with ten million matches.
#include <memory>
#include <skipfind/bar.hpp>

#include "harness.hpp"

namespace bench {
namespace {

constexpr uint64_t kMatches = 10'000'000;
constexpr size_t kRowsInView = 50;

class ListedText {
 public:
  ListedText() {
    for (uint64_t line = 0; line < kMatches; ++line) units_ += "a cat.\n";
  }

  void open_list() {
    const skf_bar_document document = {sizeof document, 0, 1, {}, {}, {}, 1, UINT64_MAX, nullptr};
    bar_.set_document(&document);
    bar_.viewed({{0, 4000}});
    bar_.open(SKF_BAR_REPLACE_ROW | SKF_BAR_LIST_PANEL);
    bar_.set_text(SKF_BAR_NEEDLE, {"cat", 3}, SKF_BAR_FROM_CODE);
    bar_.set_text(SKF_BAR_REPLACEMENT, {"dog", 3}, SKF_BAR_FROM_CODE);
    scroll_to(0);
  }

  // Returns how many rows it was shown.
  uint64_t scroll_to(uint64_t first) {
    const skipfind::FlatText text(units_);
    uint64_t rows = 0;
    bar_.viewed_rows(first, kRowsInView);
    for (bool has_more = true; has_more;) {
      has_more = bar_.work(&static_cast<const skf_text&>(text));
      while (const std::optional<skf_bar_effect> effect = bar_.take()) {
        if (effect->kind == SKF_BAR_SHOW_ROWS) rows = effect->count;
      }
    }
    return rows;
  }

  uint64_t count() const {
    return skipfind::Pattern("cat", bar_.state().query_flags).count(skipfind::FlatText(units_));
  }
  size_t size_bytes() const { return units_.size(); }

 private:
  std::string units_;
  skipfind::Bar bar_{SKF_UTF8};
};

}  // namespace

void add_list_rows() {
  add_duels({"list-rows", "any 50 rows of ten million, against counting them"}, "far apart", [] {
    const auto text = std::make_shared<ListedText>();
    text->open_list();
    // Each side gives the count only if its own answer is whole.
    const Job scroll = [text, first = uint64_t{0}]() mutable {
      first = (first + 3'141'592) % (kMatches - kRowsInView);
      return text->scroll_to(first) * (kMatches / kRowsInView);
    };
    return std::vector<Duel>{{scroll, [text] { return text->count(); }}};
  });
  add_figure({"list-memory", "that list's memory, in percent of the text's", Goal::kCost}, "open",
             [] {
               ListedText text;
               const size_t before = heap_bytes();
               text.open_list();
               return 100.0 * static_cast<double>(heap_bytes() - before) /
                      static_cast<double>(text.size_bytes());
             });
}

}  // namespace bench
