#include "bar/options.hpp"

#include <bit>

namespace skf::bar {
namespace {

constexpr const char* kFindMore = "Find more";
constexpr const char* kWhere = "Where to search";
constexpr const char* kCapitals = "Capitals";
constexpr const char* kLetters = "Letters and digits";
constexpr const char* kSyntax = "Needle and edges";

struct Keys {
  char letter = 0;
  const char* usual = "";
  const char* on_mac = "";
};

constexpr skf_bar_option button(uint32_t number, const char* key, const char* label,
                                const char* description, uint32_t flag, Keys keys) {
  const bool flag_when_off = flag == SKF_IGNORE_CASE || flag == SKF_IGNORE_ACCENTS;
  return {.size = sizeof(skf_bar_option),
          .number = number,
          .flag = flag,
          .flag_when_off = flag_when_off ? 1U : 0U,
          .initially_on = flag == SKF_IGNORE_ACCENTS ? 1U : 0U,
          .letter = static_cast<uint32_t>(keys.letter),
          .key = key,
          .label = label,
          .description = description,
          .group = nullptr,
          .keys = keys.usual,
          .mac_keys = keys.on_mac};
}

constexpr skf_bar_option item(uint32_t number, const char* key, const char* description,
                              const char* group, uint32_t flag = 0) {
  skf_bar_option option = button(number, key, nullptr, description, flag, {});
  option.initially_on = flag == SKF_ANY_NEWLINE ? 1 : 0;
  option.group = group;
  return option;
}

// Numbers and keys are released, and never change.
constexpr skf_bar_option kOptions[] = {
    button(SKF_BAR_MATCH_CASE, "case", "Case", "Match case", SKF_IGNORE_CASE,
           {'C', "Alt+C", "⌥⌘C"}),
    button(SKF_BAR_WHOLE_WORD, "word", "Word", "Whole words only", SKF_WHOLE_WORD,
           {'W', "Alt+W", "⌥⌘W"}),
    button(SKF_BAR_MATCH_ACCENTS, "accents", "Accents", "Match accents", SKF_IGNORE_ACCENTS, {}),
    button(SKF_BAR_REGEX, "regex", "Regex", "Regular expression", SKF_REGEX, {'R', "Alt+R", "⌥⌘R"}),
    button(SKF_BAR_IN_SELECTION, nullptr, "Selection", "Search in the selection only", 0,
           {'L', "Alt+L", "⌥⌘L"}),
    button(SKF_BAR_KEEP_CASE, "keep-case", "Keep case", "Keep the case of what is replaced", 0,
           {'P', "Alt+P", "⌥⌘P"}),
    item(SKF_BAR_TYPOS, "typos", "Allow typos", kFindMore, SKF_TYPOS),
    item(SKF_BAR_ANY_STYLE, "any-style", "Any naming style: pageSize, page_size", kFindMore,
         SKF_ANY_STYLE),
    item(SKF_BAR_ANY_WORD, "any-word", "Any of these words", kFindMore, SKF_ANY_TERM),
    item(15, "spacing", "Any spacing alike", kFindMore, SKF_ANY_SPACING),
    item(14, "typography", "Plain and fancy punctuation alike", kFindMore, SKF_IGNORE_TYPOGRAPHY),
    item(SKF_BAR_IN_CODE, nullptr, "In code only", kWhere),
    item(SKF_BAR_IN_COMMENTS, nullptr, "In comments only", kWhere),
    item(SKF_BAR_IN_STRINGS, nullptr, "In strings only", kWhere),
    item(SKF_BAR_ALL_DOCUMENTS, nullptr, "In all documents", kWhere),
    item(6, "smart-case", "Smart case: a capital makes case count", kCapitals, SKF_SMART_CASE),
    item(7, "full-fold", "Let ss match ß", kCapitals, SKF_FULL_FOLD),
    item(8, "turkic", "Turkish dotted and dotless i", kCapitals, SKF_TURKIC),
    item(10, "width", "Fullwidth and halfwidth alike", kLetters, SKF_IGNORE_WIDTH),
    item(11, "compatibility", "Ligatures and their letters alike", kLetters, SKF_COMPATIBILITY),
    item(12, "kana", "Hiragana and katakana alike", kLetters, SKF_IGNORE_KANA),
    item(13, "variants", "Variants of letters and digits alike", kLetters, SKF_IGNORE_VARIANTS),
    item(17, "invisibles", "Ignore invisible characters", kLetters, SKF_IGNORE_INVISIBLES),
    item(9, "canonical", "Composed and decomposed alike in every regex", kLetters, SKF_CANONICAL),
    item(21, "escapes", R"(Escapes: \n, \t, \u{HEX})", kSyntax, SKF_ESCAPES),
    item(22, "across-lines", "A regex may match across lines", kSyntax, SKF_ACROSS_LINES),
    item(SKF_BAR_VIM, "vim", "A regex is in Vim's dialect", kSyntax, SKF_VIM),
    item(16, "newline", "All line ends alike", kSyntax, SKF_ANY_NEWLINE),
    item(18, "grapheme", "Whole visible characters only", kSyntax, SKF_WHOLE_GRAPHEME),
    item(19, "open-end", "The last character may be unfinished", kSyntax, SKF_OPEN_END),
    item(20, "overlapping", "Overlapping matches", kSyntax, SKF_OVERLAPPING),
};

constexpr uint64_t kAll = bit_of(std::size(kOptions)) - 1;
constexpr uint64_t kPlaces =
    bit_of(SKF_BAR_IN_CODE) | bit_of(SKF_BAR_IN_COMMENTS) | bit_of(SKF_BAR_IN_STRINGS);
constexpr uint64_t kVariations = bit_of(SKF_BAR_TYPOS) | bit_of(SKF_BAR_ANY_STYLE);

constexpr uint32_t kForOneSpelling = SKF_OVERLAPPING | SKF_OPEN_END;
constexpr uint32_t kForOneNeedle = kForOneSpelling | SKF_TYPOS | SKF_ANY_STYLE;
constexpr uint32_t kForLiterals = kForOneNeedle | SKF_ESCAPES | SKF_ANY_NEWLINE | SKF_ANY_TERM;
constexpr uint32_t kForRegexes = SKF_ACROSS_LINES | SKF_VIM;
constexpr uint32_t kWaysToIgnoreCase = SKF_SMART_CASE | SKF_FULL_FOLD | SKF_TURKIC;

}  // namespace

std::span<const skf_bar_option> options() { return kOptions; }

Choices::Choices() {
  for (const skf_bar_option& option : kOptions)
    on_ |= uint64_t{option.initially_on} << option.number;
}

void Choices::set(uint32_t option, bool on) {
  for (const uint64_t rivals : {kPlaces, kVariations}) {
    if (on && (rivals & bit_of(option)) != 0) on_ &= ~rivals;
  }
  on_ = on ? on_ | bit_of(option) : on_ & ~bit_of(option);
}

uint64_t Choices::in_use(Abilities abilities) const {
  uint32_t idle = is_on(SKF_BAR_REGEX) ? kForLiterals : kForRegexes;
  if (is_on(SKF_BAR_ANY_WORD)) idle |= kForOneNeedle;
  if ((on_ & kVariations) != 0) idle |= kForOneSpelling;
  if (is_on(SKF_BAR_VIM)) idle = (idle | SKF_ACROSS_LINES) & ~uint32_t{SKF_ANY_NEWLINE};
  if (is_on(SKF_BAR_MATCH_CASE)) idle |= kWaysToIgnoreCase;
  // Going through all documents, the user may come to one with no syntax, which must change
  // nothing.
  const bool has_syntax =
      abilities.has_syntax || (abilities.offers_syntax && is_on(SKF_BAR_ALL_DOCUMENTS));
  uint64_t used = has_syntax ? kAll : kAll & ~kPlaces;
  if (!abilities.offers_documents) used &= ~bit_of(SKF_BAR_ALL_DOCUMENTS);
  for (const skf_bar_option& option : kOptions) {
    if ((option.flag & idle) != 0) used &= ~bit_of(option.number);
  }
  return used;
}

uint32_t Choices::flags() const {
  const uint64_t used = in_use({});
  uint32_t flags = SKF_SMART_CANONICAL;
  for (const skf_bar_option& option : kOptions) {
    if ((used & bit_of(option.number)) != 0 && is_on(option.number) != (option.flag_when_off != 0))
      flags |= option.flag;
  }
  // Only a decomposed character has parts to leave unfinished.
  if ((flags & SKF_OPEN_END) != 0) flags |= SKF_CANONICAL;
  return flags;
}

uint32_t Choices::where() const {
  return (on_ & kPlaces) == 0 ? 0 : static_cast<uint32_t>(std::countr_zero(on_ & kPlaces));
}

}  // namespace skf::bar
