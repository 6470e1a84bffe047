#include "documents.hpp"

namespace skipfind {

Documents::Documents(const TextWidget& widget, find_bar::Bar& bar)
    : widget_(widget), bar_(bar), marks_(widget) {
  bar.set_workspace(this);
}

Documents::~Documents() {
  bar_.set_workspace(nullptr);
  bar_.attach(nullptr);
}

void Documents::follow_user() {
  QTextDocument* shown = widget_.document();
  if (current_ ? shown != nullptr && current_->document() == shown : shown == nullptr) return;
  if (const std::shared_ptr<TextView> left = std::exchange(current_, nullptr)) {
    const bool is_kept = has_scope();
    bar_.attach(nullptr);
    is_kept ? kept_.push_back(left) : bar_.forget(left->id());
  }
  std::erase_if(kept_, [&](const std::shared_ptr<TextView>& view) {
    if (view->document() == nullptr) {
      bar_.forget(view->id());
      return true;
    }
    if (view->document() == shown) current_ = view;
    return view == current_;
  });
  if (shown == nullptr) return;
  if (!current_) {
    const uint64_t id = ++last_id_;
    current_ = std::make_shared<TextView>(
        id, widget_, marks_, syntax_,
        [this, id](const auto& edits, uint32_t flags) { bar_.edited(id, edits, flags); });
  }
  bar_.attach(current_);
}

void Documents::report_edits() {
  if (current_ && current_->mirror().take_reload()) bar_.reloaded(current_->id());
}

void Documents::set_language(const QString& language) {
  syntax_.language = language.toStdString();
  note_new_syntax();
}

void Documents::set_syntax(FindBar::Syntax syntax) {
  syntax_.of_block = std::move(syntax);
  note_new_syntax();
}

void Documents::note_new_syntax() {
  if (current_) bar_.syntax_changed(current_->id());
  for (const std::shared_ptr<TextView>& view : kept_) bar_.syntax_changed(view->id());
}

// Qt announces dragged text as one edit, of all that lies between its two places.
void Documents::expect_drop(QPoint point) {
  const std::optional<int> position = widget_.position_at(point);
  if (!current_ || !current_->is_current() || !position) return;
  const skf_range from = current_->selection();
  const auto to = static_cast<uint64_t>(*position);
  current_->mirror().expect_move(
      from, to, [this, id = current_->id(), from, to] { bar_.moved(id, from, to); });
}

// Only the mirror tells an edit from a change of format, so a scope needs it even while closed.
void Documents::rest() {
  if (current_ && !bar_.has(SKF_BAR_IS_OPEN | SKF_BAR_BUSY) && !has_scope())
    current_->mirror().release();
}

}  // namespace skipfind
