#include "bar/syntax.hpp"

namespace skf::bar {

void Syntax::follow(const skf_edit& edit) {
  if (reading_) {
    reading_->edited_at(edit.offset);
    known_until_ = reading_->offset();
    tokens_.apply(tokens_.following(edit));
    return;
  }
  if (std::max(known_until_, unedited_.end) == 0) return;
  is_patched_ = true;
  if (is_empty(unedited_)) unedited_ = {0, known_until_};
  unedited_ = after_edit(unedited_, edit);
  unedited_.start = std::clamp(edit.offset + edit.inserted, unedited_.start, unedited_.end);
  const auto splice = tokens_.following(edit);
  // What was typed may start a token with the code before it, as * does after /.
  known_until_ =
      std::min(known_until_, splice.index == 0 ? 0 : tokens_[splice.index - 1].range.end);
  tokens_.apply(splice);
}

void Syntax::add(const SyntaxAnswer& answer) {
  const skf_range covered = answer.covered;
  // An edit has come since it was asked for.
  if (covered.start > known_until_) return;
  auto splice = tokens_.around(covered);
  const std::vector<Token> old = std::exchange(splice.items, {});
  const auto add_part = [&](Token token, skf_range bounds) {
    token.range = {std::max(token.range.start, bounds.start),
                   std::min(token.range.end, bounds.end)};
    if (token.range.start < token.range.end) splice.items.push_back(token);
  };
  for (const Token& token : old) add_part(token, {0, covered.start});
  for (size_t index = 0; index < answer.ranges.size(); ++index)
    add_part({answer.ranges[index], answer.tags[index]}, covered);
  for (const Token& token : old) add_part(token, {covered.end, UINT64_MAX});
  tokens_.apply(splice);

  known_until_ = covered.end;
  if (answer.rest_is_unchanged && covered.end >= unedited_.start)
    known_until_ = std::max(known_until_, unedited_.end);
  // The old tokens hold only past the new ones, which may have been read in another state.
  unedited_.start = std::max(unedited_.start, known_until_);
  if (unedited_.start >= unedited_.end) unedited_ = {};
}

void Syntax::read_more(const skf_text& text, lexer::Rule language) {
  // If memory runs out, the bar may try again, and must not have passed over the slice.
  if (!reading_ || reading_->offset() != known_until_) reading_.emplace(language);
  const uint64_t start = reading_->offset();
  const lexer::Tokens found = reading_->read_more(text);
  add({{start, reading_->offset()}, found.ranges, found.tags.data(), false});
}

Places Syntax::places(uint32_t where, const Ranges& scope, bool is_complete) const {
  const uint32_t wanted_tag = where == SKF_BAR_IN_COMMENTS  ? uint32_t{SKF_BAR_COMMENT}
                              : where == SKF_BAR_IN_STRINGS ? uint32_t{SKF_BAR_STRING}
                                                            : 0;
  const uint64_t end = is_complete ? UINT64_MAX : known_until_;
  Ranges wanted;
  std::vector<uint64_t> token_ends;
  const auto pass = [&](skf_range range, uint32_t tag) {
    if (tag != wanted_tag || is_empty(range)) return;
    if (wanted.empty() || wanted.back().end != range.start) wanted.push_back(range);
    wanted.back().end = range.end;
  };
  uint64_t offset = 0;
  for (size_t index = 0; index < tokens_.size() && offset < end; ++index) {
    const Token token = tokens_[index];
    const skf_range range = clipped(token.range, end);
    pass({offset, range.start}, 0);
    pass(range, token.tag);
    const bool goes_on = index + 1 < tokens_.size() && tokens_[index + 1].tag == token.tag &&
                         tokens_[index + 1].range.start == range.end;
    if (!goes_on) token_ends.push_back(range.end);
    offset = range.end;
  }
  pass({offset, end}, 0);
  if (!is_complete && !wanted.empty() && wanted.back().end == end) wanted.pop_back();

  Places places = {intersection(wanted, scope)};
  auto token_end = token_ends.begin();
  for (const skf_range& range : places.ranges) {
    while (token_end != token_ends.end() && *token_end < range.start) ++token_end;
    places.follows_token.push_back(token_end != token_ends.end() && *token_end == range.start);
  }
  return places;
}

}  // namespace skf::bar
