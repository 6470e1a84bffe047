#include "match_cursor.hpp"

#include <algorithm>

namespace cli {

MatchCursor::MatchCursor(const skipfind::Pattern& pattern, const skf_text& text, skf_range scope,
                         uint64_t from, const std::optional<skf_replacement>& replacement)
    : finder_(pattern.api()), text_(text), replacement_(replacement), starts_{from, UINT64_MAX} {
  finder_.set_pattern(pattern);
  finder_.set_scope({scope});
}

std::optional<skf_range> MatchCursor::peek(uint64_t numbered) {
  while (next_ == batch_.size()) {
    if (is_last_batch_) return std::nullopt;
    next_ = 0;
    if (!replacement_) {
      is_last_batch_ = finder_.list(text_, starts_, batch_);
      continue;
    }
    replacement_->numbered = numbered;
    const skipfind::Finder::Changes changes = finder_.changes(text_, replacement_, starts_);
    is_last_batch_ = changes.done;
    changes_ = changes.first;
    batch_.clear();
    for (const skf_change& change : changes) batch_.push_back(change.match);
  }
  return batch_[next_];
}

void MatchCursor::pass_over() {
  starts_.start = batch_[next_].start + 1;
  is_last_batch_ = false;
  next_ = batch_.size();
}

NewText MatchCursor::new_text() {
  const auto copies_in_match = [this] {
    const skf_range match = batch_[next_ - 1];
    std::vector<skf_copy> copies;
    for (const auto& [from, at] : finder_.copies(next_ - 1)) {
      const skf_range inside = {std::max(from.start, match.start), std::min(from.end, match.end)};
      if (inside.start >= inside.end) continue;
      copies.push_back(
          {{inside.start - match.start, inside.end - match.start}, at + inside.start - from.start});
    }
    return copies;
  };
  const skf_span text = changes_[next_ - 1].text;
  return {{static_cast<const char*>(text.data), text.length}, copies_in_match};
}

}  // namespace cli
