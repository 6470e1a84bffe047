#include "regex/loose/symbols.hpp"

#include <utility>

namespace skf::regex::loose {
namespace {

constexpr Ticks kTicksPerCodePoint = 10;

}  // namespace

template <class Unit>
Symbols<Unit>::Symbols(regex::Haystack<Unit>& haystack, const Alphabet& alphabet)
    : haystack_(haystack),
      alphabet_(alphabet),
      classifier_(*alphabet.loose()),
      index_(classifier_.index()),
      length_(haystack.length()),
      special_units_(index_.special_units<Unit>()),
      joins_(*this, index_.table()) {
  if (!classifier_.tells_spaces_apart()) return;
  for (const char32_t space : std::u32string_view(U"\t\n\v\f \u0085\u1680\u2000\u3000")) {
    const Unit lead = text::Encoded<Unit>(space)[0];
    special_units_.add(lead, lead);
  }
}

template <class Unit>
text::CodePoint Symbols<Unit>::code_point_at(uint64_t offset) {
  haystack_.fuel().spend(kTicksPerCodePoint);
  return haystack_.template code_point<kForward>(offset);
}

template <class Unit>
text::CodePoint Symbols<Unit>::code_point_before(uint64_t offset) {
  haystack_.fuel().spend(kTicksPerCodePoint);
  return haystack_.template code_point<kBackward>(offset);
}

template <class Unit>
bool Symbols<Unit>::may_extend_at(uint64_t offset) {
  return may_extend(code_point_at(offset).value);
}

template <class Unit>
bool Symbols<Unit>::goes_on(char32_t value, char32_t next) const {
  return (index_.traits_of(value) & index_.traits_of(next) & FoldIndex::kSpacing) != 0 &&
         (classifier_.spans_lines() || !(is_line_end(value) || is_line_end(next)));
}

template <class Unit>
SKF_ALWAYS_INLINE inline ClassId Symbols<Unit>::class_of(std::span<const char32_t> character,
                                                         std::optional<Key> key) {
  // A key goes with one code point only, which leaves the high bits free to tell which kind it is.
  if (character.size() > (key ? 1 : 3)) return look_up(character, key);
  uint64_t packed = 0;
  for (const char32_t value : character) packed = packed << 21 | (value + 1);
  if (key) packed |= uint64_t{key == kNoKey ? 3U : 2U} << 62;
  auto& [newer, older] = recent_[packed * 0x9E3779B97F4A7C15 >> 56];
  if (newer.packed == packed) return newer.id;
  if (older.packed == packed) return older.id;
  haystack_.fuel().spend(50 * kTicksPerCodePoint);
  older = std::exchange(newer, {packed, look_up(character, key)});
  return newer.id;
}

template <class Unit>
Symbol Symbols<Unit>::with_marks(const Unit* units) {
  const text::CodePoint first = text::decode(units, kMaxUnits);
  if (!text::is_scalar_value(first.value) || may_extend(first.value)) return {kNeedsDecoding, 1};
  std::array<char32_t, 3> character = {first.value};
  size_t size = 1;
  uint32_t length = first.length_units;
  if (first.value == U'\r' && alphabet_.joins_line_ends()) {
    character[0] = U'\n';
    length += units[1] == '\n' ? 1 : 0;
  }
  text::CodePoint next = text::decode(units + length, kMaxUnits);
  for (; may_extend(next.value); next = text::decode(units + length, kMaxUnits)) {
    if (size == character.size() || unicode::is_control(first.value) ||
        !index_.table().entry(next.value).always_joins())
      return {kNeedsDecoding, 1};
    character[size++] = next.value;
    length += next.length_units;
  }
  std::optional<Key> key;
  if (size == 1 && goes_on(character[0], next.value))
    key = is_line_end(character[0]) ? kLineEndGoesOn : kSpaceGoesOn;
  return {class_of({character.data(), size}, key), length};
}

template <class Unit>
SKF_NOINLINE ClassId Symbols<Unit>::look_up(std::span<const char32_t> character,
                                            std::optional<Key> key) const {
  return alphabet_.class_of(classifier_.stand_in_for(character, key));
}

template <class Unit>
bool Symbols<Unit>::joins_at(uint64_t offset) {
  const char32_t value = code_point_at(offset).value;
  if (offset == 0 || offset == length_) return false;
  if (value == U'\n')
    return alphabet_.joins_line_ends() && code_point_before(offset).value == U'\r';
  return may_extend(value) && joins_.at(offset, value);
}

// `offset` is the start of a code point.
template <class Unit>
auto Symbols<Unit>::character_around(uint64_t offset) -> Character {
  const Range own = {offset, offset + code_point_at(offset).length_units};
  if (overlong_.contains(offset)) {
    haystack_.depend_on(overlong_);
    return {own, false};
  }
  // Going on past the limit lets one verdict serve many code points.
  constexpr size_t kMost = unicode::kMaxCharacterCodePoints;
  Range range = own;
  size_t count = 1;
  for (; count <= kMost && joins_at(range.start); ++count)
    range.start -= code_point_before(range.start).length_units;
  for (; count <= 2 * kMost && joins_at(range.end); ++count)
    range.end += code_point_at(range.end).length_units;
  if (count <= kMost) return {range, true};
  overlong_ = range;
  return {own, false};
}

template <class Unit>
auto Symbols<Unit>::spelling_of(Range character) -> Spelling {
  Spelling spelling;
  while (!character.empty() && spelling.size < spelling.values.size()) {
    const text::CodePoint code_point = haystack_.template seen<kForward>(character.start);
    spelling.values[spelling.size++] = code_point.value;
    character.start += code_point.length_units;
  }
  return spelling;
}

template <class Unit>
bool Symbols<Unit>::vanishes(const Character& character) {
  unicode::CodePoints scratch;
  return character.is_whole && may_extend_at(character.range.start) &&
         index_.table().fold(spelling_of(character.range).span(), scratch).empty();
}

// Nothing if they are too many.
template <class Unit>
std::optional<Range> Symbols<Unit>::vanishing_run_around(Range character) {
  if (too_many_.contains(character.start)) {
    haystack_.depend_on(too_many_);
    return std::nullopt;
  }
  Range run = character;
  size_t count = 1;
  for (; count <= unicode::kMaxVanishing && run.start > 0; ++count) {
    const Character previous =
        character_around(run.start - code_point_before(run.start).length_units);
    if (!vanishes(previous)) break;
    run.start = previous.range.start;
  }
  // Going on past the limit lets this verdict serve the next characters too. Otherwise each of them
  // would measure the run again.
  constexpr uint64_t kUnitsAhead = 256;
  for (; (count <= unicode::kMaxVanishing || run.end < character.end + kUnitsAhead) &&
         may_extend_at(run.end);
       ++count) {
    const Character next = character_around(run.end);
    if (!vanishes(next)) break;
    run.end = next.range.end;
  }
  if (count <= unicode::kMaxVanishing) return run;
  too_many_ = run;
  return std::nullopt;
}

// The symbol that holds the unit at `offset`.
template <class Unit>
auto Symbols<Unit>::find(uint64_t offset) -> Found {
  const Character own = character_around(haystack_.start_of_code_point(offset));
  if (!vanishes(own)) {
    const uint64_t end = own.range.end;
    const Character next = may_extend_at(end) ? character_around(end) : Character{{}, false};
    const std::optional<Range> run =
        vanishes(next) ? vanishing_run_around(next.range) : std::nullopt;
    return {{own.range.start, run ? run->end : end}, own};
  }
  const std::optional<Range> run = vanishing_run_around(own.range);
  if (!run) return {own.range, {own.range, false}};
  if (run->start == 0) return {*run, {{0, 0}, false}};
  const Character owner = character_around(run->start - code_point_before(run->start).length_units);
  return {{owner.range.start, run->end}, owner};
}

template <class Unit>
std::optional<Key> Symbols<Unit>::special_key(const Found& found, const Spelling& spelling) {
  if (!found.character.is_whole) return kNoKey;
  if (spelling.size != 1 ||
      !goes_on(spelling.values[0], code_point_at(found.character.range.end).value))
    return std::nullopt;
  return is_line_end(spelling.values[0]) ? kLineEndGoesOn : kSpaceGoesOn;
}

template <class Unit>
ClassId Symbols<Unit>::class_of(const Found& found) {
  const Spelling spelling =
      spelling_of(found.character.range.empty() ? found.range : found.character.range);
  return class_of(spelling.span(), special_key(found, spelling));
}

template <class Unit>
Symbol Symbols<Unit>::at(uint64_t offset) {
  const View<Unit>& view = haystack_.template view_from<kForward>(offset);
  if (offset == length_) return {kNoText, 0};
  const Symbol quick = starting_at(view.pointer_to(offset), static_cast<size_t>(view.end - offset));
  if (quick.id != kNeedsDecoding) return quick;
  const Found found = find(offset);
  return {class_of(found), static_cast<uint32_t>(found.range.end - offset)};
}

template <class Unit>
Symbol Symbols<Unit>::before(uint64_t offset) {
  const View<Unit>& view = haystack_.template view_from<kBackward>(offset);
  if (offset == 0) return {kNoText, 0};
  // Back over two marks at most, and then forward again.
  uint64_t start = offset;
  for (int count = 0; count < 3 && start - view.start > kMaxUnits; ++count) {
    const text::CodePoint last = text::decode_before(view.pointer_to(start), kMaxUnits);
    start -= last.length_units;
    if (may_extend(last.value)) continue;
    if (last.value == U'\n' && alphabet_.joins_line_ends() && *view.pointer_to(start - 1) == '\r')
      --start;
    const Symbol quick = starting_at(view.pointer_to(start), static_cast<size_t>(view.end - start));
    if (quick.id != kNeedsDecoding && start + quick.units == offset) return quick;
    break;
  }
  const Found found = find(offset - 1);
  if (found.character.range.empty()) return {kNoText, 0};
  return {class_of(found), static_cast<uint32_t>(offset - found.range.start)};
}

template <class Unit>
uint64_t Symbols<Unit>::rounded_up(uint64_t offset) {
  if (offset >= length_) return offset;
  const Unit unit = *haystack_.template view_from<kForward>(offset).pointer_to(offset);
  if (unit != '\n' && !text::continues_sequence(unit) && !may_extend_at(offset)) return offset;
  const Found found = find(offset);
  return found.range.start == offset && !found.character.range.empty() ? offset : found.range.end;
}

template <class Unit>
uint64_t Symbols<Unit>::trimmed(uint64_t end) {
  const unicode::FoldOptions options = index_.table().options();
  if (!(options.typography || options.invisibles) || !may_extend(code_point_before(end).value))
    return end;
  const Range character = find(end - 1).character.range;
  return character.empty() ? end : character.end;
}

// Nothing unless the symbol is one unit, which folds to one code point.
template <class Unit>
std::optional<char32_t> Symbols<Unit>::folded_unit_at(uint64_t offset, bool caseless) {
  if (!is_plain_at(offset)) return std::nullopt;
  const char32_t value = *haystack_.template view_from<kForward>(offset).pointer_to(offset);
  const unicode::FoldTable::Entry entry = classifier_.table(caseless).entry(value);
  return entry.is_single() && is_plain(value) ? std::optional(entry.single(value)) : std::nullopt;
}

template <class Unit>
bool Symbols<Unit>::start_unlike(uint64_t one, uint64_t other, bool caseless) {
  const std::optional<char32_t> first = folded_unit_at(one, caseless);
  const std::optional<char32_t> second = folded_unit_at(other, caseless);
  return first && second && first != second;
}

template <class Unit>
template <Direction D>
bool Symbols<Unit>::fold_next(uint64_t& offset, uint64_t limit, bool caseless,
                              std::u32string& folded) {
  const Symbol symbol = haystack_.template next<D>(offset);
  if (symbol.units == 0) return false;
  // Most symbols are one code point, which folds to one.
  const text::CodePoint own = haystack_.template seen_quickly<D>(offset);
  const unicode::FoldTable::Entry entry = classifier_.table(caseless).entry(own.value);
  if (own.length_units == symbol.units && entry.is_single() && index_.traits_of(own.value) == 0) {
    haystack_.fuel().spend(kTicksPerCodePoint);
    offset = moved<D>(offset, symbol.units);
    folded += entry.single(own.value);
    return true;
  }
  const Found found = find(D == kForward ? offset : offset - 1);
  offset = D == kForward ? found.range.end : found.range.start;
  const Spelling spelling =
      spelling_of(found.character.range.empty() ? found.range : found.character.range);
  const std::optional<Key> key = special_key(found, spelling);
  // A run counts once, where it ends.
  if (key && key != kNoKey && found.range.end != limit) return true;
  unicode::CodePoints scratch;
  const bool stays =
      key == kNoKey || (is_line_end(spelling.values[0]) && !classifier_.spans_lines());
  const std::span<const char32_t> form =
      stays ? spelling.span() : classifier_.table(caseless).fold(spelling.span(), scratch);
  D == kForward ? folded.append(form.begin(), form.end())
                : folded.append(form.rbegin(), form.rend());
  return true;
}

template class Symbols<char8_t>;
template class Symbols<char16_t>;
template bool Symbols<char8_t>::fold_next<kForward>(uint64_t&, uint64_t, bool, std::u32string&);
template bool Symbols<char8_t>::fold_next<kBackward>(uint64_t&, uint64_t, bool, std::u32string&);
template bool Symbols<char16_t>::fold_next<kForward>(uint64_t&, uint64_t, bool, std::u32string&);
template bool Symbols<char16_t>::fold_next<kBackward>(uint64_t&, uint64_t, bool, std::u32string&);

}  // namespace skf::regex::loose
