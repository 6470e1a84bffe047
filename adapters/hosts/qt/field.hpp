// One of the bar's fields. A QLineEdit shows a line end as a space, so this puts a sign in its
// place.
#pragma once

#include <QLineEdit>
#include <functional>

namespace skipfind {

class Field final : public QLineEdit {
 public:
  explicit Field(const char* name);

  std::u16string value() const;
  // It does not count as typed.
  void set_value(const QString& value);
  void set_failed(bool failed);
  void set_regex(bool is_regex);
  bool is_composing() const { return composing_; }

  std::function<void()> on_typed;

 protected:
  void inputMethodEvent(QInputMethodEvent* event) override;

 private:
  void show_line_ends();
  void set_direction();

  bool signs_are_line_ends_ = false;
  bool had_sign_ = false;
  bool filling_ = false;
  bool failed_ = false;
  bool composing_ = false;
  bool is_regex_ = false;
  bool is_directed_ = false;
};

}  // namespace skipfind
