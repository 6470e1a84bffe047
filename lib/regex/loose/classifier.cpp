#include "regex/loose/classifier.hpp"

#include "base/error.hpp"
#include "regex/syntax/named_sets.hpp"

namespace skf::regex::loose {
namespace {

std::vector<bool> classes_in(const CharSet& set, const Partition& partition) {
  std::vector<bool> is_in(partition.size());
  for (const CharSet::Run& run : set.runs()) {
    for (size_t interval = partition.interval_of(run.first); partition.starts[interval] <= run.last;
         ++interval)
      is_in[partition.classes[interval]] = true;
  }
  return is_in;
}

}  // namespace

Classifier::Classifier(std::array<Fold, 2> folds, std::span<const Recipe> recipes, bool spans_lines)
    : folds_(std::move(folds)), spans_lines_(spans_lines) {
  const CharSet lf = {{'\n', '\n'}};
  const CharSet cr = {{'\r', '\r'}};
  std::vector<const CharSet*> judged = {&lf, &cr, &set_of_escape(U'w')};
  std::array<std::vector<const CharSet*>, 2> keys;
  for (const Recipe& recipe : recipes) {
    if (!recipe.judged.runs().empty()) judged.push_back(&recipe.judged);
    if (!recipe.keys.runs().empty()) keys[recipe.caseless ? 1 : 0].push_back(&recipe.keys);
    tells_spaces_apart_ |= recipe.keys.contains(kSpaceGoesOn) != recipe.keys.contains(U' ');
  }
  tells_spaces_apart_ &= index().table().options().spacing;
  judged_ = Partition(judged);
  keys_ = {Partition(keys[0], 0, kLastKey), Partition(keys[1], 0, kLastKey)};
  if (uint64_t{judged_.size()} * keys_[0].size() * keys_[1].size() >
      kLastCodePoint - kFirstStandIn) {
    throw Problem(SKF_ERROR_LIMIT, {0, UINT64_MAX},
                  "The regex has too many different characters and sets to match loosely.");
  }
}

uint64_t Classifier::most_code_points() const {
  using unicode::kMaxCharacterCodePoints;
  const unicode::FoldOptions options = index().table().options();
  const uint64_t vanishing =
      options.typography || options.invisibles ? unicode::kMaxVanishing + 1 : 0;
  // Whether a virama joins can depend on a run of marks that is three times as long.
  return (vanishing + 6) * kMaxCharacterCodePoints;
}

CharSet Classifier::set_for(const Recipe& recipe) const {
  const size_t fold = recipe.caseless ? 1 : 0;
  const CharSet plain = recipe.keys.runs().empty()
                            ? recipe.judged
                            : recipe.judged | folds_[fold].index->code_points_with(recipe.keys);
  std::vector<CharSet::Run> runs;
  for (const CharSet::Run& run : plain.runs()) {
    if (run.first <= 0xFFFF) runs.push_back({run.first, std::min<char32_t>(run.last, 0xFFFF)});
  }
  const std::vector<bool> by_judging = classes_in(recipe.judged, judged_);
  const std::vector<bool> by_key = classes_in(recipe.keys, keys_[fold]);
  const auto row_size = static_cast<char32_t>(judged_.size());
  std::vector<CharSet::Run> single_columns;
  for (char32_t column = 0; column < row_size; ++column) {
    if (by_judging[column]) single_columns.push_back({column, column});
  }
  const CharSet columns(single_columns);
  for (size_t row = 0; row < keys_[0].size() * keys_[1].size(); ++row) {
    const char32_t first = kFirstStandIn + static_cast<char32_t>(row) * row_size;
    if (by_key[fold == 0 ? row / keys_[1].size() : row % keys_[1].size()]) {
      runs.push_back({first, first + row_size - 1});
      continue;
    }
    for (const CharSet::Run& run : columns.runs())
      runs.push_back({first + run.first, first + run.last});
  }
  const CharSet set(runs);
  return recipe.negated ? ~set : set;
}

char32_t Classifier::stand_in_for(std::span<const char32_t> character,
                                  std::optional<Key> key) const {
  if (!key && (character[0] == U'\n' || character[0] == U'\r')) key = character[0];
  size_t row = 0;
  unicode::CodePoints scratch;
  for (size_t fold = 0; fold < folds_.size(); ++fold) {
    if (keys_[fold].size() == 1) continue;
    const std::span<const char32_t> folded = folds_[fold].index->table().fold(character, scratch);
    row = row * keys_[fold].size() +
          keys_[fold].class_of(key ? *key : folds_[fold].key_of({folded.data(), folded.size()}));
  }
  return kFirstStandIn + static_cast<char32_t>(row * judged_.size()) +
         judged_.class_of(unicode::first_in_nfc(character));
}

}  // namespace skf::regex::loose
