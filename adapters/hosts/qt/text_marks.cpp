#include "text_marks.hpp"

#include <QPainter>
#include <QScrollBar>
#include <QStyleOptionSlider>
#include <QTextBlock>
#include <algorithm>
#include <map>

#include "conversions.hpp"
#include "geometry.hpp"

namespace skipfind {
namespace {

using find_bar::colour_of;
using find_bar::Ranges;

constexpr int kHighlightProperty = QTextFormat::UserProperty + 0x5F1D;

bool is_highlight(const QTextEdit::ExtraSelection& selection) {
  return selection.format.hasProperty(kHighlightProperty);
}

// Returns whether that changed it.
bool assign(Ranges& kept, std::span<const skf_range> ranges) {
  if (find_bar::same_ranges(kept, ranges)) return false;
  kept.assign(ranges.begin(), ranges.end());
  return true;
}

}  // namespace

TextMarks::TextMarks(TextWidget widget)
    : widget_(std::move(widget)),
      over_text_(widget_.get()->viewport(), [this](QPainter& painter) { paint_text(painter); }),
      over_scroll_bar_(widget_.get()->verticalScrollBar(),
                       [this](QPainter& painter) { paint_scroll_bar(painter); }) {}

void TextMarks::watch_document() {
  if (document_ == widget_.document()) return;
  marked_.clear();
  document_ = widget_.document();
  document_listener_ = std::make_unique<QObject>();
  if (!document_) return;
  // Qt crashes on replacing an extra selection whose document is gone, so none may outlive it.
  QObject::connect(document_, &QObject::destroyed, document_listener_.get(),
                   [this] { set_extra_selections({}); });
  QObject::connect(document_, &QTextDocument::contentsChange, document_listener_.get(),
                   [this](int position, int removed, int added) {
                     // A change of format is announced as one of equal length.
                     if (removed == added || marked_.empty()) return;
                     const skf_edit edit = {static_cast<uint64_t>(position),
                                            static_cast<uint64_t>(removed),
                                            static_cast<uint64_t>(added)};
                     std::erase_if(marked_, [&](skf_range mark) {
                       return mark.start < edit.offset + edit.removed && edit.offset < mark.end;
                     });
                     for (skf_range& mark : marked_) {
                       if (mark.start >= edit.offset)
                         mark = {mark.start - edit.removed + edit.inserted,
                                 mark.end - edit.removed + edit.inserted};
                     }
                   });
}

void TextMarks::draw(uint32_t layer, std::span<const skf_range> ranges,
                     std::span<const uint32_t> terms) {
  watch_document();
  if (layer == SKF_BAR_SCROLL_BAR) {
    scroll_mark_terms_.assign(terms.begin(), terms.end());
    if (assign(scroll_marks_, ranges) || !terms.empty()) over_scroll_bar_.repaint(!ranges.empty());
    return;
  }
  if (layer == SKF_BAR_MATCHES) {
    match_terms_.assign(terms.begin(), terms.end());
    const size_t selected = suit_extra_selections(ranges) ? ranges.size() : 0;
    set_extra_selections(ranges.first(selected));
    if (assign(painted_matches_, ranges.subspan(selected)) || !terms.empty()) repaint_text();
    return;
  }
  if (assign(layer == SKF_BAR_SCOPE ? scope_ : current_, ranges)) repaint_text();
}

void TextMarks::mark_all(std::span<const skf_range> matches) {
  watch_document();
  if (assign(marked_, matches)) repaint_text();
}

// Extra selections lie under the text, and applications can see them. But Qt goes over a whole
// paragraph again for each one in it, at about two microseconds a unit, and shows no empty one.
bool TextMarks::suit_extra_selections(std::span<const skf_range> matches) const {
  constexpr uint64_t kMostUnitsRepainted = 2000;
  constexpr uint64_t kUnitsForEach = 20;
  uint64_t units = 0;
  return document_ && std::ranges::all_of(matches, [&](skf_range match) {
           const QTextBlock block = document_->findBlock(static_cast<int>(match.start));
           units += kUnitsForEach + static_cast<uint64_t>(block.length()) + match.end - match.start;
           return units <= kMostUnitsRepainted && !find_bar::is_empty(match);
         });
}

void TextMarks::set_extra_selections(std::span<const skf_range> matches) {
  if (selected_matches_.empty() && matches.empty()) return;
  selected_matches_.assign(matches.begin(), matches.end());
  TextWidget::ExtraSelections selections = widget_.extra_selections();
  selections.removeIf(is_highlight);
  QTextCharFormat format;
  format.setProperty(kHighlightProperty, true);
  for (size_t index = 0; index < matches.size(); ++index) {
    format.setBackground(to_qt(colour_of(SKF_BAR_MATCHES, match_terms_, index)));
    selections.append({cursor_over(document_, matches[index]), format});
    selected_matches_[index] = range_of(selections.back().cursor);  // Qt widens one across cells.
  }
  widget_.set_extra_selections(selections);
}

bool TextMarks::were_dropped() const {
  if (selected_matches_.empty()) return false;
  Ranges shown;
  for (const QTextEdit::ExtraSelection& selection : widget_.extra_selections()) {
    if (is_highlight(selection)) shown.push_back(range_of(selection.cursor));
  }
  return !find_bar::same_ranges(shown, selected_matches_);
}

void TextMarks::repaint_text() const {
  over_text_.repaint(!scope_.empty() || !painted_matches_.empty() || !current_.empty() ||
                     !marked_.empty());
}

void TextMarks::paint_text(QPainter& painter) const {
  if (!document_ || document_ != widget_.document()) return;
  const Ranges views = views_of(widget_);
  const auto fill = [&](const Ranges& ranges, find_bar::Colour colour) {
    for (const QRectF& box : boxes_of(widget_, ranges, views)) {
      if (box.width() > 0) {
        painter.fillRect(box.toRect(), to_qt(colour));
      } else if (&ranges != &scope_) {
        painter.fillRect(box.adjusted(-1, 0, 1, 0).toRect(), to_qt(colour_of(SKF_BAR_SCROLL_BAR)));
      }
    }
  };
  // On a light page this tints the background and leaves dark letters as they are.
  const bool light = widget_.get()->palette().color(QPalette::Base).lightness() > 127;
  if (light) painter.setCompositionMode(QPainter::CompositionMode_Multiply);
  fill(scope_, colour_of(SKF_BAR_SCOPE));
  fill(marked_, colour_of(SKF_BAR_MARKED));
  std::map<uint32_t, Ranges> by_term;
  for (size_t index = 0; index < painted_matches_.size(); ++index)
    by_term[match_terms_.empty() ? 0 : match_terms_[index]].push_back(painted_matches_[index]);
  for (const auto& [term, matches] : by_term) fill(matches, colour_of(SKF_BAR_MATCHES, term));
  painter.setCompositionMode(QPainter::CompositionMode_SourceOver);
  painter.setPen(
      QPen(to_qt(colour_of(SKF_BAR_CURRENT)), 2, Qt::SolidLine, Qt::SquareCap, Qt::MiterJoin));
  for (const QRectF& box : boxes_of(widget_, current_, views))
    painter.drawRect(box.toRect().adjusted(-1, 0, 1, 0));
}

void TextMarks::paint_scroll_bar(QPainter& painter) const {
  if (!document_ || document_ != widget_.document()) return;
  const QScrollBar* bar = widget_.get()->verticalScrollBar();
  QStyleOptionSlider option;
  option.initFrom(bar);
  option.orientation = Qt::Vertical;
  option.maximum = bar->maximum();
  option.pageStep = bar->pageStep();
  const QRect groove =
      bar->style()->subControlRect(QStyle::CC_ScrollBar, &option, QStyle::SC_ScrollBarGroove, bar);
  constexpr int kMarkHeight = 2;
  for (size_t index = 0; index < scroll_marks_.size(); ++index) {
    const int y =
        groove.top() + static_cast<int>(place_on_scroll_bar(widget_, scroll_marks_[index].start) *
                                        (groove.height() - kMarkHeight));
    painter.fillRect(bar->width() / 2, y, bar->width(), kMarkHeight,
                     to_qt(colour_of(SKF_BAR_SCROLL_BAR, scroll_mark_terms_, index)));
  }
}

}  // namespace skipfind
