#include "field.hpp"

#include <QGuiApplication>
#include <QInputMethodEvent>
#include <algorithm>
#include <utility>

#include "form.hpp"

namespace skipfind {
namespace {

constexpr QChar kLineEndSign = u'↵';

}  // namespace

Field::Field(const char* name) {
  setPlaceholderText(name);
  setAccessibleName(name);
  setMaxLength(INT_MAX);  // The default would cut a long needle short without a word.
  connect(this, &QLineEdit::textChanged, this, [this] {
    set_direction();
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

void Field::set_regex(bool is_regex) {
  if (std::exchange(is_regex_, is_regex) != is_regex) set_direction();
}

// Only these keys set the direction of a QLineEdit's text. From then on it no longer follows the
// first letter by itself.
void Field::set_direction() {
  const QString shown = text();
  const auto is_sign = [](QChar unit) {
    return QLatin1String(find_bar::kRegexSigns).contains(unit);
  };
  const bool is_code = is_regex_ && std::any_of(shown.cbegin(), shown.cend(), is_sign);
  const bool starts_at_right =
      shown.isEmpty() ? QGuiApplication::isRightToLeft() : shown.isRightToLeft();
  is_directed_ = is_directed_ || (is_code && starts_at_right);
  if (!is_directed_) return;
  QKeyEvent key(QEvent::KeyPress,
                starts_at_right && !is_code ? Qt::Key_Direction_R : Qt::Key_Direction_L, {});
  keyPressEvent(&key);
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
