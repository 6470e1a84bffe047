// The Qt adapter beside QTextDocument::find, and the bar in both of Qt's editors.
#include <QAction>
#include <QApplication>
#include <QDeadlineTimer>
#include <QKeyEvent>
#include <QLineEdit>
#include <QLoggingCategory>
#include <QPlainTextEdit>
#include <QThread>
#include <QVBoxLayout>
#include <skipfind/qt/find_bar.hpp>
#include <skipfind/skipfind.hpp>

#include "document_text.hpp"
#include "key_press.hpp"
#include "texts.hpp"

namespace bench {
namespace {

void start_qt() {
  static int argc = 3;
  static const char* argv[] = {"skipfind_bench", "-platform", "offscreen", nullptr};
  // Never destroyed: at exit its plugin's own statics would go first.
  if (QApplication::instance() == nullptr) new QApplication(argc, const_cast<char**>(argv));
  QLoggingCategory::setFilterRules(
      "default.warning=false");  // Offscreen windows have no size hints.
}

struct Document {
  Document() {
    start_qt();
    document.emplace(QString::fromStdU16String(host_document().utf16));
  }

  uint64_t count_by_qt(const QString& needle) const {
    uint64_t count = 0;
    for (QTextCursor at = document->find(needle); !at.isNull(); at = document->find(needle, at))
      ++count;
    return count;
  }

  uint64_t count_by_finder(std::u16string_view needle) {
    if (!mirror) mirror.emplace(&*document, [](const auto&, uint32_t) {});
    mirror->make_sure();
    skipfind::Finder finder;
    finder.set_pattern(skipfind::Pattern(needle, SKF_IGNORE_CASE));
    return finder.count(mirror->text()).matches;
  }

  std::optional<QTextDocument> document;
  std::optional<skipfind::DocumentText> mirror;
};

void add_row(const Row& row, bool first_key) {
  for (const size_t length : kHostNeedleLengths) {
    add_duels(row, std::to_string(length), [=] {
      const auto held = std::make_shared<Document>();
      std::vector<Duel> duels;
      for (const Text& needle : host_needles(length)) {
        duels.push_back({[=] { return held->count_by_finder(needle.utf16); },
                         [=] { return held->count_by_qt(QString::fromStdU16String(needle.utf16)); },
                         static_cast<double>(host_document().utf16.size()), true,
                         [=] {
                           if (first_key) held->mirror.reset();
                         }});
      }
      return duels;
    });
  }
}

template <class Widget>
class QtEditor final : public EditorWithBar {
 public:
  QtEditor(const std::string& text, bool wrap) {
    auto* layout = new QVBoxLayout(&window_);
    layout->addWidget(editor_);
    layout->addWidget(bar_);
    editor_->setLineWrapMode(wrap ? Widget::WidgetWidth : Widget::NoWrap);
    editor_->setPlainText(QString::fromStdString(text));
    window_.resize(1000, 700);
    window_.show();
    rest();
    editor_->document()->size();  // Finishes any layout that was left for idle time.
  }

  double open_bar() override {
    return drawn([&] { bar_->open(); });
  }
  double type(char key) override { return found(0, Qt::NoModifier, QString(QChar(key))); }
  double next_match() override { return found(Qt::Key_Return, Qt::NoModifier); }
  double previous_match() override { return found(Qt::Key_Return, Qt::ShiftModifier); }
  void close_bar() override { bar_->dismiss(); }

  Selection selection() override {
    const QTextCursor cursor = editor_->textCursor();
    return {static_cast<uint64_t>(cursor.selectionStart()),
            static_cast<uint64_t>(cursor.selectionEnd())};
  }
  double select(Selection selection) override {
    return drawn([&] {
      QTextCursor cursor(editor_->document());
      cursor.setPosition(static_cast<int>(selection.start));
      cursor.setPosition(static_cast<int>(selection.end), QTextCursor::KeepAnchor);
      editor_->setTextCursor(cursor);
    });
  }

 private:
  static void rest() {
    // As long as a quick typist leaves between keys, so a large count may still be running.
    for (const QDeadlineTimer pause(50); !pause.hasExpired();) {
      QApplication::processEvents();
      QThread::msleep(1);
    }
  }

  static double drawn(const std::function<void()>& change) {
    rest();
    return seconds_for([&] {
      change();
      QApplication::sendPostedEvents();
    });
  }

  // The bar selects a match and highlights the view in the same slice.
  double found(int key, Qt::KeyboardModifier modifier, const QString& text = {}) {
    return drawn([&] {
      const uint64_t before = selection().end;
      QKeyEvent event(QEvent::KeyPress, key, modifier, text);
      QApplication::sendEvent(bar_->focusProxy(), &event);
      while (selection().end == before) QApplication::processEvents();
    });
  }

  QWidget window_;
  Widget* editor_ = new Widget;
  skipfind::FindBar* bar_ = new skipfind::FindBar(editor_);
};

template <class Widget>
void add_editor(const char* name, std::initializer_list<Shape> shapes) {
  for (const Shape shape : shapes) {
    add_key_press_cell(name, shape, [](const std::string& text, bool wrap) {
      start_qt();
      return std::make_unique<QtEditor<Widget>>(text, wrap);
    });
  }
}

// Both sides replace in a window, as one step of undo, and are timed until it has been drawn.
template <class Widget>
class Replacing {
 public:
  Replacing() {
    auto* layout = new QVBoxLayout(&window_);
    layout->addWidget(editor_);
    layout->addWidget(bar_);
    window_.resize(1000, 700);
    window_.show();
  }

  void start_over() {
    bar_->dismiss();
    editor_->setPlainText(QString("a line with a cat in it\n").repeated(SKF_BAR_MOST_RICH_CHANGES));
    editor_->document()->size();  // Finishes any layout that was left for idle time.
    QApplication::processEvents();
    QThread::msleep(600);  // Any sooner, Replace all would be taken for a double click.
  }

  uint64_t by_the_bar() {
    bar_->openReplace();
    const auto fields = bar_->findChildren<QLineEdit*>();
    fields[0]->setText("cat");
    fields[1]->setText("tiger");
    bar_->findChild<QAction*>("Replace all")->trigger();
    while (!editor_->document()->isUndoAvailable()) QApplication::processEvents();
    return drawn_length();
  }

  uint64_t by_a_loop() {
    QTextDocument* document = editor_->document();
    QTextCursor block(document);
    block.beginEditBlock();
    for (QTextCursor at = document->find("cat"); !at.isNull(); at = document->find("cat", at))
      at.insertText("tiger");
    block.endEditBlock();
    return drawn_length();
  }

 private:
  uint64_t drawn_length() {
    editor_->viewport()->repaint();
    return static_cast<uint64_t>(editor_->document()->characterCount());
  }

  QWidget window_;
  Widget* editor_ = new Widget;
  skipfind::FindBar* bar_ = new skipfind::FindBar(editor_);
};

template <class Widget>
void add_replace_cell(const char* name) {
  const Row row = {"host-qt-replace", "Qt: replace all on 50,000 lines, against a loop over find",
                   Goal::kMeanAtLeast, 0.5, true};
  add_figure(row, name, [] {
    start_qt();
    Replacing<Widget> replacing;
    std::array<double, 2> best = {1e9, 1e9};
    for (size_t run = 0; run < 4; ++run) {
      replacing.start_over();
      uint64_t length = 0;
      const double seconds = seconds_for(
          [&] { length = run % 2 == 0 ? replacing.by_a_loop() : replacing.by_the_bar(); });
      if (length != 26 * SKF_BAR_MOST_RICH_CHANGES + 1)
        throw std::runtime_error("a match was not replaced");
      best[run % 2] = std::min(best[run % 2], seconds);
    }
    return best[0] / best[1];
  });
}

}  // namespace

void add_qt_rows() {
  add_replace_cell<QPlainTextEdit>("QPlainTextEdit");
  add_replace_cell<QTextEdit>("QTextEdit");
  add_row({"host-qt", "Qt: a caseless count, against QTextDocument::find", Goal::kMeanAtLeast, 20},
          false);
  add_row({"host-qt-first", "the same at the first key, which builds the mirror"}, true);
  add_editor<QPlainTextEdit>("QPlainTextEdit",
                             {Shape::kWrappedLines, Shape::kLongParagraphs, Shape::kManyLines});
  add_editor<QTextEdit>("QTextEdit", {Shape::kWrappedLines, Shape::kLongParagraphs});
}

}  // namespace bench
