// Lets the engines run a loose regex as they run any other. They know only sets of code points, so
// each character of the text is shown to them as one code point.
//
// A plain character is shown as itself, and each set is widened to hold it: under
// SKF_IGNORE_ACCENTS, the set for a typed e holds é. Any other, such as e with two marks, is shown
// as a stand-in from planes 15 and 16, which says all that this regex could ask about it: the class
// of the code point that it is judged by, and the class of its key.
#pragma once

#include <optional>

#include "regex/loose/fold_index.hpp"
#include "regex/syntax/partition.hpp"

namespace skf::regex::loose {

// The characters that one item of the regex takes.
struct Recipe {
  bool operator<(const Recipe& other) const {
    if (judged != other.judged) return judged < other.judged;
    if (keys != other.keys) return keys < other.keys;
    return std::pair(caseless, negated) < std::pair(other.caseless, other.negated);
  }

  CharSet judged;  // By the first code point of their NFC forms.
  CharSet keys{};  // And those with these keys.
  bool caseless = false;
  bool negated = false;
};

// One of the regex's two folds: (?i) can switch between them.
struct Fold {
  Key key_of(std::u32string_view folded) const {
    const auto typed = typed_keys.find(folded);
    return typed != typed_keys.end() ? typed->second : index->key_of(folded);
  }

  std::shared_ptr<const FoldIndex> index;  // Null if it is not used.
  std::map<std::u32string, Key, std::less<>> typed_keys;
};

class Classifier {
 public:
  // `folds` are by caselessness. Throws SKF_ERROR_LIMIT if there would be too many stand-ins.
  Classifier(std::array<Fold, 2> folds, std::span<const Recipe> recipes, bool spans_lines);

  // Both folds cut a text into the same characters.
  const FoldIndex& index() const { return *folds_[folds_[0].index ? 0 : 1].index; }
  const unicode::FoldTable& table(bool caseless) const {
    return folds_[caseless ? 1 : 0].index->table();
  }
  bool spans_lines() const { return spans_lines_; }
  // Whether a space is told from one that more white space follows.
  bool tells_spaces_apart() const { return tells_spaces_apart_; }
  // The most that one symbol has, or that telling where it ends has to read.
  uint64_t most_code_points() const;

  // For one of the recipes, or one that judges by line ends or by \w.
  CharSet set_for(const Recipe& recipe) const;
  // `key` takes the place of the character's own.
  char32_t stand_in_for(std::span<const char32_t> character, std::optional<Key> key) const;

 private:
  static constexpr char32_t kFirstStandIn = 0xF0000;

  std::array<Fold, 2> folds_;
  bool spans_lines_;
  bool tells_spaces_apart_ = false;
  Partition judged_;
  std::array<Partition, 2> keys_;
};

}  // namespace skf::regex::loose
