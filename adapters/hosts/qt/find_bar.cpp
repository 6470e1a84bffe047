#include <QApplication>
#include <QKeyEvent>
#include <QTimer>
#include <skipfind/qt/find_bar.hpp>
#include <utility>

#include "controls.hpp"
#include "documents.hpp"

namespace skipfind {
namespace {

// As skf_bar_key takes it, or 0.
uint32_t code_of(const QKeyEvent& event) {
  constexpr std::pair<int, uint32_t> kNamed[] = {
      {Qt::Key_Return, SKF_BAR_KEY_ENTER},   {Qt::Key_Enter, SKF_BAR_KEY_ENTER},
      {Qt::Key_Escape, SKF_BAR_KEY_ESCAPE},  {Qt::Key_F3, SKF_BAR_KEY_F3},
      {Qt::Key_Up, SKF_BAR_KEY_UP},          {Qt::Key_Down, SKF_BAR_KEY_DOWN},
      {Qt::Key_PageUp, SKF_BAR_KEY_PAGE_UP}, {Qt::Key_PageDown, SKF_BAR_KEY_PAGE_DOWN},
      {Qt::Key_Home, SKF_BAR_KEY_HOME},      {Qt::Key_End, SKF_BAR_KEY_END}};
  for (const auto& [key, code] : kNamed) {
    if (event.key() == key) return code;
  }
  const bool is_character = event.key() <= static_cast<int>(QChar::LastValidCodePoint);
  return is_character ? static_cast<uint32_t>(event.key()) : 0;
}

uint32_t modifiers_of(const QKeyEvent& event) {
  const auto flag_if = [&](Qt::KeyboardModifier modifier, uint32_t flag) {
    return event.modifiers().testFlag(modifier) ? flag : 0;
  };
  static const bool is_on_mac = QSysInfo::productType() == u"macos";
  return flag_if(Qt::ShiftModifier, SKF_BAR_SHIFT) | flag_if(Qt::ControlModifier, SKF_BAR_CONTROL) |
         flag_if(Qt::AltModifier, SKF_BAR_ALT) | (is_on_mac ? uint32_t{SKF_BAR_ON_MAC} : 0);
}

}  // namespace

class FindBar::Private {
 public:
  template <class Widget>
  Private(FindBar* owner, Widget* editor)
      : owner_(owner), widget_(editor), controls_(owner, widget_, bar_), documents_(widget_, bar_) {
    owner->hide();
    owner->setFocusProxy(controls_.field(SKF_BAR_NEEDLE));
    owner->setSizePolicy(QSizePolicy::Preferred, QSizePolicy::Fixed);
    // A timer of no interval fires whenever the event queue is empty.
    connect(&idle_, &QTimer::timeout, owner, [this] { work(); });
    controls_.on_clear_marks = [this] { documents_.marks().mark_all({}); };
    for (QWidget* watched : std::initializer_list<QWidget*>{
             editor, editor->viewport(), owner, controls_.field(SKF_BAR_NEEDLE),
             controls_.field(SKF_BAR_REPLACEMENT), controls_.list()}) {
      watched->installEventFilter(owner);
    }
    // Only noted here, since the editor emits these half-way through changing its document.
    for (auto signal :
         {&Widget::cursorPositionChanged, &Widget::selectionChanged, &Widget::textChanged}) {
      connect(editor, signal, &idle_, [this] { bar_.view_changed(); });
    }
  }

  find_bar::Bar& bar() { return bar_; }
  Documents& documents() { return documents_; }

  void open(uint32_t panels) {
    bar_.open(panels);
    bar_.command([](Bar& bar) { bar.take_selection(SKF_BAR_LINES_AS_NEEDLE); });
    bar_.finish_short_work();
    controls_.focus(SKF_BAR_NEEDLE);
  }

  // The application has put it out of sight. If it went with its parent, as on another tab, it
  // comes back with it.
  void hidden() {
    if (!bar_.has(SKF_BAR_IS_OPEN)) return;
    bar_.finish_short_work();
    bar_.command([&](Bar& bar) {
      bar.cancel();  // A long replace would end where the user cannot see it.
      if (owner_->isHidden()) bar.close();
    });
  }

  bool filter(QObject* watched, QEvent* event) {
    const QEvent::Type type = event->type();
    if (type == QEvent::KeyPress || type == QEvent::ShortcutOverride)
      return filter_key(watched, static_cast<QKeyEvent*>(event));
    if (watched == owner_ && (type == QEvent::Resize || type == QEvent::FontChange))
      controls_.fit_to_width();
    if (watched == widget_.get() && type == QEvent::Resize) controls_.fit_to_height();
    if (type == QEvent::Drop && watched->parent() == widget_.get())
      documents_.expect_drop(static_cast<QDropEvent*>(event)->position().toPoint());
    if (type == QEvent::Paint && watched->parent() == widget_.get()) {
      painted_ = true;  // Whatever scrolls, resizes or replaces the text also paints it.
      bar_.view_changed();
    }
    return false;
  }

 private:
  void work() {
    idle_.stop();
    if (std::exchange(painted_, false) && documents_.marks().were_dropped())
      bar_.draw_matches_again();
    bar_.work() ? idle_.start() : documents_.rest();
  }

  uint32_t place_of(const QObject* widget) const {
    for (const uint32_t place : {SKF_BAR_NEEDLE, SKF_BAR_REPLACEMENT}) {
      if (widget == controls_.field(place)) return place;
    }
    if (widget == controls_.list()) return SKF_BAR_LIST;
    return widget == widget_.get() ? SKF_BAR_EDITOR : SKF_BAR_BUTTONS;
  }

  // Qt asks this before a key is pressed. Any other key goes to the application's shortcuts first.
  bool comes_before_shortcuts(uint32_t place, const QKeyEvent& event) const {
    const uint32_t code = code_of(event);
    if (!bar_.has(SKF_BAR_IS_OPEN)) return false;
    if (place == SKF_BAR_EDITOR) return code == SKF_BAR_KEY_ESCAPE;
    if (event.modifiers() != Qt::AltModifier)
      return code == SKF_BAR_KEY_ENTER || (code > SKF_BAR_KEY_ENTER && modifiers_of(event) == 0);
    const std::string keys = QKeySequence(event.keyCombination()).toString().toStdString();
    const auto has_them = [&](const auto* described) { return described->keys == keys; };
    return code == SKF_BAR_KEY_ENTER || std::ranges::any_of(find_bar::options(), has_them) ||
           has_them(&find_bar::control(SKF_BAR_TOGGLE_LIST)) ||
           has_them(&find_bar::control(SKF_BAR_ACCEPT_NEAR_MISS));
  }

  bool filter_key(const QObject* watched, QKeyEvent* event) {
    const uint32_t place = place_of(watched);
    // A key that a field has not used comes again, to its parent.
    if (place == SKF_BAR_BUTTONS &&
        (watched != owner_ || place_of(QApplication::focusWidget()) != SKF_BAR_BUTTONS))
      return false;
    const bool is_composing =
        place <= SKF_BAR_REPLACEMENT && controls_.field(place)->is_composing();
    if (event->type() == QEvent::ShortcutOverride) {
      if (!is_composing && !comes_before_shortcuts(place, *event)) return false;
      event->accept();
      return true;
    }
    const uint32_t code = code_of(*event);
    return !is_composing && code != 0 && !event->modifiers().testFlag(Qt::MetaModifier) &&
           bar_.key(place, code, modifiers_of(*event));
  }

  FindBar* owner_;
  TextWidget widget_;
  QTimer idle_;
  bool painted_ = false;
  find_bar::Bar bar_{SKF_UTF16, [this] { idle_.start(); }};
  Controls controls_;
  Documents documents_;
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

void FindBar::setLanguage(const QString& language) { private_->documents().set_language(language); }

void FindBar::setSyntax(Syntax syntax) { private_->documents().set_syntax(std::move(syntax)); }

void FindBar::open() { private_->open(0); }

void FindBar::openReplace() { private_->open(SKF_BAR_REPLACE_ROW); }

void FindBar::findNext() { private_->bar().step(SKF_BAR_NEXT); }

void FindBar::findPrevious() { private_->bar().step(SKF_BAR_PREVIOUS); }

void FindBar::dismiss() { private_->bar().press(SKF_BAR_CLOSE); }

void FindBar::showEvent(QShowEvent* event) {
  if (private_ && !event->spontaneous()) private_->bar().open();
}

void FindBar::hideEvent(QHideEvent* event) {
  if (private_ && !event->spontaneous()) private_->hidden();
}

bool FindBar::eventFilter(QObject* watched, QEvent* event) {
  return private_ && private_->filter(watched, event);
}

}  // namespace skipfind
