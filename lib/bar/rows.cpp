#include "bar/rows.hpp"

#include "bar/survey.hpp"

namespace skf::bar {

void Rows::work(Document& document, const Slice& slice) {
  if (finding_) {
    if (!finding_->work(document.search, slice)) return;
    for (const skf_range& match : finding_->matches) rows_.push_back({match});
    finding_.reset();
    if (span_.new_text && !rows_.empty() && !document.search.pattern()->has(SKF_OVERLAPPING) &&
        !document.compiled()->mistake_in(*span_.new_text))
      starts_ = {rows_.front().match.start, rows_.back().match.start + 1};
  }
  if (starts_) add_new_texts(document, slice);
  for (search::Deadline deadline = slice.deadline(); described_ < rows_.size();) {
    Row& row = rows_[described_];
    const std::optional<LineIndex::Place> place = document.lines.place_of(slice, row.match.start);
    if (!place) return;
    row.place = *place;
    row.context = context_of(slice.text, row.match);
    row.term = term_of(document.search.pattern(), slice.text, row.match);
    ++described_;
    if (deadline.passed()) return;
  }
}

void Rows::add_new_texts(Document& document, const Slice& slice) {
  for (search::Deadline deadline = slice.deadline();;) {
    const skf_replacement replacement =
        span_.new_text->for_library(span_.first_match + with_new_text_);
    std::span<const skf_change> batch;
    const skf_status status = document.search.finder().changes(slice.text, &replacement, *starts_,
                                                               slice.budget_us, batch);
    for (const skf_change& change :
         batch.first(std::min(batch.size(), rows_.size() - with_new_text_)))
      rows_[with_new_text_++].new_text = for_display(change.text, slice.text.encoding);
    if (status == SKF_OK) return starts_.reset();
    if (deadline.passed()) return;
  }
}

}  // namespace skf::bar
