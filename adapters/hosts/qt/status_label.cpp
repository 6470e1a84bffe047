#include "status_label.hpp"

#include <QEvent>
#include <QPainter>
#include <QToolButton>
#include <utility>

namespace skipfind {
namespace {

constexpr int kIndent = 6;

}  // namespace

StatusLabel::StatusLabel(QWidget* bar) : bar_(bar) {
  setTextFormat(Qt::PlainText);
  setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Ignored);  // Its text moves nothing.
  bar->installEventFilter(this);
}

void StatusLabel::set_status(const QString& text, QAction* offer) {
  if (std::exchange(offer_, offer) == offer && text == this->text()) return;
  setText(text);
  place_note();
}

bool StatusLabel::fits() const {
  return text().isEmpty() || fontMetrics().horizontalAdvance(text()) <= width() - kIndent;
}

bool StatusLabel::event(QEvent* event) {
  const QEvent::Type type = event->type();
  if (type == QEvent::Resize || type == QEvent::Show) place_note();
  if (type == QEvent::Hide && note_) note_->hide();
  return QLabel::event(event);
}

bool StatusLabel::eventFilter(QObject* /*watched*/, QEvent* event) {
  if (event->type() == QEvent::Move) place_note();
  return false;
}

void StatusLabel::paintEvent(QPaintEvent* /*event*/) {
  QPainter(this).drawText(rect().adjusted(kIndent, 0, 0, 0), Qt::AlignVCenter,
                          fontMetrics().elidedText(text(), Qt::ElideRight, width() - kIndent));
}

void StatusLabel::place_note() {
  if ((fits() && offer_ == nullptr) || !isVisible() || bar_->isWindow()) {
    if (note_) note_->hide();
    return;
  }
  if (!note_ || note_->parentWidget() != window()) {
    delete note_;
    note_ = new QLabel;
    // Otherwise a window that is a splitter would take it for another pane.
    note_->setAttribute(Qt::WA_NoChildEventsForParent);
    note_->setParent(window());
    note_->setObjectName("skipfind-note");
    note_->setTextFormat(Qt::PlainText);
    note_->setAutoFillBackground(true);
    note_->setFrameShape(QFrame::StyledPanel);
    note_->setMargin(3);
    note_->setWordWrap(true);
    (new QToolButton(note_))->setFocusPolicy(Qt::NoFocus);
  }
  note_->setText(text());
  note_->setAttribute(Qt::WA_TransparentForMouseEvents, offer_ == nullptr);
  auto* button = note_->findChild<QToolButton*>();
  button->setVisible(offer_ != nullptr);
  if (offer_ != nullptr) button->setDefaultAction(offer_);
  const QSize offer_size = offer_ != nullptr ? button->sizeHint() : QSize(0, 0);
  note_->setContentsMargins(1, 1, 1 + offer_size.width(), 1);
  const int width =
      std::min(fontMetrics().horizontalAdvance(text()) + 3 * kIndent + offer_size.width(),
               bar_->width() - 2 * kIndent);
  const int height = std::max(note_->heightForWidth(width), offer_size.height() + 4);
  note_->setGeometry({bar_->mapTo(window(), QPoint(kIndent, -height)), QSize(width, height)});
  button->setGeometry(
      {QPoint(width - offer_size.width() - 2, (height - offer_size.height()) / 2), offer_size});
  note_->raise();
  note_->show();
}

}  // namespace skipfind
