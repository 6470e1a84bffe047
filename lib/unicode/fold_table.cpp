#include "unicode/fold_table.hpp"

#include <unicode/uchar.h>
#include <unicode/unorm2.h>

#include <algorithm>
#include <mutex>

#include "base/error.hpp"
#include "unicode/icu.hpp"

namespace skf::unicode {
namespace {

int32_t syllable_type(char32_t code_point) {
  return u_getIntPropertyValue(static_cast<UChar32>(code_point), UCHAR_HANGUL_SYLLABLE_TYPE);
}

// As std::ranges::equal_range, which Clang 14 cannot compile.
template <class Element, class Key>
std::span<const Element> with_key(std::span<const Element> sorted, char32_t wanted, Key key) {
  return {std::ranges::lower_bound(sorted, wanted, {}, key),
          std::ranges::upper_bound(sorted, wanted, {}, key)};
}

// Unicode lays the Korean syllables out by their letters, in this order.
constexpr char32_t kFirstSyllable = 0xAC00;
constexpr char32_t kFirstLeading = 0x1100;
constexpr char32_t kFirstVowel = 0x1161;
constexpr char32_t kFirstTrailing = 0x11A8;
constexpr char32_t kVowels = 21;
constexpr char32_t kTrailings = 27;
constexpr char32_t kSyllablesPerVowel = kTrailings + 1;
constexpr char32_t kSyllablesPerLeading = kVowels * kSyllablesPerVowel;

void spell_syllable(char32_t syllable, CodePoints& letters) {
  const char32_t number = syllable - kFirstSyllable;
  letters.clear();
  letters.push_back(kFirstLeading + number / kSyllablesPerLeading);
  letters.push_back(kFirstVowel + number % kSyllablesPerLeading / kSyllablesPerVowel);
  if (number % kSyllablesPerVowel != 0)
    letters.push_back(kFirstTrailing + number % kSyllablesPerVowel - 1);
}

constexpr UChar32 kPage = 256;

bool is_page_of_ideographs(UChar32 first) {
  return first % kPage == 0 && u_hasBinaryProperty(first, UCHAR_UNIFIED_IDEOGRAPH) != 0 &&
         u_hasBinaryProperty(first + kPage - 1, UCHAR_UNIFIED_IDEOGRAPH) != 0;
}

// Calls `visit` for each assigned code point but the unified ideographs, which are two thirds of
// them and which no fold touches.
template <class Visit>
void for_each_assigned(Visit visit) {
  constexpr uint32_t kAssigned = ~(U_GC_CN_MASK | U_GC_CO_MASK | U_GC_CS_MASK);
  for (const CodePointRun& run : runs_in_categories(kAssigned)) {
    for (auto value = static_cast<UChar32>(run.start); value < static_cast<UChar32>(run.end);
         ++value) {
      if (is_page_of_ideographs(value)) {
        value += kPage - 1;
      } else {
        visit(static_cast<char32_t>(value));
      }
    }
  }
}

// ICU's property functions answer 0 when their data could not be loaded, which would make a wrong
// table. Loading it here turns that into an error.
void load_normalization_data(FoldOptions options) {
  UErrorCode status = U_ZERO_ERROR;
  if (options.canonical) unorm2_getNFCInstance(&status);
  if (options.width) unorm2_getNFKCInstance(&status);
  check_icu(status);
}

}  // namespace

std::shared_ptr<const FoldTable> FoldTable::shared(FoldOptions options) {
  // Patterns share ownership, so a search that outlives this list at exit is still safe.
  static std::mutex mutex;
  static std::vector<std::shared_ptr<const FoldTable>> tables;
  const std::lock_guard lock(mutex);
  const auto known = std::ranges::find(tables, options, &FoldTable::options);
  if (known != tables.end()) return *known;
  return tables.emplace_back(std::make_shared<const FoldTable>(options));
}

FoldTable::FoldTable(FoldOptions options) : options_(options), entries_(kBlockSize) {
  prepare_for_icu();
  load_normalization_data(options);
  for_each_assigned([&](char32_t code_point) {
    if (may_be_affected(options, code_point)) add(code_point);
  });
  // Unicode has set these aside for invisible characters to come.
  for (const CodePointRun run :
       {CodePointRun{0x2060, 0x2070}, {0xFFF0, 0xFFF9}, {0xE0000, 0xE1000}}) {
    for (char32_t code_point = run.start; options.invisibles && code_point < run.end;
         ++code_point) {
      if (u_charType(static_cast<UChar32>(code_point)) == U_UNASSIGNED &&
          may_be_affected(options, code_point))
        add(code_point);
    }
  }
  if (options.newline) entry_to_change(U'\n').bits_ |= Entry::kMayJoin;
  std::ranges::sort(uses_);
  uses_.erase(std::unique(uses_.begin(), uses_.end()), uses_.end());
  entries_.shrink_to_fit();
}

FoldTable::Entry& FoldTable::entry_to_change(char32_t code_point) {
  uint16_t& block = blocks_[code_point >> kBlockBits];
  if (block == 0) {
    entries_.resize(entries_.size() + kBlockSize);
    block = static_cast<uint16_t>(entries_.size() / kBlockSize - 1);
  }
  return entries_[block * kBlockSize + code_point % kBlockSize];
}

uint32_t FoldTable::add_form(char32_t code_point, std::span<const char32_t> folded) {
  const auto form = static_cast<uint32_t>(forms_.size());
  forms_.push_back(
      {code_point, static_cast<uint32_t>(symbols_.size()), static_cast<uint32_t>(folded.size())});
  symbols_.insert(symbols_.end(), folded.begin(), folded.end());
  for (const char32_t symbol : folded) uses_.push_back({symbol, form});
  return form;
}

void FoldTable::add(char32_t code_point) {
  // The 11,172 syllables would be most of the table, and arithmetic decomposes them.
  if (const int32_t type = syllable_type(code_point);
      options_.canonical && (type == U_HST_LV_SYLLABLE || type == U_HST_LVT_SYLLABLE)) {
    entry_to_change(code_point).bits_ = Entry::kComputed;
    return;
  }

  const std::span<const char32_t> character(&code_point, 1);
  CodePoints folded;
  fold_character(options_, character, folded);
  const bool single = folded.span().size() == 1;
  uint32_t bits = 0;
  if (!single || folded.span()[0] != code_point) {
    const uint32_t form = add_form(code_point, folded.span());
    bits = single ? folded.span()[0] ^ code_point : Entry::kListed | form;
  }

  if (options_.turkic && options_.canonical) {
    // With a mark after it, I may escape the Turkic rule.
    FoldOptions plain = options_;
    plain.turkic = false;
    CodePoints other;
    fold_character(plain, character, other);
    if (!std::ranges::equal(other.span(), folded.span())) add_form(code_point, other.span());
  }

  bits |= joining_bits(code_point);
  if (bits != 0) entry_to_change(code_point).bits_ = bits;

  constexpr char32_t kDotAbove = 0x307;
  if (folded.span().empty() || (bits & Entry::kAccent) != 0 ||
      (options_.turkic && options_.canonical && code_point == kDotAbove)) {
    if (vanishing_.empty() || vanishing_.back().end != code_point)
      vanishing_.push_back({code_point, code_point});
    ++vanishing_.back().end;
  }
}

uint32_t FoldTable::joining_bits(char32_t code_point) const {
  if (options_.spacing && is_white_space(code_point)) return Entry::kMayJoin | Entry::kSpacing;
  const Joining joining = joining_of(options_, code_point);
  if (joining == Joining::kNever) return 0;
  uint32_t bits = Entry::kMayJoin;
  if (joining == Joining::kAlways) bits |= Entry::kAlwaysJoins;
  if (joining == Joining::kSometimes && is_composable(options_, code_point))
    bits |= Entry::kComposable;
  if (options_.accents) {
    CodePoints decomposed;
    fold_character(
        {.canonical = true, .width = options_.width, .compatibility = options_.compatibility},
        {&code_point, 1}, decomposed);
    if (is_only_accents(decomposed.span())) bits |= Entry::kAccent;
  }
  return bits;
}

std::span<const char32_t> FoldTable::fold(std::span<const char32_t> character,
                                          CodePoints& scratch) const {
  const Entry base = entry(character[0]);
  const auto is_accent = [&](char32_t mark) { return entry(mark).is_accent(); };
  if (character.size() == 1 && (base.bits_ & Entry::kListed) != 0) {
    return symbols_of(forms_[base.bits_ & Entry::kPayload]);
  }
  if (character.size() == 1 && base.is_single()) {
    scratch.clear();
    scratch.push_back(base.single(character[0]));
    return scratch.span();
  }
  if (character.size() == 1 && !options_.lead_jamo) {
    spell_syllable(character[0], scratch);
    return scratch.span();
  }
  // Decomposed text is common enough to spare it the rules.
  if (base.is_single() && !base.may_join() &&
      std::ranges::all_of(character.subspan(1), is_accent) &&
      sheds_all_accents(base.single(character[0]))) {
    scratch.clear();
    scratch.push_back(base.single(character[0]));
  } else {
    fold_character(options_, character, scratch);
  }
  return scratch.span();
}

bool FoldTable::fits_inside(std::span<const char32_t> form, const Wanted& wanted) const {
  const auto in_alphabet = [&](char32_t symbol) {
    return std::ranges::binary_search(wanted.alphabet, symbol);
  };
  if (!std::ranges::all_of(form, in_alphabet)) return false;
  // Other marks may come between those of a form, and before the iota that is folded from the
  // subscript of ᾳ. A long needle is not worth searching.
  constexpr char32_t kIota = 0x3B9;
  constexpr size_t kMaxSearched = 256;
  return wanted.symbols.size() > kMaxSearched ||
         std::ranges::any_of(form, [&](char32_t symbol) { return is_dependent(symbol); }) ||
         (options_.canonical && form.back() == kIota) ||
         std::search(wanted.symbols.begin(), wanted.symbols.end(), form.begin(), form.end()) !=
             wanted.symbols.end();
}

// Whether the form starts as the needle ends. The marks at the very end may come from anywhere.
bool FoldTable::fits_at_open_end(std::span<const char32_t> form, const Wanted& wanted) const {
  if (!wanted.open_end) return false;
  std::span<const char32_t> symbols = wanted.symbols;
  for (size_t marks = 0; !symbols.empty() && is_dependent(symbols.back()); ++marks) {
    if (marks == kMaxCharacterCodePoints) return true;
    symbols = symbols.first(symbols.size() - 1);
  }
  for (size_t length = 1; length <= std::min(form.size(), symbols.size()); ++length) {
    if (std::ranges::equal(form.first(length), symbols.last(length))) return true;
  }
  return is_dependent(form[0]);
}

void FoldTable::find_sources(char32_t symbol, const Wanted& wanted,
                             std::vector<Source>& sources) const {
  if (entry(symbol).is_single() && entry(symbol).single(symbol) == symbol) {
    sources.push_back({symbol, true, true, true});
  }
  for (const Use& use : with_key<Use>(uses_, symbol, &Use::symbol)) {
    const std::span<const char32_t> folded = symbols_of(forms_[use.form]);
    if (folded.size() > 1 && !fits_inside(folded, wanted) && !fits_at_open_end(folded, wanted))
      continue;
    sources.push_back({forms_[use.form].code_point, folded.size() == 1,
                       std::ranges::count(folded.subspan(1), symbol) == 0, folded[0] == symbol});
  }
  if (options_.canonical && syllable_type(symbol) == U_HST_LEADING_JAMO)
    find_syllables(symbol, wanted, sources);
}

std::vector<FoldTable::Holder> FoldTable::holders_of(char32_t symbol) const {
  std::vector<Holder> holders;
  const auto add_holder = [&](char32_t code_point, std::span<const char32_t> form) {
    holders.push_back({code_point, {form.begin(), form.end()}});
  };
  if (entry(symbol).is_single() && entry(symbol).single(symbol) == symbol)
    add_holder(symbol, {&symbol, 1});
  for (const Use& use : with_key<Use>(uses_, symbol, &Use::symbol))
    add_holder(forms_[use.form].code_point, symbols_of(forms_[use.form]));
  const char32_t first = options_.canonical ? compose(symbol, kFirstVowel) : 0;
  CodePoints letters;
  for (char32_t index = 0; first != 0 && index < kSyllablesPerLeading; ++index) {
    spell_syllable(first + index, letters);
    add_holder(first + index, letters.span());
  }
  return holders;
}

void FoldTable::find_syllables(char32_t leading, const Wanted& wanted,
                               std::vector<Source>& sources) const {
  const bool any = fits_at_open_end({&leading, 1}, wanted);
  const bool any_vowel = any && wanted.symbols.back() == leading;
  const auto is_typed = [&](char32_t jamo) {
    return std::ranges::binary_search(wanted.alphabet, jamo);
  };
  for (char32_t vowel = kFirstVowel; vowel < kFirstVowel + kVowels; ++vowel) {
    const char32_t open = any_vowel || is_typed(vowel) ? compose(leading, vowel) : 0;
    if (open == 0) continue;
    sources.push_back({open, false, true, true});
    for (char32_t index = 0; index < kTrailings; ++index) {
      if (any || is_typed(kFirstTrailing + index))
        sources.push_back({open + 1 + index, false, true, true});
    }
  }
}

}  // namespace skf::unicode
