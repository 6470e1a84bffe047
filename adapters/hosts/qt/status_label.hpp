// The bar's status, on one line. One that does not fit is cut short, and shown whole in a note that
// floats above the bar, so that no message moves a button. An offer is made there too.
#pragma once

#include <QLabel>
#include <QPointer>

namespace skipfind {

class StatusLabel final : public QLabel {
 public:
  explicit StatusLabel(QWidget* bar);
  ~StatusLabel() override { delete note_; }

  // The note has a button for the offer, unless that is null.
  void set_status(const QString& text, QAction* offer);

 protected:
  bool event(QEvent* event) override;
  bool eventFilter(QObject* watched, QEvent* event) override;
  void paintEvent(QPaintEvent* event) override;

 private:
  bool fits() const;
  void place_note();

  QWidget* bar_;
  QAction* offer_ = nullptr;
  QPointer<QLabel> note_;  // In the bar's window, which may be destroyed first.
};

}  // namespace skipfind
