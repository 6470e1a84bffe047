// A find bar for a QPlainTextEdit or QTextEdit:
//
//   layout->addWidget(editor);
//   layout->addWidget(new skipfind::FindBar(editor));
//
// It stays hidden until Ctrl+F, or Ctrl+H to replace. Enter or F3 goes to the next match, with
// Shift to the previous one, Alt+A lists them all, and Escape closes it. While open it keeps a copy
// of the document's text, 2 bytes a unit.
#ifndef SKIPFIND_QT_FIND_BAR_HPP
#define SKIPFIND_QT_FIND_BAR_HPP

#include <QWidget>
#include <functional>
#include <memory>
#include <optional>

class QPlainTextEdit;
class QTextBlock;
class QTextEdit;

namespace skipfind {

class Q_DECL_EXPORT FindBar : public QWidget {
  Q_OBJECT

 public:
  // The editor and the bar may be destroyed in either order.
  explicit FindBar(QPlainTextEdit* editor, QWidget* parent = nullptr);
  explicit FindBar(QTextEdit* editor, QWidget* parent = nullptr);
  ~FindBar() override;

  // The options and the history, for the application to keep across restarts.
  QByteArray saveState() const;
  // Returns false, and changes nothing, unless this or an earlier version saved the state.
  bool restoreState(const QByteArray& state);

  // Lets the user search in code, comments or strings only. It takes a name or an extension, such
  // as "Ruby" or "rb". For one that the library does not know, the bar goes by setSyntax().
  void setLanguage(const QString& language);

  // A comment or a string in one block. For one that goes on, let it take in the block's line end.
  struct Stretch {
    enum Kind { kComment, kString };
    int start, length;
    Kind kind;
  };
  // It gives nothing for a block that is not parsed yet, and is then asked again.
  using Syntax = std::function<std::optional<QList<Stretch>>(const QTextBlock&)>;

  // Blocks are asked about in order, in idle time, and again after any edit. Call it again if the
  // answers change for any other reason.
  void setSyntax(Syntax syntax);

 public Q_SLOTS:
  // Shows the bar, with the editor's selection as the needle if there is one.
  void open();
  void findNext();
  void findPrevious();
  // Hides the bar and its highlights, and gives the focus back to the editor.
  void dismiss();
  // As open(), with the replace row.
  void openReplace();

 protected:
  bool eventFilter(QObject* watched, QEvent* event) override;
  void showEvent(QShowEvent* event) override;
  void hideEvent(QHideEvent* event) override;

 private:
  class Private;
  std::unique_ptr<Private> private_;
};

}  // namespace skipfind

#endif
