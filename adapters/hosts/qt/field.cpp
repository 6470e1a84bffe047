#include "field.hpp"

#include <QInputMethodEvent>
#include <utility>

namespace skipfind {
namespace {

constexpr QChar kLineEndSign = u'↵';

}  // namespace

Field::Field(const char* name) {
  setPlaceholderText(name);
  setAccessibleName(name);
  setMaxLength(INT_MAX);  // The default would cut a long needle short without a word.
  connect(this, &QLineEdit::textChanged, this, [this] {
    if (filling_) return;
    show_line_ends();
    if (on_typed) on_typed();
  });
}

std::u16string Field::value() const {
  return (signs_are_line_ends_ ? text().replace(kLineEndSign, u'\n') : text()).toStdU16String();
}

void Field::set_value(const QString& value) {
  filling_ = true;
  setText(value);
  signs_are_line_ends_ = false;
  show_line_ends();
  filling_ = false;
}

// A text that has the sign itself is left as it is, so that the sign can be searched for.
void Field::show_line_ends() {
  QString shown = text();
  const bool has_sign = shown.contains(kLineEndSign);
  // A sign that comes where there was none is the user's own, unless undo brought it back.
  if (has_sign && !had_sign_ && !isRedoAvailable()) signs_are_line_ends_ = false;
  had_sign_ = has_sign;
  if ((has_sign && !signs_are_line_ends_) || !(shown.contains(u'\n') || shown.contains(u'\r')))
    return;
  const qsizetype after_cursor = shown.size() - cursorPosition();
  shown.replace("\r\n", "\n").replace(u'\r', u'\n').replace(u'\n', kLineEndSign);
  signs_are_line_ends_ = had_sign_ = true;
  const bool was_filling = std::exchange(filling_, true);
  setText(shown);
  setCursorPosition(static_cast<int>(shown.size() - after_cursor));
  filling_ = was_filling;
}

void Field::set_failed(bool failed) {
  if (std::exchange(failed_, failed) == failed) return;
  QPalette changed;
  if (failed) {
    const bool light = palette().color(QPalette::Base).lightness() > 127;
    changed.setColor(QPalette::Base, light ? QColor(255, 215, 215) : QColor(100, 30, 30));
  }
  setPalette(changed);
}

void Field::inputMethodEvent(QInputMethodEvent* event) {
  composing_ = !event->preeditString().isEmpty();
  QLineEdit::inputMethodEvent(event);
}

}  // namespace skipfind
