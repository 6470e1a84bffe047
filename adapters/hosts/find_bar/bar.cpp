#include "bar.hpp"

#include <chrono>
#include <utility>

namespace find_bar {
namespace {

using skipfind::make_event;

// A fraction of a frame.
constexpr uint32_t kSliceUs = 4000;

skf_bar_event for_field(uint32_t kind, Field field) {
  skf_bar_event event = make_event(kind);
  event.field = static_cast<uint32_t>(field);
  return event;
}

}  // namespace

Bar::Bar(uint32_t encoding, Form& form, std::function<void()> request_work)
    : bar_(encoding),
      unit_bytes_(encoding == SKF_UTF16 ? 2 : 1),
      form_(form),
      request_work_(std::move(request_work)) {
  take_effects();
}

void Bar::attach(std::shared_ptr<Editor> editor) {
  bar_.set_document(nullptr);
  deferred_.clear();
  selections_.clear();
  matches_.clear();
  if (const std::shared_ptr<Editor> old = std::exchange(editor_, std::move(editor))) {
    for (const Layer layer : {Layer::kScope, Layer::kMatches, Layer::kCurrent, Layer::kScrollBar})
      old->draw(layer, {}, {});
  }
  is_view_due_ = true;
  describe_editor();
  send_selection();
  take_effects();
  request_work_();
}

void Bar::describe_editor() {
  if (!editor_) return;
  skf_bar_document document = editor_->describe();
  const uint64_t syntax_id = editor_->syntax_id();
  document.flags |=
      (is_slow_ ? uint32_t{SKF_BAR_SLOW} : 0) | (syntax_id != 0 ? uint32_t{SKF_BAR_HAS_SYNTAX} : 0);
  bar_.set_document(&document);
  if (std::exchange(syntax_id_, syntax_id) != syntax_id) bar_.send(SKF_BAR_SYNTAX, 0);
}

void Bar::send_selection() {
  if (!editor_ || editor_->is_behind()) return;
  const skf_range main = editor_->selection();
  // Listing thousands takes a while, and the others seldom change unless the main one does.
  if (selections_.empty() || !same(selections_[main_selection_], main)) {
    selections_ = editor_->selections();
    auto place = std::ranges::lower_bound(selections_, main.start, {}, &skf_range::start);
    if (is_empty(main)) place = selections_.insert(place, main);
    main_selection_ = static_cast<size_t>(place - selections_.begin());
  }
  bar_.send(make_event(SKF_BAR_SELECTED, main_selection_), selections_);
}

void Bar::send(skf_bar_event event, const std::string& text) {
  describe_editor();
  send_selection();
  event.text = span_of(text);
  bar_.send(event);
  take_effects();
  request_work_();
}

void Bar::send_in_turn(const skf_bar_event& event, std::string text) {
  if (deferred_.empty() && !(editor_ && editor_->is_behind())) return send(event, text);
  deferred_.emplace_back(event, std::move(text));
  request_work_();
}

bool Bar::work() {
  // An effect runs the application's code, which may run the event loop.
  if (is_taking_effects_) return true;
  using Clock = std::chrono::steady_clock;
  const auto deadline = Clock::now() + std::chrono::microseconds(kSliceUs);
  // A match that is selected is highlighted in the same frame, however long selecting took.
  for (int round = 0; const std::shared_ptr<Editor> editor = editor_; ++round) {
    const bool has_more = work_once(*editor);
    if (!take_effects()) return has_more || editor != editor_;
    if (round != 0 && Clock::now() >= deadline) return true;
  }
  bar_.work(nullptr);
  take_effects();
  return false;
}

bool Bar::work_once(Editor& editor) {
  Readiness readiness = editor.catch_up();
  if (readiness != Readiness::kBehind) is_slow_ = readiness == Readiness::kSlow;
  describe_editor();
  send_selection();
  for (; readiness != Readiness::kBehind && !deferred_.empty(); deferred_.pop_front()) {
    auto& [event, text] = deferred_.front();
    event.text = span_of(text);
    bar_.send(event);
  }
  if (editor.fit_text_to(form_.text(Field::kNeedle), bar_.state().query_flags))
    bar_.send(SKF_BAR_RELOADED);
  if (readiness != Readiness::kBehind && is_open_ && std::exchange(is_view_due_, false)) {
    const Ranges views = editor.views();
    bar_.send(make_event(SKF_BAR_VIEWED), views);
    if (!std::ranges::all_of(views, [&](skf_range view) { return editor.confirm(view); }))
      readiness = Readiness::kBehind;
  }
  if (readiness == Readiness::kBehind) return bar_.work(nullptr) || !deferred_.empty();
  const skf_text text = editor.text();
  return bar_.work(&text, kSliceUs) || (is_open_ && readiness != Readiness::kSure);
}

bool Bar::take_effects() {
  // Taking another would end the one that is under way.
  if (std::exchange(is_taking_effects_, true)) return false;
  bool has_acted = false;
  while (const std::optional<skf_bar_effect> effect = bar_.take()) {
    const std::shared_ptr<Editor> editor = editor_;
    if (effect->kind <= SKF_BAR_DRAW) {
      show(*effect);
    } else if (editor) {
      carry_out(*effect, *editor);
      has_acted = true;
    }
  }
  is_taking_effects_ = false;
  return has_acted;
}

void Bar::show(const skf_bar_effect& effect) {
  if (effect.kind == SKF_BAR_SHOW_TEXT)
    form_.set_text(static_cast<Field>(effect.field), effect.text);
  if (effect.kind == SKF_BAR_SHOW_OPTIONS) form_.show_choices(choices());
  if (effect.kind == SKF_BAR_SHOW_STATUS)
    form_.show_status({bar_.state().text, bar_.state().flags});
  if (effect.kind != SKF_BAR_DRAW || !editor_) return;
  const std::span ranges(effect.ranges, effect.count);
  const std::span terms(effect.tags, effect.tags != nullptr ? effect.count : 0);
  if (effect.value == SKF_BAR_MATCHES) {
    matches_.assign(ranges.begin(), ranges.end());
    terms_.assign(terms.begin(), terms.end());
  }
  editor_->draw(static_cast<Layer>(effect.value), ranges, terms);
}

void Bar::carry_out(const skf_bar_effect& effect, Editor& editor) {
  switch (effect.kind) {
    case SKF_BAR_SELECT:
      if (!editor.confirm(effect.ranges[0])) return static_cast<void>(bar_.send(SKF_BAR_AGAIN));
      if (effect.value == 0) editor.keep_unfolded();
      editor.select(effect.ranges[0]);
      editor.reveal(effect.ranges[0]);
      break;
    case SKF_BAR_SELECT_RANGES:
      editor.select_all({effect.ranges, effect.count});
      break;
    case SKF_BAR_MARK_RANGES:
      return editor.mark_all({effect.ranges, effect.count});
    case SKF_BAR_APPLY: {
      const std::span changes(effect.changes, effect.count);
      const skf_range affected = {changes.front().range.start, changes.back().range.end};
      if (!editor.confirm(effect.value != 0 ? skf_range{0, UINT64_MAX} : affected))
        return static_cast<void>(bar_.send(SKF_BAR_AGAIN));
      const Refused refused = editor.apply(changes);
      skf_bar_event event = make_event(
          refused.ranges.empty() && refused.reason.length != 0 ? SKF_BAR_REFUSED : SKF_BAR_LEFT);
      event.text = refused.reason;
      bar_.send(event, refused.ranges);
      break;
    }
    case SKF_BAR_ASK_SYNTAX: {
      const Stretches stretches = editor.syntax_from(effect.value);
      skf_bar_event event = make_event(SKF_BAR_SYNTAX, stretches.until);
      event.tags = stretches.tags.data();
      return bar_.send(event, stretches.ranges);
    }
    case SKF_BAR_ASK_LANDMARKS:
      return bar_.send(make_event(SKF_BAR_LANDMARKS), editor.landmarks());
    default:
      return;
  }
  is_view_due_ = true;
  send_selection();
}

void Bar::open(bool replacing) {
  is_open_ = is_view_due_ = true;
  replacing_ = replacing;
  send(make_event(SKF_BAR_OPEN, replacing ? 1 : 0));
}

void Bar::close() {
  is_open_ = false;
  send_in_turn(make_event(SKF_BAR_CLOSE));
  // In all but a large document, what was asked for is then done by the time that this returns.
  constexpr int kMostSlices = 4;
  for (int slice = 0; slice < kMostSlices && is_busy(); ++slice) work();
}

void Bar::drop_long_replace() {
  if (bar_.state().status.code == SKF_BAR_SAYS_COLLECTING) attach(editor_);
}

void Bar::take_selection(uint32_t flags) {
  if (!editor_) return;
  const uint64_t start = editor_->selection().start;
  const uint64_t from = start - std::min<uint64_t>(start, SKF_BAR_EXCERPT_UNITS);
  send_in_turn(make_event(SKF_BAR_TAKE_SELECTION, from, flags),
               editor_->excerpt({from, start + SKF_BAR_EXCERPT_UNITS}));
}

void Bar::keep_selection_in_view(const Ranges& views_before) {
  if (!editor_) return;
  const skf_range selection = editor_->selection();
  const auto shows_it = [&](skf_range view) {
    return view.start <= selection.start && selection.end <= view.end;
  };
  if (!is_empty(selection) && std::ranges::any_of(views_before, shows_it))
    editor_->reveal(selection);
}

void Bar::typed(Field field) {
  send_in_turn(for_field(SKF_BAR_SET_TEXT, field), form_.text(field));
}

void Bar::recall(Field field, bool older) {
  send_in_turn(for_field(older ? SKF_BAR_OLDER : SKF_BAR_NEWER, field));
}

void Bar::choose(size_t option, bool on) {
  const Choices now = choices();
  const uint64_t bit = now.applies(option) && now.is_on(option) != on ? Choices::bit_of(option) : 0;
  send(make_event(SKF_BAR_SET_OPTIONS, now.on ^ bit));
}

void Bar::act(Action action) { send_in_turn(make_event(static_cast<uint32_t>(action))); }

bool Bar::cancel() {
  request_work_();
  const auto is_on_all = [](const auto& one) {
    return one.first.kind >= SKF_BAR_REPLACE_ALL && one.first.kind <= SKF_BAR_MARK_ALL;
  };
  return std::erase_if(deferred_, is_on_all) != 0 || bar_.send(SKF_BAR_CANCEL);
}

void Bar::edited(uint64_t document, const skf_edit& edit, bool is_undo) {
  skf_bar_event event = make_event(SKF_BAR_EDITED, document, is_undo ? uint32_t{SKF_BAR_UNDO} : 0);
  event.edits = &edit;
  event.count = 1;
  bar_.send(event);
  selections_.clear();
  view_changed();
}

void Bar::view_changed() {
  is_view_due_ = true;
  if (editor_) request_work_();
}

void Bar::draw_matches_again() {
  if (editor_) editor_->draw(Layer::kMatches, matches_, terms_);
}

Ranges Bar::scope() const {
  const skf_bar_state& state = bar_.state();
  return {state.scope, state.scope + state.scope_count};
}

void Bar::set_scope(const Ranges& scope) {
  bar_.send(make_event(SKF_BAR_SET_SCOPE), scope);
  take_effects();
}

bool Bar::restore(std::string_view saved) {
  if (!bar_.restore(saved)) return false;
  take_effects();
  request_work_();
  return true;
}

}  // namespace find_bar
