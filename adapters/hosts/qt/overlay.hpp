// A transparent sheet over part of a scroll area, to paint on without touching that part.
#pragma once

#include <QPointer>
#include <QWidget>
#include <functional>

namespace skipfind {

class Overlay {
 public:
  // `covered` is the viewport or a scroll bar. The sheet follows its size and its place.
  Overlay(QWidget* covered, std::function<void(QPainter&)> paint);
  Overlay(const Overlay&) = delete;
  Overlay& operator=(const Overlay&) = delete;
  ~Overlay() { delete sheet_; }

  // An empty sheet is hidden, since any sheet keeps Qt from scrolling by copying pixels.
  void repaint(bool has_anything) const;

 private:
  QPointer<QWidget> sheet_;
};

}  // namespace skipfind
