// The list's rows that one document has on the screen, made a slice at a time.
#pragma once

#include "bar/documents.hpp"
#include "bar/matches_at.hpp"
#include "bar/reading.hpp"

namespace skf::bar {

// Which rows those are. Two that are equal look the same, but for their ticks and totals.
struct RowSpan {
  bool operator==(const RowSpan&) const = default;

  uint64_t document;
  uint64_t version;  // Of its search.
  uint64_t first_match;
  size_t match_count;
  std::optional<NewText> new_text;
};

struct Row {
  skf_range match;
  uint32_t term = 0;
  LineIndex::Place place{};
  Context context{};
  std::optional<std::string> new_text{};
};

class Rows {
 public:
  explicit Rows(RowSpan span)
      : span_(std::move(span)), finding_(MatchesAt(span_.first_match, span_.match_count)) {}

  const RowSpan& span() const { return span_; }
  bool is_done() const { return !finding_ && !starts_ && described_ == rows_.size(); }
  void work(Document& document, const Slice& slice);
  // Fewer than were wanted if the text is not what was counted.
  const std::vector<Row>& rows() const { return rows_; }

 private:
  void add_new_texts(Document& document, const Slice& slice);

  RowSpan span_;
  std::optional<MatchesAt> finding_;
  std::vector<Row> rows_;
  std::optional<Range> starts_;  // Of the matches that have yet to get their new text.
  size_t with_new_text_ = 0;
  size_t described_ = 0;
};

}  // namespace skf::bar
