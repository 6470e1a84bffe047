#include "literal/layout.hpp"

#include <limits>

#include "literal/unit_classes.hpp"
#include "search/spellings.hpp"
#include "text/utf.hpp"
#include "unicode/case.hpp"

namespace skf::literal {
namespace {

using unicode::CodePointRun;
using CodePoints = std::vector<char32_t>;

// A set of units has room for only a few ranges. After the needle's own, it takes those of these.
constexpr std::array kUsualScripts = {U'e', U'я', U'中', U'の'};

// The units that start none of some code points.
template <class Unit>
class OtherUnits {
 public:
  void exclude(char32_t code_point) { exclude(CodePointRun{code_point, code_point + 1}); }
  // The run must not cross U+FFFF, where the order of UTF-16 breaks.
  void exclude(CodePointRun run) {
    const CodePointRun units = {first_unit(run.start), first_unit(run.end - 1) + 1};
    if (!excluded_.empty() && units.start >= excluded_.back().start &&
        units.start <= excluded_.back().end) {
      excluded_.back().end = std::max(excluded_.back().end, units.end);
    } else {
      excluded_.push_back(units);
    }
  }

  void exclude(std::span<const CodePointRun> runs) {
    for (const CodePointRun run : runs) exclude(run);
  }

  // The ranges that start these code points, as many as fit, the first first.
  scan::UnitRanges<Unit> ranges_around(std::span<const char32_t> likely) const {
    scan::UnitRanges<Unit> set;
    for (const char32_t code_point : likely) {
      const char32_t unit = first_unit(code_point);
      if (set.count == set.ranges.size() || set.contains(static_cast<Unit>(unit))) continue;
      // How far the nearest excluded units are, with wrapping.
      Unit below = std::numeric_limits<Unit>::max();
      Unit above = below;
      for (const CodePointRun run : excluded_) {
        const bool holds_it = unit >= run.start && unit < run.end;
        below = std::min(below, static_cast<Unit>(holds_it ? 0 : unit - (run.end - 1)));
        above = std::min(above, static_cast<Unit>(run.start - unit));
      }
      if (below != 0)
        set.ranges[set.count++] = {static_cast<Unit>(unit - below + 1),
                                   static_cast<Unit>(unit + above - 1)};
    }
    return set;
  }

 private:
  static char32_t first_unit(char32_t code_point) { return text::Encoded<Unit>(code_point)[0]; }

  std::vector<CodePointRun> excluded_;
};

// A text departs from the layout in only three ways: by a code point that joins the one before it,
// by one that folds to nothing, or by another spelling of a letter. The units that can start those
// are not ordinary.
template <class Unit>
class LayoutMaker {
 public:
  LayoutMaker(const FoldedNeedle& needle, Form form, NeedleLayout<Unit>& layout)
      : needle_(needle),
        table_(needle.table()),
        symbols_(needle.symbols()),
        form_(form),
        layout_(layout) {}

  // Returns false if the needle can have no layout.
  bool make() {
    if (symbols_.size() > kMaxWidth || !needle_.spellings_at(0).marks_its_character ||
        !std::ranges::all_of(symbols_, text::is_scalar_value))
      return false;
    for (size_t index = 0; index < symbols_.size();) index = add_letter_at(index);
    // The rules for marks look at their neighbours, so the letters are checked as a whole.
    const auto is_the_needle = [&](const CodePoints& spelled) {
      return std::ranges::equal(fold(spelled, &table_), symbols_);
    };
    if (layout_.width > kMaxWidth || !std::ranges::all_of(spelled_, is_the_needle)) return false;
    describe_neighbours();
    describe_unusual_text();
    return true;
  }

 private:
  // Less than a leaf that is swept in place. A longer needle has few candidates, and needs no
  // masks.
  static constexpr size_t kMaxWidth = 128;
  static constexpr size_t kMaxSpellings = scan::Letter<Unit>::kMaxSpellings;

  static size_t units_of(char32_t code_point) { return text::Encoded<Unit>(code_point).size(); }

  std::span<const char32_t> fold_alone(char32_t code_point) {
    return table_.fold({&code_point, 1}, scratch_);
  }

  // Returns the first symbol that the letter does not cover.
  size_t add_letter_at(size_t first) {
    size_t end = form_ == Form::kShort ? needle_.end_of_marks_after(first) : first + 1;
    CodePoints usual = usual_spellings(first, end);
    if (usual.empty()) usual = usual_spellings(first, end = first + 1);
    if (usual.empty()) usual = {symbols_[first]};
    layout_.offsets.resize(end, static_cast<uint8_t>(layout_.width));
    if (form_ == Form::kLong && usual[0] == U'\n' && needle_.stands_for_a_run(U'\n')) {
      layout_.has_crlf = true;
      add_letter({U'\r'});
      for (const char32_t source : needle_.spellings_at(first).code_points) {
        if (source != U'\r' && source != U'\n') unusual_.push_back(source);
      }
    } else {
      exclude_other_spellings(first, end, usual);
    }
    add_letter(usual);
    return end;
  }

  // The plain letter and its capital, and the other spellings of that length if they are few.
  CodePoints usual_spellings(size_t first, size_t end) {
    const std::span<const char32_t> folded = symbols_.subspan(first, end - first);
    const char32_t plain = folded.size() == 1 ? folded[0] : unicode::first_in_nfc(folded);
    CodePoints all;
    for (const char32_t source : needle_.spellings_at(first).code_points) {
      const bool stands_alone = source == plain || !table_.entry(source).may_join();
      if (stands_alone && units_of(source) == units_of(plain) &&
          std::ranges::equal(fold_alone(source), folded))
        all.push_back(source);
    }
    if (std::ranges::count(all, plain) == 0) return {};
    if (table_.entry(plain).may_join()) return {plain};
    // Such as the final form of a Greek letter. Those far away are antiques.
    const auto is_near = [&](char32_t one) { return one >> 8 == plain >> 8; };
    if (all.size() <= kMaxSpellings && std::ranges::all_of(all, is_near)) return all;
    CodePoints capital;
    unicode::append_in_case({&plain, 1}, unicode::Case::kUpper, false, capital);
    std::erase_if(all, [&](char32_t one) { return one != plain && one != capital[0]; });
    return all;
  }

  void add_letter(const CodePoints& spellings) {
    scan::Letter<Unit>& letter = layout_.letters.emplace_back();
    letter.offset = static_cast<uint8_t>(layout_.width);
    letter.length = static_cast<uint8_t>(units_of(spellings[0]));
    letter.spelling_count = static_cast<uint8_t>(spellings.size());
    for (size_t index = 0; index < kMaxSpellings; ++index) {
      const char32_t spelling = spellings[std::min(index, spellings.size() - 1)];
      std::ranges::copy(text::Encoded<Unit>(spelling), letter.spellings[index].begin());
      spelled_[index].push_back(spelling);
    }
    layout_.width += letter.length;
  }

  // A code point that folds to only the start of the letter, as e does for é, stays ordinary: it
  // needs a mark after it, which is not.
  void exclude_other_spellings(size_t first, size_t end, const CodePoints& usual) {
    const std::span<const char32_t> rest = symbols_.subspan(first);
    for (const char32_t source : needle_.spellings_at(first).code_points) {
      if (std::ranges::count(usual, source) != 0) continue;
      const std::span<const char32_t> folded = fold_alone(source);
      if (folded.size() > rest.size() && !needle_.has_open_end()) continue;
      const size_t shared = std::min(folded.size(), rest.size());
      if (folded.size() >= end - first &&
          std::ranges::equal(folded.first(shared), rest.first(shared)))
        unusual_.push_back(source);
    }
  }

  // A match must be whole characters, so nothing may join its first or follow from its last.
  void describe_neighbours() {
    const auto exclude_spellings = [&](size_t index, OtherUnits<Unit>& units) {
      for (const char32_t source : needle_.spellings_at(index).code_points) units.exclude(source);
    };
    if (needle_.stands_for_a_run(symbols_[0]) && !(symbols_[0] == U'\n' && layout_.has_crlf)) {
      OtherUnits<Unit> before;
      if (symbols_[0] == U'\n') {
        before.exclude(U'\r');
      } else {
        exclude_spellings(0, before);
        // White space of several bytes ends with one that does not tell what it is.
        if (sizeof(Unit) == 1) before.exclude(CodePointRun{0x7F, 0x81});
      }
      layout_.safe_before = before.ranges_around(kUsualScripts);
    }
    if (symbols_.back() == U' ' && needle_.stands_for_a_run(U' ')) {
      OtherUnits<Unit> after;
      exclude_spellings(symbols_.size() - 1, after);
      layout_.safe_after = after.ranges_around(kUsualScripts);
    }
    // Nothing joins a control character.
    if (!needle_.can_be_joined() || unicode::is_control(spelled_[0].back())) return;
    const std::shared_ptr<const Marks> marks = marks_under(table_);
    OtherUnits<Unit> unmarked;
    unmarked.exclude(marks->runs);
    layout_.marks = {unmarked.ranges_around(CodePoints{U'e', spelled_[0].back()}),
                     marks->sieves[sizeof(Unit) - 1]};
  }

  void describe_unusual_text() {
    const auto add = [&](std::span<const CodePointRun> runs) {
      for (const CodePointRun run : runs) {
        for (char32_t member = run.start; member < run.end; ++member) unusual_.push_back(member);
      }
    };
    add(table_.vanishing());
    // The needle's marks may stand in another order, and at an open end among any others.
    for (size_t index = 0; index < symbols_.size(); ++index) {
      if (!needle_.is_mark(symbols_[index])) continue;
      for (const char32_t source : needle_.spellings_at(index).code_points)
        unusual_.push_back(source);
    }
    if (needle_.has_open_end() && needle_.is_mark(symbols_.back())) add(marks_under(table_)->runs);
    // A space may be the first of several.
    if (needle_.stands_for_a_run(U' ') && std::ranges::count(symbols_, U' ') != 0)
      unusual_.push_back(U' ');
    if (unusual_.empty()) return;

    std::ranges::sort(unusual_);
    OtherUnits<Unit> common;
    for (const char32_t code_point : unusual_) common.exclude(code_point);
    CodePoints likely = {U'e', U'\n'};
    likely.insert(likely.end(), spelled_[0].begin(), spelled_[0].end());
    // Its range also holds Greek, Cyrillic and Vietnamese, unless accents have cut it up.
    if (!needle_.options().drops_code_points()) likely.push_back(U'’');
    layout_.unusual = {common.ranges_around(likely), search::sieve_for<Unit>(unusual_)};
  }

  const FoldedNeedle& needle_;
  const unicode::FoldTable& table_;
  std::span<const char32_t> symbols_;
  Form form_;
  NeedleLayout<Unit>& layout_;
  std::array<CodePoints, kMaxSpellings> spelled_;  // By each letter's first spelling, and so on.
  CodePoints unusual_;
  unicode::CodePoints scratch_;
};

}  // namespace

template <class Unit>
NeedleLayout<Unit>::NeedleLayout(const FoldedNeedle* needle, Form form) {
  if (!LayoutMaker<Unit>(*needle, form, *this).make()) offsets.clear();
  if (is_usable() && this->unusual) anchor = anchor_for_layout<Unit>(*this, nullptr);
}

template struct NeedleLayout<char8_t>;
template struct NeedleLayout<char16_t>;

}  // namespace skf::literal
