#include "regex/automaton/alphabet.hpp"

#include <utility>

#include "base/error.hpp"
#include "regex/syntax/named_sets.hpp"
#include "text/utf.hpp"

namespace skf::regex {

void LeadUnits::add(CharSet::Run run) {
  const auto add_part = [&](char32_t first, char32_t last) {
    first = std::max(first, run.first);
    last = std::min(last, run.last);
    if (first > last) return;
    utf8_.add(text::Encoded<char8_t>(first)[0], text::Encoded<char8_t>(last)[0]);
    utf16_.add(text::Encoded<char16_t>(first)[0], text::Encoded<char16_t>(last)[0]);
  };
  add_part(0, 0x7F);
  add_part(0x80, 0xD7FF);
  add_part(0xE000, 0xFFFF);
  add_part(0x10000, kLastCodePoint);
  if (run.first <= kReplacementCharacter && kReplacementCharacter <= run.last) {
    utf8_.add<char8_t>(0x80, 0xFF);
    utf16_.add<char16_t>(0xD800, 0xDFFF);
  }
}

Alphabet::Alphabet(const Tree& tree, const Facts& facts)
    : sets_(tree.sets), joins_line_ends_(tree.lines != Lines::kAsTheyAre) {
  const CharSet lf = {{'\n', '\n'}};
  const CharSet cr = {{'\r', '\r'}};
  const CharSet* word = facts.tests_word_edges() ? &set_of_escape(U'w') : nullptr;
  std::vector<const CharSet*> told_apart = {&lf, &cr};
  if (word != nullptr) told_apart.push_back(word);
  for (const CharSet& set : sets_) told_apart.push_back(&set);
  find_classes(told_apart);
  masks_are_exact_ = size() <= 64;

  for (ClassId id = 0; id < static_cast<ClassId>(size()); ++id) {
    const char32_t member = members_[id];
    const Side side = id <= kNeedsDecoding                        ? Side::kNothing
                      : member == U'\n'                           ? Side::kLf
                      : member == U'\r'                           ? Side::kCr
                      : word != nullptr && word->contains(member) ? Side::kWord
                                                                  : Side::kOther;
    sides_.push_back(side);
    side_masks_[static_cast<size_t>(side)] |= bit_of(id);
  }
  for (const CharSet& set : sets_) {
    ClassMask& mask = masks_.emplace_back();
    for_each_interval_in(set, [&](size_t interval) { mask |= bit_of(classes_[interval]); });
  }
  fill_tables();
}

size_t Alphabet::interval_of(char32_t code_point) const {
  return static_cast<size_t>(std::ranges::upper_bound(interval_starts_, code_point) -
                             interval_starts_.begin() - 1);
}

template <class Visit>
void Alphabet::for_each_interval_in(const CharSet& set, Visit visit) const {
  // A set of many runs is quicker to walk along than to look up.
  constexpr size_t kManyRuns = 32;
  size_t interval = 0;
  for (const CharSet::Run& run : set.runs()) {
    if (set.runs().size() < kManyRuns) interval = interval_of(run.first);
    while (interval_starts_[interval] < run.first) ++interval;
    for (; interval_starts_[interval] <= run.last; ++interval) visit(interval);
  }
}

// All intervals begin in one class, and each set splits the classes that it holds only part of.
void Alphabet::find_classes(std::span<const CharSet* const> sets) {
  interval_starts_ = {0, kLastCodePoint + 1};
  for (const CharSet* set : sets) {
    for (const CharSet::Run& run : set->runs())
      interval_starts_.insert(interval_starts_.end(), {run.first, run.last + 1});
  }
  // It is made of sorted stretches, which suits a merge sort.
  std::ranges::stable_sort(interval_starts_);
  interval_starts_.erase(std::unique(interval_starts_.begin(), interval_starts_.end()),
                         interval_starts_.end());

  struct Part {
    size_t intervals = 0;
    size_t intervals_in_set = 0;
    ClassId moves_to = 0;
  };
  classes_.assign(interval_starts_.size() - 1, kNeedsDecoding + 1);
  std::vector<Part> parts = {{}, {}, {classes_.size()}};
  std::vector<ClassId> touched;
  for (const CharSet* set : sets) {
    touched.clear();
    for_each_interval_in(*set, [&](size_t interval) {
      if (parts[classes_[interval]].intervals_in_set++ == 0) touched.push_back(classes_[interval]);
    });
    for (const ClassId id : touched) {
      const size_t inside = std::exchange(parts[id].intervals_in_set, 0);
      parts[id].moves_to = id;
      if (inside == parts[id].intervals) continue;
      require(parts.size() < UINT16_MAX, SKF_ERROR_LIMIT);
      parts[id].intervals -= inside;
      parts[id].moves_to = static_cast<ClassId>(parts.size());
      parts.push_back({inside});
    }
    for_each_interval_in(
        *set, [&](size_t interval) { classes_[interval] = parts[classes_[interval]].moves_to; });
  }
  members_.resize(parts.size());
  for (size_t interval = 0; interval < classes_.size(); ++interval)
    members_[classes_[interval]] = interval_starts_[interval];
}

void Alphabet::fill_tables() {
  constexpr char32_t kPage = 256;
  size_t interval = 0;
  ClassId plain_class = kNoText;  // That of the last page, if it has only one.
  for (char32_t first = 0; first <= 0xFFFF; first += kPage) {
    while (interval_starts_[interval + 1] <= first) ++interval;
    const bool of_surrogates = text::is_surrogate(first);
    const ClassId only = of_surrogates                                     ? kNeedsDecoding
                         : interval_starts_[interval + 1] >= first + kPage ? classes_[interval]
                                                                           : kNoText;
    if (only == kNoText || only != plain_class) units_.resize(units_.size() + kPage, only);
    plain_class = only;
    pages_[first / kPage] = static_cast<uint16_t>(units_.size() - kPage);
    for (size_t each = interval; only == kNoText && interval_starts_[each] < first + kPage;
         ++each) {
      ClassId* page = &units_[units_.size() - kPage];
      std::fill(page + (std::max(interval_starts_[each], first) - first),
                page + std::min(interval_starts_[each + 1] - first, +kPage), classes_[each]);
    }
  }

  lead_units_.resize(std::min<size_t>(size(), 64));
  for (size_t each = 0; each < classes_.size(); ++each) {
    const char32_t first = interval_starts_[each];
    const ClassId seen_as = joins_line_ends_ && first == U'\r' ? units_[U'\n'] : classes_[each];
    lead_units_[seen_as % 64].add({first, interval_starts_[each + 1] - 1});
  }

  if (joins_line_ends_) units_[U'\r'] = kNeedsDecoding;
  bytes_.fill(kNeedsDecoding);
  std::copy_n(units_.begin(), 0x80, bytes_.begin());
}

ClassMask Alphabet::classes_outside(uint32_t set) const {
  if (masks_are_exact_) return ~masks_[set];
  ClassMask mask = 0;
  for (ClassId id = 0; id < size() && mask != kEveryClass; ++id)
    mask |= is_member(id, set) ? 0 : bit_of(id);
  return mask;
}

LeadUnits Alphabet::lead_units_of(ClassMask mask) const {
  LeadUnits units;
  for (ClassId id = 0; id < static_cast<ClassId>(lead_units_.size()); ++id) {
    if (admits(mask, id)) units |= lead_units_[id];
  }
  return units;
}

size_t Alphabet::size_bytes() const {
  return (classes_.size() + members_.size()) * 6 + masks_.size() * sizeof(ClassMask) +
         lead_units_.size() * sizeof(LeadUnits) + units_.size() * sizeof(ClassId);
}

}  // namespace skf::regex
