// Joins a regex's attempts to a text of one encoding.
#include "regex/attempts.hpp"
#include "search/edge_tests.hpp"

namespace skf::regex {
namespace {

template <class Unit>
class SearchIn final : public Attempts {
 public:
  SearchIn(const Pattern& pattern, const skf_text& text, search::Context& context)
      : Attempts(pattern, context),
        regex_(*pattern.regex()),
        reader_(text),
        edges_(pattern, reader_, context) {
    if (regex_.factor)
      prefilter_.emplace(*regex_.factor, pattern.plan<Unit>(), reader_, context.work);
  }

  std::optional<uint64_t> fresh_start(Range area) override {
    const uint64_t start = after_last_outside(regex_.takes, reader_, area);
    return start > area.start ? std::optional(start) : std::nullopt;
  }

 private:
  uint64_t length() const override { return reader_.length(); }

  // One more code point than is needed, in case the first is half of a CRLF.
  uint64_t context_units() const override {
    return (regex_.context + 1) * text::kMaxUnitsPerCodePoint<Unit>;
  }

  void start_before(Subject& subject, uint64_t offset) override {
    subject.start_at(reader_.code_point_start(saturating_sub(offset, context_units())),
                     regex_.lines == Lines::kAsLineFeeds);
  }

  void extend(Subject& subject, uint64_t offset) override { subject.extend_to(reader_, offset); }

  bool edge_passes(uint64_t offset) override { return edges_.passes(offset); }

  bool line_starts_at(uint64_t offset) override {
    const char32_t before = offset == 0 ? U'\n' : reader_.code_point_before(offset).value;
    return before == U'\n' || (before == U'\r' && reader_.code_point_at(offset).value != U'\n');
  }

  Range worth_attempting(Range starts, search::Walk& walk) override {
    if (!prefilter_) return starts;
    const Range worth = prefilter_->next(starts, walk.end, walk.effort.clear_to);
    walk.effort.looked_to = std::max(walk.effort.looked_to, prefilter_->looked_to());
    return worth;
  }

  const Regex& regex_;
  text::Reader<Unit> reader_;
  search::EdgeTests<Unit> edges_;
  std::optional<Prefilter<Unit>> prefilter_;
};

}  // namespace

void Pattern::lend_search(const skf_text& text, search::Context& context, UseSearch use,
                          void* argument) const {
  if (text.encoding == SKF_UTF8) {
    SearchIn<char8_t> search(*this, text, context);
    return use(search, argument);
  }
  SearchIn<char16_t> search(*this, text, context);
  use(search, argument);
}

}  // namespace skf::regex
