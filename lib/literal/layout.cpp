#include "literal/layout.hpp"

#include <string>

#include "unicode/case.hpp"

namespace skf::literal {
namespace {

using Covers = Source::Covers;

template <class Unit>
class LayoutMaker {
 public:
  LayoutMaker(const FoldedNeedle& needle, Layout<Unit>& layout)
      : needle_(needle),
        table_(needle.table()),
        symbols_(needle.symbols()),
        layout_(layout),
        usual_(layout.usual) {}

  void make(size_t near) {
    constexpr size_t kMost = kMaxLayoutCharacters;
    size_t first = near < kMost - kMost / 4 ? 0 : near - kMost / 2;
    while (first < symbols_.size() && !starts_a_character(first)) ++first;
    const size_t expected = std::min(symbols_.size() - first, kMost);
    layout_.characters.reserve(expected);
    layout_.sources.reserve(3 * expected);
    layout_.likely.reserve(expected + 3);
    usual_.letters.reserve(expected);
    layout_.likely = {U'e', U'\n'};
    size_t end = first;
    while (end < symbols_.size() && layout_.characters.size() < kMost && has_room_for(end))
      end = add_character(end);
    if (end == first) return;
    // The range around it also holds Vietnamese and typographic quotes, and often Cyrillic.
    layout_.likely.push_back(U'ệ');
    layout_.end_symbol = end;
    layout_.marks = Marks<Unit>::under(table_);
    usual_.marks = layout_.marks->all.rarities(layout_.likely);
    layout_.is_whole_needle = end - first == symbols_.size() && usual_spelling_is_the_needle();
    layout_.is_only_spelling = layout_.marks->vanishing.empty() &&
                               std::ranges::none_of(layout_.sources, &Source::is_unusual);
    if (layout_.is_whole_needle) describe_neighbours();
  }

 private:
  // A character with more is left out, so that any one fits a filter.
  static constexpr size_t kMaxSymbolsInCharacter = 8;
  static constexpr size_t kMaxSpellings = scan::UsualLetter<Unit>::kMaxSpellings;
  using CodePoints = std::u32string;

  static size_t units_of(char32_t code_point) { return text::Encoded<Unit>(code_point).size(); }

  std::span<const char32_t> fold_alone(char32_t code_point) {
    return table_.fold({&code_point, 1}, scratch_);
  }

  // A match starts with a whole character, so its first symbol is first whatever it may be later.
  bool starts_a_character(size_t index) const {
    const Spellings& spellings = needle_.spellings_at(index);
    return text::is_scalar_value(symbols_[index]) &&
           (index == 0 ? spellings.marks_its_character : spellings.always_first);
  }

  bool has_room_for(size_t first) const {
    const size_t count = needle_.end_of_marks_after(first) - first;
    return text::is_scalar_value(symbols_[first]) && count <= kMaxSymbolsInCharacter &&
           usual_.width + count * text::kMaxUnitsPerCodePoint<Unit> <= kMaxLayoutUnits;
  }

  // Returns the first symbol of the next.
  size_t add_character(size_t first) {
    const size_t end = needle_.end_of_marks_after(first);
    Character character = {.symbol_index = first,
                           .symbol = symbols_[first],
                           .offset = usual_.width,
                           .first_letter = usual_.letters.size(),
                           .first_source = layout_.sources.size(),
                           .can_start = starts_a_character(first),
                           .is_run = needle_.stands_for_a_run(symbols_[first]),
                           .has_marks = end - first > 1};
    CodePoints usual;
    if (!layout_.habits.decomposed) usual = usual_spellings(first, end);
    const bool is_one_code_point = !usual.empty() || end - first == 1;
    if (usual.empty()) usual = usual_spellings(first, first + 1);
    if (usual.empty()) usual.push_back(symbols_[first]);
    if (layout_.habits.crlf && character.is_line_end()) {
      add_letter(std::array{U'\r'});
      add_letter(usual);
      usual.push_back(U'\r');
    } else {
      add_letter(usual);
    }
    add_sources_of_letter(first, end, usual, is_one_code_point);
    for (size_t mark = first + 1; mark < end; ++mark) {
      if (!is_one_code_point) add_letter(symbols_.subspan(mark, 1));
      add_sources_of_mark(mark, !is_one_code_point && keep_their_order(first + 1, end), character);
    }
    // Among a letter's marks, this one folds to the next letter.
    constexpr char32_t kIotaSubscript = 0x345;
    if (character.has_marks && needle_.options().ignore_case)
      layout_.sources.push_back({kIotaSubscript, Covers::kMark, true});
    for (const Source& source : std::span(layout_.sources).subspan(character.first_source)) {
      character.has_unusual_sources = character.has_unusual_sources || source.is_unusual;
      character.has_fixed_length = character.has_fixed_length && source.covers == Covers::kAll &&
                                   units_of(source.code_point) == usual_.width - character.offset;
      character.has_longer_sources = character.has_longer_sources || source.covers == Covers::kMore;
    }
    layout_.characters.push_back(character);
    return end;
  }

  // The plain letter and its capital, and the other spellings of that length if they are few.
  CodePoints usual_spellings(size_t first, size_t end) {
    const std::span<const char32_t> folded = symbols_.subspan(first, end - first);
    const char32_t plain = folded.size() == 1 ? folded[0] : unicode::first_in_nfc(folded);
    CodePoints all;
    for (const char32_t source : needle_.spellings_at(first).code_points) {
      // Those far away are antiques, or have accents.
      if (source >> 8 == plain >> 8 && units_of(source) == units_of(plain) &&
          (source == plain || !table_.entry(source).may_join()) &&
          std::ranges::equal(fold_alone(source), folded))
        all.push_back(source);
    }
    if (std::ranges::count(all, plain) == 0) return {};
    if (table_.entry(plain).may_join()) return {plain};
    // Such as the final form of a Greek letter.
    if (all.size() <= kMaxSpellings) return all;
    std::vector<char32_t> capital;
    unicode::append_in_case({&plain, 1}, unicode::Case::kUpper, false, capital);
    CodePoints both = {plain};
    if (capital[0] != plain && std::ranges::count(all, capital[0]) != 0) both.push_back(capital[0]);
    return both;
  }

  void add_letter(std::span<const char32_t> spellings) {
    scan::UsualLetter<Unit>& letter = usual_.letters.emplace_back();
    letter.offset = static_cast<uint8_t>(usual_.width);
    letter.length = static_cast<uint8_t>(units_of(spellings[0]));
    letter.spelling_count = static_cast<uint8_t>(spellings.size());
    for (size_t index = 0; index < kMaxSpellings; ++index) {
      const char32_t spelling = spellings[std::min(index, spellings.size() - 1)];
      std::ranges::copy(text::Encoded<Unit>(spelling), letter.spellings[index].begin());
    }
    usual_.width += letter.length;
    if (spellings[0] >= 0x80) layout_.likely.push_back(spellings[0]);
  }

  void add_sources_of_letter(size_t first, size_t end, const CodePoints& usual,
                             bool is_one_code_point) {
    const std::span<const char32_t> rest = symbols_.subspan(first);
    const bool is_run = needle_.stands_for_a_run(rest[0]);
    for (const char32_t source : needle_.spellings_at(first).code_points) {
      const std::span<const char32_t> folded = fold_alone(source);
      const size_t shared = std::min(folded.size(), rest.size());
      const bool agrees = std::ranges::equal(folded.first(shared), rest.first(shared)) &&
                          (shared == folded.size() || needle_.has_open_end());
      const auto is_letter = [&](char32_t symbol) { return !needle_.is_mark(symbol); };
      const Covers covers =
          std::ranges::any_of(folded.subspan(1), is_letter) ? Covers::kMore
          : agrees && folded.size() == end - first && !is_run && !table_.entry(source).may_join()
              ? Covers::kAll
              : Covers::kLetter;
      // One that falls short, as e does of é, needs a mark after it, and that mark is unusual. One
      // that disagrees is a source only for another place in the needle. But a Turkic I can fold
      // in two ways.
      const bool is_harmless =
          is_one_code_point && folded[0] == rest[0] && (folded.size() < end - first || !agrees);
      // A space may be the first of several.
      const bool is_usual = std::ranges::count(usual, source) != 0 && !(is_run && rest[0] == U' ');
      layout_.sources.push_back({source, covers, !is_usual && !is_harmless});
    }
  }

  // Whether the marks can stand in only this order, with no others among them.
  bool keep_their_order(size_t first, size_t end) const {
    const auto can_move = [&](char32_t mark) {
      return unicode::combining_classes(needle_.options(), mark).lead != 0;
    };
    return std::ranges::count_if(symbols_.subspan(first, end - first), can_move) <=
           (needle_.has_open_end() && end == symbols_.size() ? 0 : 1);
  }

  void add_sources_of_mark(size_t index, bool is_itself_usual, Character& character) {
    for (const char32_t source : needle_.spellings_at(index).code_points) {
      layout_.sources.push_back(
          {source, Covers::kMark, !is_itself_usual || source != symbols_[index]});
      if (!table_.entry(source).may_join()) character.has_spacing_marks = true;
    }
  }

  // The rules for joining look at neighbours, so the letters are checked as a whole.
  bool usual_spelling_is_the_needle() const {
    for (size_t choice = 0; choice < kMaxSpellings && !needle_.is_one_to_one(); ++choice) {
      const auto has_choice = [&](const auto& letter) { return choice < letter.spelling_count; };
      if (std::ranges::none_of(usual_.letters, has_choice)) break;
      std::vector<char32_t> spelled;
      spelled.reserve(usual_.letters.size());
      for (const scan::UsualLetter<Unit>& letter : usual_.letters)
        spelled.push_back(text::decode(letter.spellings[choice].data(), letter.length).value);
      if (!std::ranges::equal(fold(std::move(spelled), &table_), symbols_)) return false;
    }
    return true;
  }

  // A match must be whole characters, so nothing may join its first or follow from its last.
  void describe_neighbours() {
    const auto white_space = [&](size_t index) {
      RareSet<Unit> set;
      for (const char32_t source : needle_.spellings_at(index).code_points) set.add(source);
      return set.rarities(std::array{U'e', U'я', U'中'}).first_units;
    };
    if (symbols_[0] == U'\n' && needle_.stands_for_a_run(U'\n') && !layout_.habits.crlf)
      usual_.joins_before = {{{{'\r', 0}}}, 1};
    if (symbols_[0] == U' ' && needle_.stands_for_a_run(U' ')) {
      // In UTF-8, the last byte of a longer space does not tell what it is.
      constexpr scan::UnitRanges<Unit> kAllButPrintableAscii = {{{{0x7F, 0xA1}}}, 1};
      usual_.joins_before = sizeof(Unit) == 1 ? kAllButPrintableAscii : white_space(0);
    }
    if (symbols_.back() == U' ' && needle_.stands_for_a_run(U' '))
      usual_.joins_after = white_space(symbols_.size() - 1);
    // Nothing joins a control character.
    usual_.marks_can_follow = needle_.can_be_joined() && !unicode::is_control(symbols_.back());
  }

  const FoldedNeedle& needle_;
  const unicode::FoldTable& table_;
  std::span<const char32_t> symbols_;
  Layout<Unit>& layout_;
  scan::UsualSpelling<Unit>& usual_;
  unicode::CodePoints scratch_;
};

}  // namespace

template <class Unit>
Layout<Unit>::Layout(const FoldedNeedle& needle, Habits text_habits, size_t near)
    : habits(text_habits) {
  LayoutMaker<Unit>(needle, *this).make(near);
}

template struct Layout<char8_t>;
template struct Layout<char16_t>;

}  // namespace skf::literal
