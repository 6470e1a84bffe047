// The bar's status, on one line. One that does not fit is cut short, and shown whole in a note that
// floats above the bar, so that no message moves a button.
#pragma once

#include <QLabel>
#include <QPointer>

namespace skipfind {

class StatusLabel final : public QLabel {
 public:
  explicit StatusLabel(QWidget* bar);
  ~StatusLabel() override { delete note_; }

  void set_status(const QString& text);

 protected:
  bool event(QEvent* event) override;
  bool eventFilter(QObject* watched, QEvent* event) override;
  void paintEvent(QPaintEvent* event) override;

 private:
  bool fits() const;
  void place_note();

  QWidget* bar_;
  QPointer<QLabel> note_;  // In the bar's window, which may be destroyed first.
};

}  // namespace skipfind
