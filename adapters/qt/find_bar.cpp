#include <QKeyEvent>
#include <QShortcut>
#include <QTimer>
#include <skipfind/qt/find_bar.hpp>

#include "controls.hpp"
#include "document_text.hpp"
#include "text_widget.hpp"

namespace skipfind {

class FindBar::Private final : public find_bar::Editor {
 public:
  template <class Widget>
  Private(FindBar* bar, Widget* editor) : controls(bar), widget(editor), bar_(bar) {
    bar->hide();
    bar->setFocusProxy(controls.needle);
    bar->setSizePolicy(QSizePolicy::Preferred, QSizePolicy::Fixed);
    // A timer of no interval fires whenever the event queue is empty.
    connect(&idle_, &QTimer::timeout, bar, [this] {
      if (!follow_document() || !session.work()) idle_.stop();
    });
    connect_controls();
    for (QWidget* watched : {editor->viewport(), static_cast<QWidget*>(controls.needle)}) {
      watched->installEventFilter(bar);
    }
    // Only noted here, since the editor emits these half-way through changing its document.
    for (auto signal : {&Widget::cursorPositionChanged, &Widget::selectionChanged}) {
      connect(
          editor, signal, bar,
          [this] {
            if (follow_document()) session.selection_changed();
          },
          Qt::QueuedConnection);
    }
    for (QWidget* owner : {static_cast<QWidget*>(editor), static_cast<QWidget*>(bar)}) {
      add_shortcut(owner, QKeySequence::Find, &FindBar::open);
      add_shortcut(owner, Qt::Key_F3, &FindBar::findNext);
      add_shortcut(owner, Qt::SHIFT | Qt::Key_F3, &FindBar::findPrevious);
      escapes_.push_back(add_shortcut(owner, Qt::Key_Escape, &FindBar::dismiss));
    }
    set_active(false);
  }

  Private(const Private&) = delete;
  Private& operator=(const Private&) = delete;
  ~Private() {
    widget.highlight({});
    for (const QPointer<QShortcut>& shortcut : shortcuts_) delete shortcut;
  }

  void set_active(bool active) {
    active_ = active;
    // While the bar is closed, Escape is the application's.
    for (const QPointer<QShortcut>& escape : escapes_) {
      if (escape) escape->setEnabled(active);
    }
    if (active) return set_query(&find_bar::Session::set_query);
    controls.in_selection->setChecked(false);
    session.stop();
    mirror_.reset();
  }

  void open() {
    const QTextCursor selected = widget.cursor();
    if (follow_document()) session.selection_changed();
    // A selected match keeps the needle that found it.
    if (!session.is_on_match() && selected.hasSelection() &&
        static_cast<uint64_t>(selected.selectionEnd() - selected.selectionStart()) <=
            find_bar::kLongLineUnits) {
      controls.needle->setText(with_plain_line_ends(selected.selectedText()));
    }
    bar_->show();
    set_active(true);
    controls.needle->selectAll();
    controls.needle->setFocus(Qt::ShortcutFocusReason);
  }

  // Returns whether there is a document to search. An editor gives no sign of being handed another.
  bool follow_document() {
    QTextDocument* document = active_ ? widget.document() : nullptr;
    if (document == nullptr || (mirror_ && mirror_->document() == document))
      return document != nullptr;
    const bool replaced = mirror_.has_value();
    mirror_.emplace(document, [this](const skf_edit& edit) { session.edited(edit); });
    // Qt crashes on replacing an extra selection whose document is gone, so none may outlive it.
    disconnect(document_destroyed_);
    highlight({});
    document_destroyed_ = connect(document, &QObject::destroyed, &idle_, [this] { highlight({}); });
    if (replaced) controls.in_selection->setChecked(false);
    session.text_replaced();
    return true;
  }

  void painted() {
    if (!follow_document()) return;
    session.view_changed();
    // An application that sets extra selections of its own, for the current line say, drops ours.
    if (highlighted_ && !widget.has_highlights()) session.highlight_again();
  }

  Controls controls;
  TextWidget widget;
  find_bar::Session session{*this};

 private:
  skf_text text() override { return mirror_->text(); }
  std::vector<skf_range> views() override { return widget.views(); }
  skf_range selection() override { return range_of(widget.cursor()); }
  void select(skf_range range) override { widget.select(range); }
  void highlight(std::span<const skf_range> matches) override {
    widget.highlight(matches);
    highlighted_ = !matches.empty();
  }
  void show(const find_bar::Status& status) override { controls.show(status); }
  void request_work() override { idle_.start(); }
  void selected_by_user() override { user_selection_ = widget.cursor(); }

  static skf_range range_of(const QTextCursor& cursor) {
    return {static_cast<uint64_t>(cursor.selectionStart()),
            static_cast<uint64_t>(cursor.selectionEnd())};
  }

  QShortcut* add_shortcut(QWidget* owner, const QKeySequence& keys, void (FindBar::*slot)()) {
    auto* shortcut = new QShortcut(keys, owner, bar_, slot, Qt::WidgetWithChildrenShortcut);
    shortcuts_.emplace_back(shortcut);
    return shortcut;
  }

  void connect_controls() {
    const auto search = [this] { set_query(&find_bar::Session::search); };
    connect(controls.needle, &QLineEdit::textEdited, bar_, search);
    for (QAction* option : controls.options) connect(option, &QAction::toggled, bar_, search);
    connect(controls.previous, &QAction::triggered, bar_, &FindBar::findPrevious);
    connect(controls.next, &QAction::triggered, bar_, &FindBar::findNext);
    connect(controls.close, &QAction::triggered, bar_, &FindBar::dismiss);
    connect(controls.in_selection, &QAction::toggled, bar_,
            [this](bool on) { set_in_selection(on); });
  }

  void set_query(void (find_bar::Session::*set)(const skf_query&)) {
    if (!follow_document()) return;
    const std::u16string needle = controls.needle->text().toStdU16String();
    (session.*set)(make_query(needle, controls.flags()));
  }

  void set_in_selection(bool on) {
    if (!follow_document()) return;
    session.selection_changed();
    if (!on) return session.set_scope({});
    if (user_selection_.hasSelection() && user_selection_.document() == widget.document()) {
      session.set_scope({range_of(user_selection_)});
    } else {
      controls.in_selection->setChecked(false);
    }
  }

  FindBar* bar_;
  bool active_ = false;
  bool highlighted_ = false;
  QMetaObject::Connection document_destroyed_;
  QTimer idle_;
  std::optional<DocumentText> mirror_;
  QTextCursor user_selection_;  // The last that was not a match selected by the bar.
  std::vector<QPointer<QShortcut>> shortcuts_;
  std::vector<QPointer<QShortcut>> escapes_;
};

FindBar::FindBar(QPlainTextEdit* editor, QWidget* parent) : QWidget(parent) {
  private_ = std::make_unique<Private>(this, editor);
}

FindBar::FindBar(QTextEdit* editor, QWidget* parent) : QWidget(parent) {
  private_ = std::make_unique<Private>(this, editor);
}

// Events still arrive while the widget is taken apart, and must find nothing to act on.
FindBar::~FindBar() { private_.reset(); }

void FindBar::open() { private_->open(); }

void FindBar::findNext() {
  show();
  private_->session.step(false);
}

void FindBar::findPrevious() {
  show();
  private_->session.step(true);
}

void FindBar::dismiss() {
  if (QWidget* editor = private_->widget.get()) editor->setFocus();
  hide();
}

void FindBar::showEvent(QShowEvent* event) {
  if (private_ && !event->spontaneous()) private_->set_active(true);
}

void FindBar::hideEvent(QHideEvent* event) {
  if (private_ && !event->spontaneous()) private_->set_active(false);
}

bool FindBar::eventFilter(QObject* watched, QEvent* event) {
  if (!private_) return false;
  if (watched != private_->controls.needle) {
    // Whatever scrolls, resizes or replaces the text also paints it.
    if (event->type() == QEvent::Paint && isVisible()) {
      QTimer::singleShot(0, this, [this] { private_->painted(); });
    }
    return false;
  }
  const auto* key = event->type() == QEvent::KeyPress ? static_cast<QKeyEvent*>(event) : nullptr;
  if (key == nullptr || (key->key() != Qt::Key_Return && key->key() != Qt::Key_Enter)) return false;
  key->modifiers().testFlag(Qt::ShiftModifier) ? findPrevious() : findNext();
  return true;
}

}  // namespace skipfind
