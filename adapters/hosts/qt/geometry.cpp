#include "geometry.hpp"

#include <QAbstractTextDocumentLayout>
#include <QGlyphRun>
#include <QScrollBar>
#include <QTextBlock>
#include <QTextTable>
#include <algorithm>
#include <set>
#include <utility>

namespace skipfind {
namespace {

using find_bar::Ranges;

// A paragraph that is laid out, and where it stands in the viewport.
class Paragraph {
 public:
  Paragraph(const TextWidget& widget, const QTextBlock& block) : block_(block) {
    const QRect caret = widget.cursor_rect(QTextCursor(block));
    if (line_count() == 0) return;
    const QTextLine first = line(0);
    origin_ = caret.topLeft() - QPointF(first.cursorToX(0), first.y());
  }

  int line_count() const { return block_.isVisible() ? block_.layout()->lineCount() : 0; }
  QTextLine line(int index) const { return block_.layout()->lineAt(index); }
  QPointF origin() const { return origin_; }
  qreal bottom() const { return origin_.y() + line(line_count() - 1).rect().bottom(); }
  uint64_t start() const { return static_cast<uint64_t>(block_.position()); }
  uint64_t end() const { return start() + static_cast<uint64_t>(block_.length()); }
  uint64_t offset_of(int position) const { return start() + static_cast<uint64_t>(position); }

  // The first line of which this does not hold. Qt's own searches go line by line.
  template <class IsBefore>
  int first_line_not(IsBefore is_before) const {
    int low = 0;
    for (int high = line_count(); low < high;) {
      const int middle = low + (high - low) / 2;
      if (is_before(line(middle))) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  void add_views(const QRect& area, Ranges& views) const {
    const auto is_above = [&](const QTextLine& line) {
      return origin_.y() + line.rect().bottom() < 0;
    };
    for (int index = first_line_not(is_above); index < line_count(); ++index) {
      const QTextLine shown = line(index);
      if (origin_.y() + shown.y() > area.bottom()) return;
      int low = shown.textStart();
      int high = low + shown.textLength() + 1;
      if (static_cast<uint64_t>(shown.textLength()) > find_bar::kLongLineUnits) {
        const int left = shown.xToCursor(area.left() - origin_.x());
        const int right = shown.xToCursor(area.right() - origin_.x());
        constexpr int kMargin = 100;  // For mixed scripts, whose order on the screen differs.
        low = std::max(low, std::min(left, right) - kMargin);
        high = std::min(high, std::max(left, right) + kMargin);
      }
      views.push_back({offset_of(low), offset_of(high)});
    }
  }

  void add_boxes(skf_range range, std::vector<QRectF>& boxes) {
    const auto from = static_cast<int>(std::max(range.start, start()) - start());
    const auto to = static_cast<int>(std::min(range.end, end()) - start());
    const auto ends_before = [&](const QTextLine& line) {
      return line.textStart() + line.textLength() <= from;
    };
    for (int index = std::min(first_line_not(ends_before), line_count() - 1);
         index >= 0 && index < line_count(); ++index) {
      const QTextLine shown = line(index);
      const int low = std::max(from, shown.textStart());
      const int high = std::min(to, shown.textStart() + shown.textLength());
      const auto add = [&](qreal left, qreal right) {
        boxes.push_back(
            QRectF(left, shown.y(), right - left, shown.height()).normalized().translated(origin_));
      };
      if (low < high && has_right_to_left()) {
        for (const QGlyphRun& run : shown.glyphRuns(low, high - low))
          add(run.boundingRect().left(), run.boundingRect().right());
      } else {
        const bool takes_line_end = to == block_.length() && index == line_count() - 1;
        add(shown.cursorToX(low),
            shown.cursorToX(high) + (takes_line_end ? shown.height() / 3 : 0));
      }
      if (to <= shown.textStart() + shown.textLength()) return;
    }
  }

 private:
  // Where directions mix, a range need not lie between its two ends.
  bool has_right_to_left() {
    constexpr int kLongestToRead = 100'000;
    if (!right_to_left_) {
      right_to_left_ =
          block_.length() < kLongestToRead && std::ranges::any_of(block_.text(), [](QChar unit) {
            return unit.direction() == QChar::DirR || unit.direction() == QChar::DirAL;
          });
    }
    return *right_to_left_;
  }

  QTextBlock block_;
  QPointF origin_;
  std::optional<bool> right_to_left_;
};

bool is_long(const QTextBlock& block) {
  return static_cast<uint64_t>(block.length()) > find_bar::kLongLineUnits;
}

skf_range range_of(const QTextBlock& block) {
  const auto start = static_cast<uint64_t>(block.position());
  return {start, start + static_cast<uint64_t>(block.length())};
}

QRect caret_at(const TextWidget& widget, uint64_t offset) {
  return widget.cursor_rect(cursor_over(widget.document(), {offset, offset}));
}

// Returns whether the paragraph reaches into the viewport.
bool add_views(const TextWidget& widget, const QTextBlock& block, Ranges& views) {
  const QRect area = widget.get()->viewport()->rect();
  const Paragraph paragraph(widget, block);
  if (paragraph.line_count() == 0 || paragraph.origin().y() > area.bottom() ||
      paragraph.bottom() < 0)
    return false;
  is_long(block) ? paragraph.add_views(area, views) : views.push_back(range_of(block));
  return true;
}

// A hit test in a margin makes Qt go through every paragraph below, so this makes only one.
Ranges views_by_walking(const TextWidget& widget) {
  Ranges views;
  const auto seed =
      widget.position_at({0, widget.is_rich() ? widget.get()->viewport()->height() / 2 : 0});
  const QTextBlock first =
      seed ? widget.document()->findBlock(*seed) : widget.document()->firstBlock();
  add_views(widget, first, views);
  for (const auto step : {&QTextBlock::previous, &QTextBlock::next}) {
    for (QTextBlock block = (first.*step)(); block.isValid(); block = (block.*step)()) {
      if (block.isVisible() && !add_views(widget, block, views)) break;
    }
  }
  return views;
}

// A point beside a table hits only one of the row's cells, so this gives the whole row.
std::pair<int, int> row_around(const QTextDocument& document, int position) {
  QTextTable* outermost = nullptr;
  for (QTextFrame* frame = document.frameAt(position); frame != nullptr;
       frame = frame->parentFrame()) {
    if (auto* table = qobject_cast<QTextTable*>(frame)) outermost = table;
  }
  if (outermost == nullptr) return {position, position};
  const int row = std::max(outermost->cellAt(position).row(), 0);
  const int end = outermost->cellAt(row, outermost->columns() - 1).lastPosition();
  return {std::min(position, outermost->cellAt(row, 0).firstPosition()), std::max(position, end)};
}

// In tables, paragraphs that follow one another need not be neighbours on the screen.
Ranges views_by_probing(const TextWidget& widget) {
  const QRect area = widget.get()->viewport()->rect();
  const QTextDocument& document = *widget.document();
  std::set<QTextBlock> blocks;
  std::optional<std::pair<int, int>> last_line;
  // Half a line at a time, so that none is stepped over.
  const int step = std::max(widget.get()->fontMetrics().height() / 2, 1);
  for (int y = 0; y < area.height() + step; y += step) {
    const auto left = widget.position_at({area.left(), y});
    const auto right = widget.position_at({area.right(), y});
    if (!left || !right) continue;
    const std::pair line(row_around(document, std::min(*left, *right)).first,
                         row_around(document, std::max(*left, *right)).second);
    // Both points may miss a narrow table, which then lies between what this line and the last hit.
    const auto above = std::exchange(last_line, line).value_or(line);
    if (line == above && !blocks.empty()) continue;
    for (QTextBlock block = document.findBlock(std::min(line.first, above.second));
         block.isValid() && block.position() <= std::max(line.second, above.first);
         block = block.next())
      blocks.insert(block);
  }
  Ranges views;
  for (const QTextBlock& block : blocks) {
    if (is_long(block)) {
      add_views(widget, block, views);
    } else if (block.isVisible()) {
      views.push_back(range_of(block));
    }
  }
  return views;
}

}  // namespace

Ranges views_of(const TextWidget& widget) {
  const bool has_frames = !widget.document()->rootFrame()->childFrames().isEmpty();
  Ranges parts =
      has_frames && widget.is_rich() ? views_by_probing(widget) : views_by_walking(widget);
  std::ranges::sort(parts, {}, &skf_range::start);
  Ranges views;
  for (const skf_range& part : parts) find_bar::add_view(views, part);
  return views;
}

std::vector<QRectF> boxes_of(const TextWidget& widget, std::span<const skf_range> ranges,
                             const Ranges& views) {
  std::vector<QRectF> boxes;
  std::optional<Paragraph> paragraph;
  for (const skf_range& view : views) {
    auto range = std::ranges::lower_bound(ranges, view.start, {}, &skf_range::end);
    for (; range != ranges.end() && range->start <= view.end; ++range) {
      const skf_range shown = {std::max(range->start, view.start), std::min(range->end, view.end)};
      if (find_bar::is_empty(shown) && !find_bar::is_empty(*range)) continue;
      uint64_t at = shown.start;
      do {
        if (!paragraph || at < paragraph->start() || at >= paragraph->end()) {
          const QTextBlock block = widget.document()->findBlock(static_cast<int>(at));
          if (!block.isValid()) return boxes;
          paragraph.emplace(widget, block);
        }
        paragraph->add_boxes({at, shown.end}, boxes);
        at = paragraph->end();
      } while (at < shown.end);
    }
  }
  return boxes;
}

double place_on_scroll_bar(const TextWidget& widget, uint64_t offset) {
  const QTextDocument* document = widget.document();
  const QScrollBar* bar = widget.get()->verticalScrollBar();
  const double whole = std::max(bar->maximum() + bar->pageStep(), 1);
  const QTextBlock block = document->findBlock(static_cast<int>(offset));
  if (!block.isValid()) return 1;
  const double within =
      static_cast<double>(static_cast<int>(offset) - block.position()) / block.length();
  if (!widget.is_rich()) return (block.firstLineNumber() + within * block.lineCount()) / whole;
  // Asking where a paragraph is would have Qt lay out all that lies before it.
  if (document->lastBlock().layout()->lineCount() == 0)
    return static_cast<double>(offset) / document->characterCount();
  const QRectF bounds = document->documentLayout()->blockBoundingRect(block);
  return (bounds.top() + within * bounds.height()) / whole;
}

void scroll_to_selection(const TextWidget& widget, skf_range range) {
  widget.ensure_cursor_visible();
  const int height = widget.get()->viewport()->height();
  const int line = std::max(widget.get()->fontMetrics().lineSpacing(), 1);
  const int context = std::min(find_bar::kContextLines, (height / line - 1) / 2) * line;
  // Of a match taller than the view, its start wins.
  const int down = std::min(std::max(caret_at(widget, range.end).bottom() + context - height, 0),
                            caret_at(widget, range.start).top() - context);
  const int lines = (down + (down > 0 ? line - 1 : 1 - line)) / line;
  QScrollBar* bar = widget.get()->verticalScrollBar();
  bar->setValue(bar->value() + (widget.is_rich() ? down : lines));
}

}  // namespace skipfind
