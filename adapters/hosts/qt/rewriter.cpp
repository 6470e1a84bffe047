#include "rewriter.hpp"

#include <QTextBlock>
#include <QTextDocument>

#include "document_text.hpp"

namespace skipfind {

bool Rewriter::make(skf_range match, QStringView text, std::span<const skf_copy> copies) {
  match_ = {static_cast<int>(match.start), static_cast<int>(match.end)};
  text_ = text;
  splices_.clear();
  sources_.trace(match_, text_, copies);
  if (copies.empty()) {
    plan_plainly(match_, {0, static_cast<int>(text_.size())});
  } else {
    plan_around_what_stays();
  }
  if (std::ranges::any_of(splices_, [&](const Splice& one) { return breaks_structure(one.old); }))
    return false;
  // From the end, so that the positions still to come stay right. Two may insert at one place.
  std::ranges::reverse(splices_);
  std::ranges::stable_sort(splices_, std::greater(),
                           [](const Splice& one) { return std::pair(one.old.start, one.old.end); });
  for (const Splice& splice : splices_) apply(splice);
  return true;
}

void Rewriter::apply(const Splice& splice) {
  // Qt gives a paragraph that is deleted from its start the format of the next. With its new text
  // put in first, it keeps its own.
  const int line_end = next_line_end(splice.old);
  const bool inserts_first = splice.old.start < line_end && line_end < splice.old.end;
  cursor_.setPosition(splice.old.start);
  if (!inserts_first) cursor_.setPosition(splice.old.end, QTextCursor::KeepAnchor);
  for (const auto& [run, format] : splice.runs) cursor_.insertText(run, format);
  if (inserts_first)
    cursor_.setPosition(cursor_.position() + splice.old.length(), QTextCursor::KeepAnchor);
  cursor_.removeSelectedText();
}

// Qt would widen such a range to whole cells, and empty them. A rule is searched as an empty line.
bool Rewriter::breaks_structure(Span old) const {
  const auto is_rule = [&](int position) {
    return document_.findBlock(position).blockFormat().hasProperty(
        QTextFormat::BlockTrailingHorizontalRulerWidth);
  };
  for (int at = next_line_end(old); at < old.end; at = next_line_end({at + 1, old.end})) {
    if (is_frame_edge(document_.characterAt(at)) || is_rule(at) || is_rule(at + 1)) return true;
  }
  // Text may follow a rule in its block, but none is put into an empty one.
  return old.empty() && document_.findBlock(old.start).length() == 1 && is_rule(old.start);
}

int Rewriter::next_line_end(Span old) const {
  while (old.start < old.end && !is_line_end(document_.characterAt(old.start))) ++old.start;
  return old.start;
}

void Rewriter::plan_around_what_stays() {
  const auto length = static_cast<int>(text_.size());
  qsizetype line_ends = 0;
  for (int at = next_line_end(match_); at < match_.end; at = next_line_end({at + 1, match_.end}))
    ++line_ends;
  // With as many lines as before, every line end stays, and it is the words that move.
  const bool keeps_lines = line_ends == text_.count(u'\n');
  int limit = keeps_lines ? next_line_end(match_) : match_.end;
  int old_start = match_.start;
  int written_start = 0;
  for (int at = 0; at < length; ++at) {
    int source = sources_.of(at);
    if (keeps_lines && text_[at] == u'\n') {
      source = std::exchange(limit, next_line_end({limit + 1, match_.end}));
    } else if (source < old_start || source >= limit || !can_stay(at, source)) {
      continue;
    }
    plan_with_sources({old_start, source}, {written_start, at});
    old_start = source + 1;
    written_start = at + 1;
  }
  plan_with_sources({old_start, match_.end}, {written_start, length});
}

// Half of a surrogate pair stays only with the other half.
bool Rewriter::can_stay(int at, int position) const {
  const int other = text_[at].isHighSurrogate() ? 1 : text_[at].isLowSurrogate() ? -1 : 0;
  return is_read_as(document_.characterAt(position), text_[at]) && at + other >= 0 &&
         at + other < text_.size() &&
         is_read_as(document_.characterAt(position + other), text_[at + other]);
}

// Only what differs is touched, so the rest keeps its formats and its images, and a line end that
// both texts have stays a heading's, an item's, a cell's or a <br>.
void Rewriter::plan_plainly(Span old, Span written) {
  const bool is_beside_group = old.empty() && !match_.empty();
  const auto ends_block = [&](int at) {
    return document_.characterAt(old.start + at) != QChar::LineSeparator;
  };
  for (const Difference& one : differences(
           sources_.old_text(old), text_.sliced(written.start, written.length()), ends_block)) {
    const Span gone = {old.start + one.old.start, old.start + one.old.end};
    if (one.written.empty()) {
      plan_deletion(gone);
      continue;
    }
    // What a group has carried elsewhere has taken its link along.
    const bool has_moved = !gone.empty() && sources_.carries(gone.start);
    splices_.push_back(
        {gone,
         {{text_.sliced(written.start + one.written.start, one.written.length()).toString(),
           format_for(gone, is_beside_group || has_moved)}}});
  }
}

// Where lines go, a <br> beside them may as well go in the place of a paragraph's end among them,
// and then no two paragraphs are joined.
void Rewriter::plan_deletion(Span old) {
  int kept = old.end;
  for (int at = next_line_end(old); at < old.end; at = next_line_end({at + 1, old.end})) {
    if (document_.characterAt(at) != QChar::LineSeparator) kept = at;
  }
  const auto is_free_break = [&](int at) {
    return at >= 0 && document_.characterAt(at) == QChar::LineSeparator &&
           (splices_.empty() || splices_.back().old.end <= at);
  };
  if (kept != old.end && is_free_break(old.start - 1)) {
    --old.start;
  } else if (kept != old.end && old.end == match_.end && is_free_break(old.end)) {
    ++old.end;
  } else {
    kept = old.end;
  }
  for (const Span part : {Span{old.start, kept}, Span{std::min(kept + 1, old.end), old.end}}) {
    if (!part.empty()) splices_.push_back({part, {}});
  }
}

void Rewriter::plan_with_sources(Span old, Span written) {
  if (old.empty() && written.empty()) return;
  if (sources_.is_typed(written)) return plan_plainly(old, written);

  const QTextCharFormat own_format = format_for(old, true);
  auto& runs = splices_.emplace_back(Splice{old, {}}).runs;
  for (int at = written.start; at < written.end; ++at) {
    const int source = sources_.lender_of(at);
    const bool is_carried = source != Sources::kTyped;
    const QTextCharFormat format = is_carried ? sources_.old_format(source) : own_format;
    if (runs.empty() || runs.back().second != format) runs.emplace_back(QString(), format);
    const bool is_break =
        is_carried && text_[at] == u'\n' && sources_.old_unit(source) == QChar::LineSeparator;
    runs.back().first += is_break ? QChar(QChar::LineSeparator) : text_[at];
  }
}

// The template's own text takes the format of the first character that it replaces, or of the
// nearest one in the match. It is never an image, and does not join a link that it is put beside.
QTextCharFormat Rewriter::format_for(Span old, bool is_beside_group) {
  QTextCharFormat format;
  if (match_.empty() || (old.empty() && old.start > match_.start) ||
      is_line_end(document_.characterAt(old.start))) {
    cursor_.setPosition(old.start);
    format = cursor_.charFormat();
  } else {
    format = format_at(cursor_, old.start);
  }
  const auto is_inside_link = [&] {
    return old.start > 0 && format_at(cursor_, old.start - 1).anchorHref() == format.anchorHref() &&
           document_.characterAt(old.end) != QChar::ParagraphSeparator &&
           format_at(cursor_, old.end).anchorHref() == format.anchorHref();
  };
  if (format.objectType() != QTextFormat::NoObject ||
      (is_beside_group && format.isAnchor() && !is_inside_link())) {
    format = cursor_.blockCharFormat();
  }
  format.clearProperty(QTextFormat::ObjectType);
  return format;
}

}  // namespace skipfind
