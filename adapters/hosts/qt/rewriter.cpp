#include "rewriter.hpp"

#include <QTextDocument>

#include "document_text.hpp"

namespace skipfind {
namespace {

// Whether a unit of new text is how the search read this one of the document.
bool is_read_as(QChar old, QChar unit) {
  return unit == old || (unit == u'\n' && is_line_end(old)) ||
         (unit == u' ' && old == kNoBreakSpace);
}

}  // namespace

void Rewriter::make(const skf_bar_change& change) {
  match_ = {static_cast<int>(change.range.start), static_cast<int>(change.range.end)};
  text_ = QStringView(static_cast<const char16_t*>(change.text.data),
                      static_cast<qsizetype>(change.text.length));
  const auto length = static_cast<int>(text_.size());
  if (change.copy_count == 0) return rewrite(match_, {0, length});

  trace_sources(change);
  stays_.assign(sources_.size(), false);
  moved_.resize(sources_.size());
  for (int at = 0, passed = match_.start; at < length; ++at) {
    const int source = sources_[at];
    if (source == kNoSource) continue;
    const QChar old = document_.characterAt(source);
    const bool is_same = is_read_as(old, text_[at]);
    stays_[at] = source >= passed && source < match_.end && can_stay(at, source);
    if (stays_[at]) {
      passed = source + 1;
    } else {
      // A cell's edge cannot be copied.
      const bool is_copied = is_same && (!is_line_end(old) || old == QChar::LineSeparator);
      moved_[at] = {is_copied ? old : text_[at], format_at(source)};
    }
  }

  // From the end, so that the positions still to come stay right.
  int old_end = match_.end;
  int written_end = length;
  for (int at = length - 1; at >= -1; --at) {
    if (at >= 0 && !stays_[at]) continue;
    rewrite_with_sources({at < 0 ? match_.start : sources_[at] + 1, old_end},
                         {at + 1, written_end});
    if (at >= 0) old_end = sources_[written_end = at];
  }
}

// Half of a surrogate pair stays only with the other half.
bool Rewriter::can_stay(int at, int position) const {
  const int other = text_[at].isHighSurrogate() ? 1 : text_[at].isLowSurrogate() ? -1 : 0;
  return is_read_as(document_.characterAt(position), text_[at]) && at + other >= 0 &&
         at + other < text_.size() &&
         is_read_as(document_.characterAt(position + other), text_[at + other]);
}

void Rewriter::trace_sources(const skf_bar_change& change) {
  sources_.assign(static_cast<size_t>(text_.size()), kNoSource);
  int growth = 0;  // From changes of case so far.
  for (const skf_copy& copy : std::span(change.copies, change.copy_count)) {
    const int at = static_cast<int>(copy.at) + growth;
    if (at < 0 || !trace(copy.from, at, false)) continue;
    const auto length = static_cast<int>(copy.from.end - copy.from.start);
    growth += trace(copy.from, at, true).value_or(at) - at - length;
  }
}

// Where the group's text ends in the new text, in any case of its letters, if it starts at `from`.
std::optional<int> Rewriter::trace(skf_range group, int from, bool record) {
  if (find_bar::is_empty(group)) return from;
  for (auto source = static_cast<int>(group.start); source < static_cast<int>(group.end);
       ++source) {
    if (from >= text_.size()) return std::nullopt;
    const QChar old = document_.characterAt(source);
    qsizetype length = 1;
    if (!is_read_as(old, text_[from]) && !old.isSurrogate()) {
      // A letter may become several, as ß does, or one that depends on its language or place.
      if (!old.isLetter() && !old.isMark() && old.toCaseFolded() != text_[from].toCaseFolded())
        return std::nullopt;
      for (const QString& cased : {QString(old).toUpper(), QString(old).toLower()}) {
        if (text_.mid(from).startsWith(cased, Qt::CaseInsensitive))
          length = std::max(length, cased.size());
      }
    }
    if (record) std::fill_n(sources_.begin() + from, length, source);
    from += static_cast<int>(length);
  }
  return from;
}

// What both texts start or end with is left alone, and so keeps its formats and its images.
void Rewriter::rewrite(Stretch old, Stretch written) {
  const auto is_kept = [&](int at, int position) {
    const QChar unit = document_.characterAt(position);
    // A space that the user typed is meant as one, even where it replaces a no-break space.
    return !unit.isSurrogate() && (unit == text_[at] || (text_[at] == u'\n' && is_line_end(unit)));
  };
  const bool is_beside_group = old.empty() && !match_.empty();
  for (; !old.empty() && !written.empty() && is_kept(written.start, old.start); ++old.start)
    ++written.start;
  for (; !old.empty() && !written.empty() && is_kept(written.end - 1, old.end - 1); --old.end)
    --written.end;
  if (old.empty() && written.empty()) return;

  const QTextCharFormat format = format_for(old, is_beside_group);
  cursor_.setPosition(old.start);
  cursor_.setPosition(old.end, QTextCursor::KeepAnchor);
  cursor_.insertText(text_.sliced(written.start, written.end - written.start).toString(), format);
}

void Rewriter::rewrite_with_sources(Stretch old, Stretch written) {
  const auto is_carried = [](int source) { return source != kNoSource; };
  if (std::none_of(sources_.begin() + written.start, sources_.begin() + written.end, is_carried))
    return rewrite(old, written);

  const QTextCharFormat own_format = format_for(old, true);
  const auto format_of = [&](int at) -> const QTextCharFormat& {
    return is_carried(sources_[at]) ? moved_[at].second : own_format;
  };
  cursor_.setPosition(old.start);
  cursor_.setPosition(old.end, QTextCursor::KeepAnchor);
  QString run;
  for (int at = written.start; at < written.end; ++at) {
    run += is_carried(sources_[at]) ? moved_[at].first : text_[at];
    if (at + 1 == written.end || format_of(at + 1) != format_of(at))
      cursor_.insertText(std::exchange(run, {}), format_of(at));
  }
}

// A cursor has the format of the character before it, or at a paragraph's start the one after.
QTextCharFormat Rewriter::format_at(int position) {
  const bool ends_paragraph = document_.characterAt(position) == QChar::ParagraphSeparator;
  cursor_.setPosition(ends_paragraph ? position : position + 1);
  return cursor_.charFormat();
}

// The template's own text takes the format of the first character that it replaces, or of the
// nearest one in the match. It is never an image, and does not join a link that it is put beside.
QTextCharFormat Rewriter::format_for(Stretch old, bool is_beside_group) {
  QTextCharFormat format;
  if (match_.empty()) {
    cursor_.setPosition(old.start);
    format = cursor_.charFormat();
  } else {
    format = format_at(old.empty() && old.start > match_.start ? old.start - 1 : old.start);
  }
  const auto is_inside_link = [&] {
    return old.start > 0 && format_at(old.start - 1).anchorHref() == format.anchorHref() &&
           document_.characterAt(old.end) != QChar::ParagraphSeparator &&
           format_at(old.end).anchorHref() == format.anchorHref();
  };
  if (format.objectType() != QTextFormat::NoObject ||
      (is_beside_group && format.isAnchor() && !is_inside_link())) {
    format = cursor_.blockCharFormat();
  }
  format.clearProperty(QTextFormat::ObjectType);
  return format;
}

}  // namespace skipfind
