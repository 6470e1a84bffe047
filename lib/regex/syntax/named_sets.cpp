#include "regex/syntax/named_sets.hpp"

#include <skipfind/skipfind.h>

#include <algorithm>
#include <map>
#include <mutex>

#include "base/lazy.hpp"
#include "regex/loose/fold_index.hpp"
#include "unicode/properties.hpp"

namespace skf::regex {
namespace {

// Asking ICU takes up to a millisecond, and a regex is compiled again at every key. So each set
// that exists is kept for the life of the process.
template <class Ask>
std::optional<CharSet> remembered(const std::string& name, Ask ask) {
  static std::mutex mutex;
  static std::map<std::string, CharSet> known;
  const std::lock_guard lock(mutex);
  if (const auto set = known.find(name); set != known.end()) return set->second;
  const std::optional<unicode::Runs> runs = ask();
  return runs ? std::optional(known.emplace(name, *runs).first->second) : std::nullopt;
}

CharSet categories(const std::string& names) {
  return *remembered(names, [&] { return unicode::runs_in_categories(names); });
}

// Kept for the life of the process, since nearly every regex needs one.
struct EscapeSets {
  CharSet digit = categories("Nd");
  CharSet horizontal = {{9, 9},           {0x20, 0x20},     {0xA0, 0xA0},
                        {0x1680, 0x1680}, {0x180E, 0x180E}, {0x2000, 0x200A},
                        {0x202F, 0x202F}, {0x205F, 0x205F}, {0x3000, 0x3000}};
  CharSet vertical = {{10, 13}, {0x85, 0x85}, {0x2028, 0x2029}};
  CharSet space = horizontal | vertical;
  CharSet word = categories("L N M Pc") | CharSet{{0x200C, 0x200D}};
};

Lazy<EscapeSets> escape_sets;

// Format characters count as printed, apart from the Arabic letter mark and the isolates.
CharSet printed_set() {
  return categories("L M N P S Zs Cf") - CharSet{{0x61C, 0x61C}, {0x2066, 0x2069}};
}

}  // namespace

const CharSet& set_of_escape(char32_t letter) {
  const EscapeSets& sets = escape_sets.get();
  switch (letter) {
    case U'd':
      return sets.digit;
    case U'h':
      return sets.horizontal;
    case U's':
      return sets.space;
    case U'v':
      return sets.vertical;
    default:
      return sets.word;
  }
}

std::optional<CharSet> posix_set(std::u32string_view name) {
  if (name == U"alnum") return categories("L N");
  if (name == U"alpha") return categories("L");
  if (name == U"ascii") return ascii_set();
  if (name == U"blank") return set_of_escape(U'h');
  if (name == U"cntrl") return categories("Cc");
  if (name == U"digit") return set_of_escape(U'd');
  if (name == U"graph") return printed_set() - set_of_escape(U'h');
  if (name == U"lower") return categories("Ll");
  if (name == U"print") return printed_set();
  if (name == U"punct") return categories("P") | (categories("S") - ~ascii_set());
  if (name == U"space") return set_of_escape(U's');
  if (name == U"upper") return categories("Lu");
  if (name == U"word") return set_of_escape(U'w');
  if (name == U"xdigit") return CharSet{{'0', '9'}, {'A', 'F'}, {'a', 'f'}};
  return std::nullopt;
}

std::optional<CharSet> property_set(const std::string& name) {
  if (name == "any") return CharSet::everything();
  if (name == "ascii") return ascii_set();
  if (name == "l&") return categories("LC");
  if (name == "xan") return categories("L N");
  if (name == "xps" || name == "xsp") return set_of_escape(U's');
  if (name == "xwd") return set_of_escape(U'w');
  if (name == "xuc") return CharSet{{'$', '$'}, {'@', '@'}, {'`', '`'}, {0xA0, kLastCodePoint}};
  const size_t separator = name.find_first_of(":=");
  if (separator == 0) return std::nullopt;
  const bool has_key = separator != std::string::npos;
  return remembered(name, [&] {
    return unicode::runs_with_property(has_key ? name.substr(0, separator) : "",
                                       has_key ? name.substr(separator + 1) : name);
  });
}

std::optional<CharSet> equivalence_class(std::u32string_view character) {
  const auto index = loose::FoldIndex::shared(unicode::FoldOptions::from(SKF_IGNORE_ACCENTS, {}));
  const auto joins = [&](char32_t mark) { return index->table().entry(mark).always_joins(); };
  if (character.empty() || character.size() > unicode::kMaxCharacterCodePoints ||
      !std::ranges::all_of(character.substr(1), joins))
    return std::nullopt;
  unicode::CodePoints scratch;
  const std::span<const char32_t> folded = index->table().fold(character, scratch);
  const loose::Key key = index->key_of({folded.data(), folded.size()});
  return index->code_points_with({{key, key}});
}

}  // namespace skf::regex
