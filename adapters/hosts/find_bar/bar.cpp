// What the library's bar is told. effects.cpp has what comes back.
#include "bar.hpp"

#include <chrono>
#include <utility>

namespace find_bar {

Bar::Bar(uint32_t encoding, std::function<void()> request_work)
    : bar_(encoding),
      unit_bytes_(encoding == SKF_UTF16 ? 2 : 1),
      request_work_(std::move(request_work)) {}

void Bar::set_form(Form& form) {
  form_ = &form;
  skf_bar_effect options{};
  options.kind = SKF_BAR_SHOW_OPTIONS;
  show(options);
}

void Bar::guarded(const std::function<void()>& call) try {
  call();
} catch (const std::exception& error) {
  recover(error);
}

// Whatever was under way ends, with its document as it was.
void Bar::recover(const std::exception& error) {
  form_->warn(error.what());
  if (is_taking_effects_) return;
  if (changing_) roll_back();
  skf_bar_refused(bar_.get(), {});
  const auto* refusal = dynamic_cast<const skipfind::Error*>(&error);
  if (editor_ && refusal != nullptr && refusal->status() == SKF_ERROR_STALE)
    skf_bar_reloaded(bar_.get(), editor_->id());
}

void Bar::attach(std::shared_ptr<Editor> editor) {
  if (editor == editor_) return;
  guarded([&] {
    matches_.clear();
    told_selection_.reset();
    const std::shared_ptr<Editor> old = std::exchange(editor_, std::move(editor));
    // Another pane on the same document is drawn afresh too.
    if (!editor_ || (old && old->id() == editor_->id())) bar_.set_document(nullptr);
    if (old) {
      for (const uint32_t layer :
           {SKF_BAR_SCOPE, SKF_BAR_MATCHES, SKF_BAR_CURRENT, SKF_BAR_SCROLL_BAR})
        old->draw(layer, {}, {});
    }
    is_view_due_ = true;
    describe_editor();
    send_selection();
  });
  request_work_();
}

void Bar::report_edits() {
  if (workspace_ != nullptr) workspace_->report_edits();
}

void Bar::follow_user() {
  // An effect may go through other documents on its way, and the user has not.
  if (workspace_ != nullptr && !is_taking_effects_) workspace_->follow_user();
  report_edits();
  describe_editor();
  send_selection();
}

// A job on all documents must wait until they are all on offer.
bool Bar::waits_for_offer() const {
  return workspace_ != nullptr && workspace_->is_listing() && has(SKF_BAR_BUSY);
}

void Bar::describe_editor() {
  if (!editor_) return;
  skf_bar_document document = editor_->describe();
  if (waits_for_offer()) document.flags |= SKF_BAR_SLOW;
  bar_.set_document(&document);
}

void Bar::send_selection() {
  if (!editor_) return;
  const skf_range main = editor_->selection();
  // Listing thousands takes a while, and the others seldom change unless the main one does.
  if (told_selection_ && same(*told_selection_, main)) return;
  told_selection_ = main;
  Ranges all = editor_->selections();
  auto place = std::ranges::lower_bound(all, main.start, {}, &skf_range::start);
  if (is_empty(main)) place = all.insert(place, main);
  bar_.selected(all, static_cast<size_t>(place - all.begin()));
}

bool Bar::work() {
  // An effect runs the application's code, which may run the event loop.
  if (is_taking_effects_) return false;
  using Clock = std::chrono::steady_clock;
  const auto deadline = Clock::now() + std::chrono::microseconds(kSliceUs);
  // A replace of up to this many is never left open, where it would hold off a key.
  constexpr uint64_t kFewChanges = 200;
  bool has_more = false;
  guarded([&] {
    // A match that is selected is highlighted in the same frame, however long selecting took.
    for (int round = 0;; ++round) {
      const bool is_pending = work_once();
      const bool has_acted = take_effects();
      if (changing_ && change_count_ <= kFewChanges && (is_pending || has_acted)) continue;
      if (has_acted && (round == 0 || Clock::now() < deadline)) continue;
      has_more = is_pending || has_acted;
      return;
    }
  });
  return has_more;
}

bool Bar::work_once() {
  follow_user();
  take_effects();
  if (!editor_) return !waits_for_offer() && bar_.work(nullptr, kSliceUs);
  const bool is_wanted = has(SKF_BAR_IS_OPEN | SKF_BAR_BUSY);
  const bool is_behind = is_wanted && editor_->catch_up();
  report_edits();
  describe_editor();
  if (has(SKF_BAR_IS_OPEN) && std::exchange(is_view_due_, false)) bar_.viewed(editor_->views());
  const skf_text text = editor_->text();
  return bar_.work(&text, kSliceUs) || is_behind;
}

void Bar::finish_short_work() {
  constexpr int kMostSlices = 4;
  for (int slice = 0; slice < kMostSlices && has(SKF_BAR_BUSY); ++slice) work();
}

void Bar::command(const std::function<void(skipfind::Bar&)>& call) {
  guarded([&] {
    follow_user();
    call(bar_);
    take_effects();
  });
  request_work_();
}

// Idle time comes only after all the keys that are waiting, and those should meet its result.
void Bar::start_at_once() {
  if (has(SKF_BAR_BUSY)) work();
}

void Bar::press(uint32_t control) {
  command([&](skipfind::Bar& bar) { bar.press(control); });
  start_at_once();
}

void Bar::step(uint32_t control) {
  open();
  press(control);
}

bool Bar::key(uint32_t focus, uint32_t code, uint32_t modifiers) {
  bool is_taken = false;
  command([&](skipfind::Bar& bar) { is_taken = bar.key(focus, code, modifiers); });
  if (!is_taken) return false;
  if (code != SKF_BAR_KEY_ESCAPE) open();  // As step() does.
  start_at_once();
  return true;
}

void Bar::typed(uint32_t field, skf_span text) {
  command([&](skipfind::Bar& bar) { bar.set_text(field, text); });
}

void Bar::choose(uint32_t option, bool on) {
  command([&](skipfind::Bar& bar) { bar.set_option(option, on); });
}

void Bar::open(uint32_t more_panels) {
  const uint32_t panels = state().flags & (SKF_BAR_REPLACE_ROW | SKF_BAR_LIST_PANEL);
  if (has(SKF_BAR_IS_OPEN) && (more_panels & ~panels) == 0) return;
  command([&](skipfind::Bar& bar) { bar.open(more_panels | (has(SKF_BAR_IS_OPEN) ? panels : 0)); });
}

bool Bar::restore(std::string_view saved) {
  bool is_restored = false;
  command([&](skipfind::Bar& bar) { is_restored = bar.restore(saved); });
  return is_restored;
}

void Bar::notify(const std::function<void()>& call) {
  guarded(call);
  is_view_due_ = true;
  request_work_();
}

bool Bar::give_way_to_edit() {
  const uint64_t document = changing_->id();
  if (std::exchange(changing_, nullptr)->abandon()) {
    bar_.again();
    return true;
  }
  bar_.reloaded(document);
  return false;
}

void Bar::outdate(uint64_t document) {
  if (!editor_ || editor_->id() != document) return;
  told_selection_.reset();
  matches_.clear();
}

void Bar::edited(uint64_t document, const std::vector<skf_edit>& edits, uint32_t flags) {
  notify([&] {
    outdate(document);
    if (!is_foreign_edit(document) || give_way_to_edit()) bar_.edited(document, edits, flags);
  });
}

void Bar::moved(uint64_t document, skf_range from, uint64_t to) {
  notify([&] {
    outdate(document);
    bar_.moved(document, from, to);
  });
}

void Bar::reloaded(uint64_t document) {
  notify([&] {
    outdate(document);
    if (!is_foreign_edit(document) || give_way_to_edit()) bar_.reloaded(document);
  });
}

void Bar::let_go_of(uint64_t document) {
  if (is_changing(document)) std::exchange(changing_, nullptr)->abandon();
  if (editor_ && editor_->id() == document) attach(nullptr);
}

void Bar::forget(uint64_t document) {
  let_go_of(document);
  notify([&] { bar_.forget(document); });
}

void Bar::closed(const std::shared_ptr<Editor>& editor) {
  const bool was_changing = is_changing(editor->id());
  let_go_of(editor->id());
  notify([&] {
    if (was_changing) bar_.reloaded(editor->id());
    // Only the document that the user is in can be given a scope, or rid of it.
    const std::shared_ptr<Editor> present = editor_;
    attach(editor);
    if (state().scope_count != 0) bar_.set_scope({});
    attach(present);
  });
}

void Bar::syntax_changed(uint64_t document) {
  notify([&] { bar_.syntax_changed(document); });
}

void Bar::offer(const std::vector<skf_bar_document>& documents) {
  notify([&] { bar_.offer_documents(documents); });
}

void Bar::viewed_rows(uint64_t first, size_t count) {
  notify([&] { bar_.viewed_rows(first, count); });
}

void Bar::view_changed() {
  is_view_due_ = true;
  if (has(SKF_BAR_IS_OPEN)) request_work_();
}

void Bar::restart_changes() {
  if (!changing_ || is_editing_) return;
  notify([&] {
    roll_back();
    bar_.again();
  });
}

void Bar::draw_matches_again() {
  if (editor_ && !matches_.empty()) editor_->draw(SKF_BAR_MATCHES, matches_, terms_);
}

}  // namespace find_bar
