#include "bar/near_miss.hpp"

namespace skf::bar {
namespace {

enum class Kind : uint8_t { kOutsideScope, kEverywhere, kSetFlags, kClearFlags };

struct Change {
  Kind kind;
  uint32_t flags;
  const char* phrase;
};

// The likeliest first: an option that was left on, then a looser reading of the same letters, then
// another syntax, and last other letters.
constexpr Change kChanges[] = {
    {Kind::kOutsideScope, 0, "$ outside the selection"},
    {Kind::kEverywhere, 0, "$ if code, comments and strings are all searched"},
    {Kind::kSetFlags, SKF_IGNORE_CASE, "$ if case is ignored"},
    {Kind::kClearFlags, SKF_SMART_CASE, "$ if case is ignored"},
    {Kind::kSetFlags, SKF_IGNORE_ACCENTS, "$ if accents are ignored"},
    {Kind::kClearFlags, SKF_WHOLE_WORD, "$ inside longer words"},
    {Kind::kSetFlags, SKF_ANY_SPACING, "$ if spacing is ignored"},
    {Kind::kSetFlags, SKF_IGNORE_TYPOGRAPHY, "$ with other quotes, dashes or spaces"},
    {Kind::kSetFlags, SKF_IGNORE_INVISIBLES, "$ if invisible characters are ignored"},
    {Kind::kSetFlags, SKF_COMPATIBILITY, "$ with ligatures or other widths"},
    {Kind::kSetFlags, SKF_IGNORE_KANA, "$ in the other kana"},
    {Kind::kClearFlags, SKF_REGEX, "$ as plain text"},
    {Kind::kSetFlags, SKF_REGEX, "$ as a regex"},
    {Kind::kClearFlags, SKF_VIM, "$ in the usual dialect"},
    {Kind::kSetFlags, SKF_REGEX | SKF_VIM, "$ in Vim's dialect"},
    {Kind::kSetFlags, SKF_ANY_STYLE, "$ in any naming style"},
    {Kind::kSetFlags, SKF_TYPOS, "$ if typos are allowed"},
};

Choices changed(Choices choices, const Change& change) {
  if (change.kind == Kind::kEverywhere && choices.where() != 0) choices.set(choices.where(), false);
  for (const skf_bar_option& option : options()) {
    if ((option.flag & change.flags) != 0)
      choices.set(option.number, (change.kind == Kind::kSetFlags) != (option.flag_when_off != 0));
  }
  return choices;
}

}  // namespace

bool NearMiss::work(const Slice& slice, const Documents& documents, const Choices& choices) {
  const Document& document = *documents.present();
  const Form& form = documents.form();
  search::Deadline deadline = slice.deadline();
  for (; !found_ && next_change_ < std::size(kChanges); ++next_change_, finder_.reset()) {
    const Change& change = kChanges[next_change_];
    const bool drops_scope = change.kind == Kind::kOutsideScope;
    const Choices tried = changed(choices, change);
    if (!finder_) {
      const Form other(tried, documents.abilities(), form.needle, {});
      if (drops_scope ? !document.scope().is_set() : other.has_search_of(form)) continue;
      const Compiled compiled(other.query_for(document.facts()));
      // One that can be empty matches everywhere, and is never what was meant.
      if (!compiled.pattern || compiled.pattern->can_be_empty) continue;
      finder_ = std::make_unique<finder::Finder>();
      aim(*finder_, compiled.pattern, document.area(other.where, !drops_scope));
    }
    if (deadline.passed()) return false;
    try {
      skf_progress progress{};
      if (finder_->count(slice.text, slice.budget_us, progress) != SKF_OK) return false;
      if (progress.matches != 0)
        found_ = {tried, drops_scope, says::near_miss(change.phrase, progress.matches)};
    } catch (const Error& error) {
      if (error.status != SKF_ERROR_TOO_COSTLY) throw;
    }
  }
  return true;
}

}  // namespace skf::bar
