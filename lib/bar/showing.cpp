// What the host is given: the effects, and the state. Each is derived, and compared with what was
// given last, so nothing has to remember to announce a change.
#include <utility>

#include "bar/bar.hpp"

namespace skf::bar {

Outcome Bar::messages(bool has_text) const {
  const Outcome& outcome = commands_.outcome;
  if (Message progress = commands_.progress()) return {std::move(progress)};
  if (!session_) return outcome;
  const Document& document = session_->document;
  if (document.scope().is_gone())
    return {says::scope_gone(), outcome.status ? outcome.status : outcome.aside};
  if (const Message& mistake = document.compiled()->mistake) return {mistake, outcome.aside};
  if (outcome.status) return outcome;
  if (const Message& failure = document.search.failure()) return {failure, outcome.aside};
  if (!is_open_) return outcome;

  Outcome shown = session_->messages(has_text);
  if (documents_.form().in_all_documents && shown.status && !finds_nothing()) {
    const Census census = census_of(documents_);
    Message total =
        says::total(census.matches, census.documents, census.unsearched, census.is_done);
    shown = shown.status.code == SKF_BAR_SAYS_POSITION ? Outcome{shown.status, std::move(total)}
                                                       : Outcome{std::move(total)};
  }
  if (outcome.aside) return {shown.status, outcome.aside};
  if (Message mistake = shows(SKF_BAR_REPLACE_ROW) ? session_->mistake_in_replacement() : Message{})
    shown.aside = std::move(mistake);
  return shown;
}

Bar::Shown Bar::to_show() const {
  const auto& [status, aside] = messages_;
  Shown shown = {status.flags | aside.flags, messages_};
  // Only one field is marked: the one that the last sentence is about.
  if ((aside.flags & SKF_BAR_REPLACEMENT_AT_FAULT) != 0)
    shown.flags &= ~uint32_t{SKF_BAR_NEEDLE_AT_FAULT};
  if (commands_.is_busy()) shown.flags |= SKF_BAR_BUSY;
  if (const std::string* preview =
          session_ && shows(SKF_BAR_REPLACE_ROW) ? session_->preview() : nullptr) {
    shown.flags |= SKF_BAR_HAS_PREVIEW;
    shown.preview = *preview;
  }
  return shown;
}

std::pair<uint64_t, uint64_t> Bar::options_on_and_in_use() const {
  const bool has_scope = session_ && session_->document.scope().is_set();
  return {settings_.choices.on() | (has_scope ? bit_of(SKF_BAR_IN_SELECTION) : 0),
          settings_.choices.in_use(documents_.abilities())};
}

std::optional<Effect> Bar::next_question() {
  const Need need = std::exchange(need_, {});
  const Document* const document = need.is_question() ? documents_.find(need.document) : nullptr;
  if (document == nullptr || commands_.hand_over() != nullptr) return std::nullopt;
  if (need.kind == Need::Kind::kText) {
    // That one's text comes with skf_bar_work.
    if (document == documents_.present()) return std::nullopt;
    return Effect(SKF_BAR_ASK_TEXT, need.document, need.flags).as_question();
  }
  Effect effect(SKF_BAR_ASK_SYNTAX, need.document);
  effect.shown.offset = document->syntax().known_until();
  return effect.as_question();
}

std::optional<Effect> Bar::next_effect() {
  const uint64_t present = session_ ? session_->document.id() : 0;
  if (std::exchange(shown_panels_, panel_flags()) != panel_flags())
    return Effect(SKF_BAR_SHOW_PANELS, present);
  for (const uint32_t field : {SKF_BAR_NEEDLE, SKF_BAR_REPLACEMENT}) {
    if (!std::exchange(is_field_due_[field], false)) continue;
    Effect effect =
        Effect::with_text(SKF_BAR_SHOW_TEXT, from_utf16(fields_[field], encoding_), encoding_);
    effect.shown.place = field;
    return effect;
  }
  if (const std::optional<uint32_t> place = std::exchange(focus_due_, std::nullopt)) {
    Effect effect(SKF_BAR_FOCUS, present);
    effect.shown.place = *place;
    return effect;
  }
  if (!undo_keys_due_.empty()) {
    Effect effect(undo_keys_due_.front(), present);
    undo_keys_due_.erase(undo_keys_due_.begin());
    if (session_ && commands_.hand_over() == nullptr) return effect;
  }
  // Before the commands' effects, which may take the host a while.
  if (Shown shown = to_show(); shown != shown_) {
    shown_ = std::move(shown);
    return Effect(SKF_BAR_SHOW_STATUS, present);
  }
  if (std::optional<Effect> effect = commands_.take(!question_)) return effect;
  Marks marks;
  if (const std::optional<uint32_t> layer =
          session_ ? session_->survey.layers().take(marks) : std::nullopt) {
    Effect effect(SKF_BAR_DRAW, present);
    const Marks& kept = effect.keep(std::move(marks));
    effect.point_at(kept.ranges);
    effect.shown.layer = *layer;
    effect.shown.terms = kept.terms.empty() ? nullptr : kept.terms.data();
    return effect;
  }
  if (std::exchange(shown_options_, options_on_and_in_use()) != options_on_and_in_use())
    return Effect(SKF_BAR_SHOW_OPTIONS, present);
  if (std::optional<Effect> effect = list_.take()) return effect;
  return question_ ? std::nullopt : next_question();
}

bool Bar::take(skf_bar_effect& taken) {
  require_no_unanswered();
  effect_owner_.reset();
  const std::optional<Effect> effect = next_effect();
  if (!effect) return false;
  effect_owner_ = effect->owner;
  taken = effect->shown;
  if (taken.needs_answer != 0) question_ = {taken};
  return true;
}

const skf_bar_state& Bar::state() {
  lent_.shown = to_show();
  const auto& [status, aside] = lent_.shown.messages;
  lent_.text = status.in_english();
  if (status && aside) lent_.text += lent_.text.ends_with('.') ? " " : ". ";
  lent_.text += aside.in_english();

  const auto [on, in_use] = options_on_and_in_use();
  lent_.options.clear();
  for (uint32_t number = 0; number < options().size(); ++number)
    lent_.options.push_back(
        {(on & bit_of(number)) != 0 ? 1U : 0U, (in_use & bit_of(number)) != 0 ? 1U : 0U});

  const Form& form = documents_.form();
  lent_.needle = from_utf16(
      form.query_for(session_ ? session_->document.facts() : DocumentFacts{}).needle, encoding_);
  lent_.scope = session_ ? session_->document.scope().ranges() : Ranges{};
  if (session_ && session_->document.scope().is_gone()) lent_.scope = {{0, 0}};
  return lent_.state = {.size = sizeof(skf_bar_state),
                        .flags = lent_.shown.flags | panel_flags(),
                        .query_flags = form.flags,
                        .option_count = static_cast<uint32_t>(lent_.options.size()),
                        .row_count = list_.row_count(),
                        .current_row = list_.current_row(),
                        .status = status.for_host(),
                        .aside = aside.for_host(),
                        .text = lent_.text.c_str(),
                        .options = lent_.options.data(),
                        .needle = span_of(lent_.needle, encoding_),
                        .preview = span_of(lent_.shown.preview, encoding_),
                        .scope = lent_.scope.data(),
                        .scope_count = lent_.scope.size()};
}

}  // namespace skf::bar
