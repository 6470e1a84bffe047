#include "overlay.hpp"

#include <QEvent>
#include <QPainter>

namespace skipfind {
namespace {

// A sibling, since a viewport moves its children when it scrolls.
class Sheet final : public QWidget {
 public:
  Sheet(QWidget* covered, std::function<void(QPainter&)> paint)
      : QWidget(covered->parentWidget()), paint_(std::move(paint)) {
    setAttribute(Qt::WA_TransparentForMouseEvents);
    setGeometry(covered->geometry());
    hide();
    covered->installEventFilter(this);
  }

 protected:
  bool eventFilter(QObject* covered, QEvent* event) override {
    if (event->type() == QEvent::Resize || event->type() == QEvent::Move) {
      setGeometry(static_cast<QWidget*>(covered)->geometry());
    }
    return false;
  }

  void paintEvent(QPaintEvent* /*event*/) override {
    QPainter painter(this);
    paint_(painter);
  }

 private:
  std::function<void(QPainter&)> paint_;
};

}  // namespace

Overlay::Overlay(QWidget* covered, std::function<void(QPainter&)> paint)
    : sheet_(new Sheet(covered, std::move(paint))) {}

void Overlay::repaint(bool has_anything) const {
  if (!sheet_) return;
  if (has_anything && sheet_->isHidden()) sheet_->raise();
  sheet_->setVisible(has_anything);
  sheet_->update();
}

}  // namespace skipfind
