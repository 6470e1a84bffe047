#include "sources.hpp"

#include <QTextDocument>
#include <numeric>

#include "document_text.hpp"

namespace skipfind {
namespace {

// The longest stretches of a span in which each place passes the test.
std::vector<Span> stretches_where(Span whole, const std::function<bool(int)>& test) {
  std::vector<Span> stretches;
  for (int at = whole.start; at < whole.end; ++at) {
    if (!test(at)) continue;
    if (stretches.empty() || stretches.back().end != at) stretches.push_back({at, at});
    ++stretches.back().end;
  }
  return stretches;
}

}  // namespace

bool is_read_as(QChar old, QChar unit) {
  return unit == old || (unit == u'\n' && is_line_end(old));
}

// A cursor has the format of the character before it, or at a paragraph's start the one after.
QTextCharFormat format_at(QTextCursor& cursor, int position) {
  const QChar unit = cursor.document()->characterAt(position);
  const bool ends_paragraph = unit == QChar::ParagraphSeparator || is_frame_edge(unit);
  cursor.setPosition(ends_paragraph ? position : position + 1);
  return cursor.charFormat();
}

void Sources::keep_those_after(int match_end, std::span<const skf_copy> copies) {
  for (const skf_copy& copy : copies) {
    for (int at = std::max(static_cast<int>(copy.from.start), match_end);
         at < static_cast<int>(copy.from.end); ++at) {
      if (!kept_.contains(at)) kept_[at] = {document_.characterAt(at), format_at(cursor_, at)};
    }
  }
}

void Sources::trace(Span match, QStringView text, std::span<const skf_copy> copies) {
  match_ = match;
  text_ = text;
  sorted_.clear();
  if (copies.empty()) return;
  positions_.assign(static_cast<size_t>(text_.size()), kTyped);
  trace_groups(copies);
  lenders_ = sorted_ = positions_;
  std::ranges::sort(sorted_);
  const auto changes_places = [](const skf_copy& one, const skf_copy& next) {
    return next.from.end <= one.from.start;
  };
  if (std::ranges::adjacent_find(copies, changes_places) != copies.end()) trace_retyped();
}

void Sources::trace_groups(std::span<const skf_copy> copies) {
  int growth = 0;  // From changes of case so far.
  int done = 0;
  for (const skf_copy& copy : copies) {
    const auto length = static_cast<int>(copy.from.end - copy.from.start);
    const int at = start_of(copy.from, std::max(static_cast<int>(copy.at) + growth, done), done);
    if (!trace_group(copy.from, at, false)) continue;
    done = trace_group(copy.from, at, true).value_or(at);
    growth = done - static_cast<int>(copy.at) - length;
  }
}

// Typed text from `typed_start` on may have grown too, as ß does. Then the group is further on.
int Sources::start_of(skf_range group, int first, int typed_start) const {
  constexpr uint64_t kUnitsCompared = 16;
  const QString lead =
      old_text({static_cast<int>(group.start),
                static_cast<int>(std::min(group.end, group.start + kUnitsCompared))})
          .toUpper();
  for (int at = first; at <= first + 2 * (first - typed_start) && at < text_.size(); ++at) {
    if (text_.mid(at, 3 * lead.size()).toString().toUpper().startsWith(lead)) return at;
  }
  return first;
}

// Where the group's text ends in the new text, in any case of its letters, if it starts at `from`.
std::optional<int> Sources::trace_group(skf_range group, int from, bool record) {
  if (find_bar::is_empty(group)) return from;
  for (auto source = static_cast<int>(group.start); source < static_cast<int>(group.end);
       ++source) {
    if (from >= text_.size()) return std::nullopt;
    const QChar old = old_unit(source);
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
    if (record) std::fill_n(positions_.begin() + from, length, source);
    from += static_cast<int>(length);
  }
  return from;
}

// Where groups change places, the text between them is rewritten too. A stretch of it that is typed
// again just as it was lends its formats, unless there is doubt which of several it stands for.
void Sources::trace_retyped() {
  struct Twins {
    std::vector<Span> old, typed;
  };
  std::map<QString, Twins> by_text;
  for (const Span one : stretches_where(match_, [&](int at) { return !carries(at); }))
    by_text[old_text(one)].old.push_back(one);
  for (const Span one : stretches_where({0, static_cast<int>(text_.size())},
                                        [&](int at) { return of(at) == kTyped; }))
    by_text[text_.sliced(one.start, one.length()).toString()].typed.push_back(one);
  for (const auto& [text, twins] : by_text) {
    if (twins.old.size() != twins.typed.size()) continue;
    for (size_t index = 0; index < twins.old.size(); ++index) {
      const auto first = lenders_.begin() + twins.typed[index].start;
      std::iota(first, first + text.size(), twins.old[index].start);
    }
  }
}

bool Sources::is_typed(Span written) const {
  return std::all_of(positions_.begin() + written.start, positions_.begin() + written.end,
                     [](int position) { return position == kTyped; });
}

QChar Sources::old_unit(int position) const {
  return position < match_.end ? document_.characterAt(position) : kept_.at(position).unit;
}

QTextCharFormat Sources::old_format(int position) {
  return position < match_.end ? format_at(cursor_, position) : kept_.at(position).format;
}

QString Sources::old_text(Span old) const {
  QString text;
  for (int at = old.start; at < old.end; ++at) {
    const QChar unit = old_unit(at);
    text += is_line_end(unit) ? u'\n' : unit;
  }
  return text;
}

}  // namespace skipfind
