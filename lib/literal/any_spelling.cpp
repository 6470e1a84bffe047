#include "literal/any_spelling.hpp"

#include <limits>

namespace skf::literal {
namespace {

using Covers = Source::Covers;

// A table has room for only so many, so the letters of the commoner languages go in first.
bool is_commoner(char32_t a, char32_t b) {
  const auto rank = [](char32_t letter) {
    const bool is_rare_latin =
        (letter >= 0x1CD && letter < 0x370) || (letter >= 0x1E00 && letter < 0x1EA0);
    return std::pair(is_rare_latin, letter);
  };
  return rank(a) < rank(b);
}

template <class Unit>
scan::AnyLetter<Unit> any_letter(std::span<const Source> sources, size_t usual_length,
                                 RareSet<Unit>& rare, std::vector<char32_t>& members) {
  ExactTable<Unit> table;
  const auto add_those = [&](auto is_wanted) {
    members.clear();
    for (const Source& source : sources) {
      if (is_wanted(source)) members.push_back(source.code_point);
    }
    std::ranges::sort(members, is_commoner);
    members.erase(std::unique(members.begin(), members.end()), members.end());
    return table.add(members, rare);
  };
  const auto is_whole = [&](bool has_usual_length) {
    return [=](const Source& source) {
      return source.covers == Covers::kAll &&
             (text::Encoded<Unit>(source.code_point).size() == usual_length) == has_usual_length;
    };
  };
  const uint8_t same_length = add_those(is_whole(true));
  const uint8_t other_length = add_those(is_whole(false));
  add_those([](const Source& source) { return source.covers == Covers::kLetter; });
  for (const Source& source : sources) {
    if (source.covers == Covers::kMore) rare.add(source.code_point);
  }
  return {table.table(), static_cast<uint8_t>(same_length | other_length), same_length};
}

}  // namespace

template <class Unit>
Run any_spelling_run_from(const Layout<Unit>& layout, size_t first) {
  // The last letter rejects little more, and is worth its mask only if matches are then certain.
  constexpr size_t kMaxLetters = scan::AnySpelling<Unit>::kMaxLetters;
  const size_t most = first == 0 && layout.is_all({0, kMaxLetters}) ? kMaxLetters : kMaxLetters - 1;
  Run run = {first, first + 1};
  while (run.end < layout.characters.size() && run.size() < most &&
         !layout.characters[run.end - 1].has_spacing_marks)
    ++run.end;
  return run;
}

template <class Unit>
scan::AnySpelling<Unit> any_spelling_of(const Layout<Unit>& layout, Run run) {
  scan::AnySpelling<Unit> any;
  RareSet<Unit> rare;
  std::vector<char32_t> members;
  members.reserve(layout.sources_of(run).size());
  for (size_t index = run.first; index < run.end; ++index) {
    const Run one = {index, index + 1};
    scan::AnyLetter<Unit>& letter = any.letters[any.count++];
    letter = any_letter(layout.sources_of(one), layout.width_of(one), rare, members);
    letter.repeats = layout.characters[index].is_run;
  }
  any.usual_width = layout.width_of(run);
  any.marks = layout.usual.marks;
  any.rare = rare.rarities(layout.likely);
  any.is_whole_needle = layout.is_all(run);
  return any;
}

template <class Unit>
Run loose_run_from(const Layout<Unit>& layout, size_t first) {
  // A space and a line end have more spellings in ASCII than a probe can tell from the rest.
  const Character& start = layout.characters[first];
  if (!start.can_start || start.symbol >= 0x80 || start.is_run) return {first, first};
  Run run = {first, first + 1};
  while (run.end < layout.characters.size() && run.size() <= scan::Looseness<Unit>::kMaxFollowers &&
         !layout.characters[run.end - 1].has_longer_sources)
    ++run.end;
  return run;
}

template <class Unit>
scan::Filter<Unit> loose_filter_for(const Layout<Unit>& layout, Run run) {
  const auto letter = static_cast<Unit>(layout.characters[run.first].symbol);
  Unit ignored = 0;
  Unit lowest = std::numeric_limits<Unit>::max();
  Unit highest = 0;
  for (const Source& source : layout.sources_of({run.first, run.first + 1})) {
    const Unit unit = text::Encoded<Unit>(source.code_point)[0];
    if (unit < 0x80) {
      ignored = static_cast<Unit>(ignored | (unit ^ letter));
    } else if (source.covers != Covers::kMark) {
      lowest = std::min(lowest, unit);
      highest = std::max(highest, unit);
    }
  }
  if (highest == 0) lowest = highest = letter;
  scan::Looseness<Unit> looseness = {scan::UnitRanges<Unit>::Inclusive::of(lowest, highest), {}};
  std::array<uint8_t, 16> is_wrong;
  is_wrong.fill(1);
  for (size_t index = run.first + 1; index < run.end; ++index) {
    for (const Source& source : layout.sources_of({index, index + 1})) {
      if (source.code_point < 0x80) is_wrong[source.code_point & 15] = 0;
    }
    looseness.is_wrong[index - run.first - 1] = is_wrong;
  }
  return scan::Filter<Unit>::loose({static_cast<Unit>(letter | ignored), ignored}, looseness,
                                   run.size());
}

template Run any_spelling_run_from(const Layout<char8_t>&, size_t);
template scan::AnySpelling<char8_t> any_spelling_of(const Layout<char8_t>&, Run);
template Run loose_run_from(const Layout<char8_t>&, size_t);
template scan::Filter<char8_t> loose_filter_for(const Layout<char8_t>&, Run);
template Run any_spelling_run_from(const Layout<char16_t>&, size_t);
template scan::AnySpelling<char16_t> any_spelling_of(const Layout<char16_t>&, Run);
template Run loose_run_from(const Layout<char16_t>&, size_t);
template scan::Filter<char16_t> loose_filter_for(const Layout<char16_t>&, Run);

}  // namespace skf::literal
