#include <QKeyEvent>
#include <QShortcut>
#include <QTimer>
#include <skipfind/qt/find_bar.hpp>
#include <utility>

#include "controls.hpp"
#include "kept_scopes.hpp"
#include "text_view.hpp"

namespace skipfind {

using find_bar::Action;

class FindBar::Private {
 public:
  template <class Widget>
  Private(FindBar* owner, Widget* editor)
      : owner_(owner), controls_(owner), widget_(editor), marks_(widget_) {
    owner->hide();
    owner->setFocusProxy(needle());
    owner->setSizePolicy(QSizePolicy::Preferred, QSizePolicy::Fixed);
    // A timer of no interval fires whenever the event queue is empty.
    connect(&idle_, &QTimer::timeout, owner, [this] { work(); });
    connect_controls();
    for (QWidget* watched : std::initializer_list<QWidget*>{editor, editor->viewport(), owner}) {
      watched->installEventFilter(owner);
    }
    // Only noted here, since the editor emits these half-way through changing its document.
    for (auto signal :
         {&Widget::cursorPositionChanged, &Widget::selectionChanged, &Widget::textChanged}) {
      connect(editor, signal, &idle_, [this] { request_work(); });
    }
    add_shortcuts(editor);
    add_shortcuts(owner);
    set_active(false);
  }

  Private(const Private&) = delete;
  Private& operator=(const Private&) = delete;
  ~Private() {
    bar_.attach(nullptr);
    // The fields outlive this, and an input method may commit text as they lose the focus.
    for (const auto which : {find_bar::Field::kNeedle, find_bar::Field::kReplacement})
      controls_.field(which)->on_typed = nullptr;
    for (const QPointer<QShortcut>& shortcut : shortcuts_) delete shortcut;
  }

  find_bar::Bar& bar() { return bar_; }

  void set_active(bool active) {
    const bool was_active = std::exchange(active_, active);
    if (was_active && !active) bar_.close();
    // While the bar is closed, these keys are the application's.
    for (const QPointer<QShortcut>& shortcut : shortcuts_while_open_) {
      if (shortcut) shortcut->setEnabled(active);
    }
    follow_document();
    if (active && !was_active) bar_.open(bar_.is_replacing());
  }

  // The application has hidden the bar, as when the user goes to another tab.
  void put_away() {
    if (active_) bar_.drop_long_replace();
    set_active(false);
  }

  void set_syntax(FindBar::Syntax of_block) {
    syntax_ = {std::move(of_block), syntax_.version + 1};
    request_work();
  }

  void open(bool replacing, uint32_t flags = 0) {
    show(replacing);
    bar_.take_selection(flags);
    needle()->selectAll();
    needle()->setFocus(Qt::ShortcutFocusReason);
  }

  void act(Action action) {
    show(!owner_->isHidden() && bar_.is_replacing());
    // A Qt editor has one selection.
    bar_.act(action == Action::kSelectAll ? Action::kMarkAll : action);
  }

  void dismiss() {
    if (QWidget* editor = widget_.get()) editor->setFocus();
    set_active(false);
    owner_->hide();
  }

  bool filter(QObject* watched, QEvent* event) {
    for (const auto which : {find_bar::Field::kNeedle, find_bar::Field::kReplacement}) {
      if (watched == controls_.field(which)) return filter_field(which, event);
    }
    if (event->type() == QEvent::KeyPress) {
      // Not as shortcuts, which would clash with any that the application has for these keys.
      const std::function<void()> command = command_anywhere(*static_cast<QKeyEvent*>(event));
      if (command) command();
      return static_cast<bool>(command);
    }
    if (watched == owner_) {
      if (event->type() == QEvent::Resize || event->type() == QEvent::FontChange)
        controls_.fit_to_width();
    } else if (event->type() == QEvent::Paint) {
      painted_ = true;  // Whatever scrolls, resizes or replaces the text also paints it.
      request_work();
    }
    return false;
  }

 private:
  Field* needle() const { return controls_.field(find_bar::Field::kNeedle); }

  void request_work() {
    if (active_ || view_) idle_.start();
  }

  void follow_document() {
    // What was asked for just before the bar closed is still done.
    const bool is_needed = active_ || bar_.is_busy();
    if (view_ ? is_needed && view_->is_current() : !active_) return;
    if (view_ && !bar_.scope().empty()) {
      view_->report_edits();
      kept_scopes_.keep(view_->document(), bar_.scope());
    }
    view_.reset();
    bar_.attach(nullptr);
    bar_.forget(0);
    if (!active_ || widget_.document() == nullptr) return;
    view_ = std::make_shared<TextView>(widget_, marks_, syntax_,
                                       [this, document = widget_.document()](const skf_edit& edit) {
                                         // Any new edit empties the stack for redo.
                                         if (view_ && view_->document() == document)
                                           bar_.edited(0, edit, document->isRedoAvailable());
                                       });
    bar_.attach(view_);
    bar_.set_scope(kept_scopes_.take(view_->document()));
  }

  void work() {
    follow_document();
    if (std::exchange(painted_, false) && view_) {
      if (marks_.were_dropped()) bar_.draw_matches_again();
      bar_.view_changed();
    }
    idle_.stop();
    if (bar_.work()) request_work();
    follow_document();
  }

  void show(bool replacing) {
    set_active(true);
    if (!owner_->isHidden() && replacing == bar_.is_replacing()) return;
    const find_bar::Ranges views = bar_.views();
    bar_.open(replacing);
    controls_.show_replace_row(replacing);
    owner_->show();
    // The editor gives up its room now, and not after a match has been scrolled to.
    for (QWidget* around = owner_; around != nullptr; around = around->parentWidget()) {
      if (around->layout() != nullptr) around->layout()->activate();
    }
    bar_.keep_selection_in_view(views);
  }

  void escape() {
    if (!bar_.cancel()) dismiss();
  }

  void add_shortcuts(QWidget* where) {
    const auto add = [&](const QKeySequence& keys, auto handler) {
      auto* shortcut = new QShortcut(keys, where, owner_, handler, Qt::WidgetWithChildrenShortcut);
      return shortcuts_.emplace_back(shortcut);
    };
    add(QKeySequence::Find, [this] { open(false); });
    add(Qt::Key_F3, [this] { act(Action::kNext); });
    add(Qt::SHIFT | Qt::Key_F3, [this] { act(Action::kPrevious); });
    shortcuts_while_open_.push_back(add(Qt::Key_Escape, [this] { escape(); }));
  }

  void connect_controls() {
    for (const auto which : {find_bar::Field::kNeedle, find_bar::Field::kReplacement}) {
      controls_.field(which)->on_typed = [this, which] {
        follow_document();
        bar_.typed(which);
      };
      controls_.field(which)->installEventFilter(owner_);
    }
    controls_.on_choice = [this](size_t option, bool on) {
      follow_document();
      bar_.choose(option, on);
    };
    controls_.on_action = [this](Action action) { act(action); };
    controls_.on_replace_row = [this](bool shown) {
      show(shown);
      controls_.field(shown ? find_bar::Field::kReplacement : find_bar::Field::kNeedle)->setFocus();
    };
    controls_.on_clear_marks = [this] { marks_.mark_all({}); };
    controls_.on_close = [this] { dismiss(); };
  }

  // What a key does in a field; nothing if it is not ours.
  std::function<void()> field_command(find_bar::Field which, const QKeyEvent& key) {
    const Qt::KeyboardModifiers modifiers = key.modifiers() & ~Qt::KeypadModifier;
    if (is_enter(key)) {
      const Action action = find_bar::action_of_enter(
          which, {modifiers.testFlag(Qt::ShiftModifier), modifiers.testFlag(Qt::ControlModifier),
                  modifiers.testFlag(Qt::AltModifier)});
      return [this, action] { act(action); };
    }
    if ((key.key() == Qt::Key_Up || key.key() == Qt::Key_Down) && modifiers == Qt::NoModifier) {
      return [this, which, older = key.key() == Qt::Key_Up] { bar_.recall(which, older); };
    }
    const bool undoes = key.matches(QKeySequence::Undo);
    if ((undoes || key.matches(QKeySequence::Redo)) && bar_.undoes_in_document())
      return [this, undoes] { QMetaObject::invokeMethod(widget_.get(), undoes ? "undo" : "redo"); };
    return command_anywhere(key);
  }

  std::function<void()> command_anywhere(const QKeyEvent& key) {
    const Qt::KeyboardModifiers modifiers = key.modifiers() & ~Qt::KeypadModifier;
    if (key.key() == Qt::Key_H && modifiers == Qt::ControlModifier) return [this] { open(true); };
    if (!active_) return nullptr;
    if (is_enter(key) && modifiers == (Qt::ControlModifier | Qt::AltModifier) &&
        bar_.is_replacing()) {
      return [this] { act(Action::kReplaceAll); };
    }
    for (size_t option = 0; option < find_bar::options().size(); ++option) {
      const auto letter = static_cast<int>(find_bar::options()[option].letter);
      if (letter != 0 && key.key() == letter && modifiers == Qt::AltModifier)
        return [this, option] { bar_.toggle(option); };
    }
    return nullptr;
  }

  static bool is_enter(const QKeyEvent& key) {
    return key.key() == Qt::Key_Return || key.key() == Qt::Key_Enter;
  }

  bool filter_field(find_bar::Field which, QEvent* event) {
    if (event->type() != QEvent::KeyPress && event->type() != QEvent::ShortcutOverride)
      return false;
    const bool composing = controls_.field(which)->is_composing();
    const std::function<void()> command =
        composing ? nullptr : field_command(which, *static_cast<QKeyEvent*>(event));
    if (event->type() == QEvent::ShortcutOverride) {
      // Accepting it keeps the key from every shortcut, the application's too.
      if (command || composing) event->accept();
      return command || composing;
    }
    if (command) command();
    return static_cast<bool>(command);
  }

  FindBar* owner_;
  Controls controls_;
  TextWidget widget_;
  TextMarks marks_;
  QTimer idle_;
  bool active_ = false;
  bool painted_ = false;
  GivenSyntax syntax_;
  std::shared_ptr<TextView> view_;
  KeptScopes kept_scopes_;
  find_bar::Bar bar_{SKF_UTF16, controls_, [this] { request_work(); }};
  std::vector<QPointer<QShortcut>> shortcuts_;
  std::vector<QPointer<QShortcut>> shortcuts_while_open_;
};

FindBar::FindBar(QPlainTextEdit* editor, QWidget* parent) : QWidget(parent) {
  private_ = std::make_unique<Private>(this, editor);
}

FindBar::FindBar(QTextEdit* editor, QWidget* parent) : QWidget(parent) {
  private_ = std::make_unique<Private>(this, editor);
}

// Events still arrive while the widget is taken apart, and must find nothing to act on.
FindBar::~FindBar() { private_.reset(); }

QByteArray FindBar::saveState() const { return QByteArray::fromStdString(private_->bar().save()); }

bool FindBar::restoreState(const QByteArray& state) {
  return private_->bar().restore(state.toStdString());
}

void FindBar::setSyntax(Syntax syntax) { private_->set_syntax(std::move(syntax)); }

void FindBar::open() { private_->open(false, SKF_BAR_LINES_AS_NEEDLE); }

void FindBar::openReplace() { private_->open(true, SKF_BAR_LINES_AS_NEEDLE); }

void FindBar::findNext() { private_->act(Action::kNext); }

void FindBar::findPrevious() { private_->act(Action::kPrevious); }

void FindBar::dismiss() { private_->dismiss(); }

void FindBar::showEvent(QShowEvent* event) {
  if (private_ && !event->spontaneous()) private_->set_active(true);
}

void FindBar::hideEvent(QHideEvent* event) {
  if (private_ && !event->spontaneous()) private_->put_away();
}

bool FindBar::eventFilter(QObject* watched, QEvent* event) {
  return private_ && private_->filter(watched, event);
}

}  // namespace skipfind
