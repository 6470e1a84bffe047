#include "bar/bar.hpp"

#include <utility>

namespace skf::bar {

const char* Bar::save() {
  saved_ = stored_form(settings_);
  return saved_.c_str();
}

void Bar::restore(std::string_view saved) {
  std::optional<Settings> settings = read_settings(saved);
  if (!settings) throw Error{SKF_ERROR_UNSUPPORTED};
  settings_ = std::move(*settings);
  update_session(false, false);
}

std::u16string Bar::checked_text(skf_span span) const {
  std::optional<std::u16string> text = to_utf16(span, encoding_);
  if (!text) throw Error{SKF_ERROR_ARGUMENT};
  return std::move(*text);
}

void Bar::set_document(const skf_bar_document* document) {
  std::optional<DocumentFacts> facts;
  if (document != nullptr) {
    facts = {document->id,
             document->flags,
             checked_text(document->line_end),
             checked_text(document->word_characters),
             document->most_selections,
             document->most_separate_changes,
             document->most_new_units};
  }
  if (session_ && facts && session_->document().id == facts->id) {
    if (session_->document() == *facts) return;
    session_->set_document(std::move(*facts));
  } else {
    if (session_) session_->finish_action();
    if (session_ && session_->is_replacing_all()) notice_ = says::left_document();
    session_.reset();
    replace_count_at_typing_ = 0;
    if (facts) session_.emplace(*facts, scopes_[facts->id], clock_).set_open(is_open_);
  }
  update_session(false, false);
}

skf_status Bar::send(const skf_bar_event& event) {
  const bool is_typed = (event.flags & SKF_BAR_FROM_CODE) == 0;
  switch (event.kind) {
    case SKF_BAR_OPEN:
    case SKF_BAR_CLOSE:
      is_open_ = event.kind == SKF_BAR_OPEN;
      if (is_open_) shows_replace_row_ = event.value != 0;
      if (!is_open_) settings_.needles.add(fields_[SKF_BAR_NEEDLE].text);
      if (session_) session_->set_open(is_open_);
      break;
    case SKF_BAR_SET_TEXT:
      // A host that keeps the fields in a state of its own may well send back what it was told.
      if (std::u16string text = checked_text(event.text); text != fields_[event.field].text) {
        history(event.field).stop_browsing();
        fields_[event.field].is_due = false;
        set_text(event.field, std::move(text), is_typed);
      } else if (is_typed && event.field == SKF_BAR_NEEDLE) {
        update_session(true, true);
      }
      break;
    case SKF_BAR_SET_OPTIONS:
      choose(event.value, is_typed);
      break;
    case SKF_BAR_OLDER:
    case SKF_BAR_NEWER:
      recall(event.field, event.kind == SKF_BAR_OLDER);
      break;
    case SKF_BAR_CANCEL:
      return session_ && session_->cancel() ? SKF_OK : SKF_NOT_FOUND;
    case SKF_BAR_EDITED:
      if (session_ && session_->document().id == event.value) {
        if (event.count != 0) session_->edited({event.edits, event.count}, event.flags);
      } else if (const auto kept = scopes_.find(event.value); kept != scopes_.end()) {
        kept->second.follow({event.edits, event.count}, event.flags);
      }
      break;
    case SKF_BAR_FORGET:
      if (session_ && session_->document().id == event.value) set_document(nullptr);
      scopes_.erase(event.value);
      break;
    default:
      if (session_) send_to_session(event);
  }
  return SKF_OK;
}

void Bar::send_to_session(const skf_bar_event& event) {
  const std::span<const skf_range> ranges(event.ranges, event.ranges != nullptr ? event.count : 0);
  switch (event.kind) {
    case SKF_BAR_TAKE_SELECTION:
      return take_selection({event.text, encoding_, event.value},
                            (event.flags & SKF_BAR_LINES_AS_NEEDLE) != 0);
    case SKF_BAR_RELOADED:
      return session_->reloaded();
    case SKF_BAR_SELECTED:
      return session_->selected(ranges, static_cast<size_t>(event.value));
    case SKF_BAR_VIEWED:
      return session_->viewed(ranges);
    case SKF_BAR_SET_SCOPE:
      return session_->set_scope({ranges.begin(), ranges.end()});
    case SKF_BAR_SYNTAX:
      return session_->add_syntax(ranges, event.tags, event.value);
    case SKF_BAR_LANDMARKS:
      return session_->add_landmarks(ranges);
    case SKF_BAR_LEFT:
      return session_->leave_changes(ranges, from_utf16(checked_text(event.text), SKF_UTF8));
    case SKF_BAR_REFUSED:
      return session_->refuse_changes(from_utf16(checked_text(event.text), SKF_UTF8));
    case SKF_BAR_AGAIN:
      return session_->repeat_action();
    default:
      return command(event);
  }
}

void Bar::set_text(uint32_t field, std::u16string text, bool is_typed) {
  notice_ = {};
  fields_[field].text = std::move(text);
  if (session_) replace_count_at_typing_ = session_->replace_count();
  update_session(is_typed, is_typed && field == SKF_BAR_NEEDLE);
}

void Bar::recall(uint32_t field, bool older) {
  std::optional<std::u16string> entry =
      older ? history(field).older(fields_[field].text) : history(field).newer();
  if (!entry) return;
  fields_[field].is_due = true;
  set_text(field, std::move(*entry), true);
}

void Bar::choose(uint64_t on, bool is_typed) {
  notice_ = {};
  shown_options_.reset();  // The host's toggle may have changed where ours will not.
  const uint64_t changed = on ^ options_on_and_in_use().first;
  const uint64_t in_selection = bit_of(SKF_BAR_IN_SELECTION);
  if ((changed & in_selection) != 0 && session_)
    session_->set_in_selection((on & in_selection) != 0);
  settings_.choices.choose(on & ~in_selection);
  update_session(is_typed, is_typed && (changed & ~in_selection & ~bit_of(SKF_BAR_KEEP_CASE)) != 0);
}

void Bar::update_session(bool is_typed, bool jumps) {
  if (!session_) return;
  const DocumentFacts& document = session_->document();
  const uint32_t flags = settings_.choices.flags();
  NewText new_text = new_text_for(fields_[SKF_BAR_REPLACEMENT].text, flags,
                                  settings_.choices.is_on(SKF_BAR_KEEP_CASE));
  new_text.line_end = document.line_end;
  session_->set_where(document.has(SKF_BAR_HAS_SYNTAX) ? settings_.choices.where() : 0);
  session_->set_query({needle_for_field(fields_[SKF_BAR_NEEDLE].text, flags, document.line_end),
                       flags, document.word_characters},
                      jumps);
  session_->set_new_text(std::move(new_text), is_typed);
}

void Bar::command(const skf_bar_event& event) {
  const bool is_from_code = (event.flags & SKF_BAR_FROM_CODE) != 0;
  const bool replaces = event.kind == SKF_BAR_REPLACE || event.kind == SKF_BAR_REPLACE_ALL;
  // With the row hidden, the user cannot see what the new text would be.
  if (replaces && !is_from_code && !(is_open_ && shows_replace_row_)) return;
  notice_ = {};
  settings_.needles.add(fields_[SKF_BAR_NEEDLE].text);
  if (replaces) settings_.replacements.add(fields_[SKF_BAR_REPLACEMENT].text);
  session_->command(event.kind, is_from_code);
}

void Bar::take_selection(const Excerpt& excerpt, bool lines_as_needle) {
  Field& needle = fields_[SKF_BAR_NEEDLE];
  skf_range taken = session_->position().selection;
  if (is_empty(taken)) {
    if (!needle.text.empty()) return;
    taken = excerpt.word_at(taken.start, session_->document().word_characters);
  } else {
    const auto is_selection = [&](skf_range range) { return same(range, taken); };
    // A needle such as smart-case `foo`, or a regex, says more than the text that it found.
    if (session_->position().is_ours() ||
        std::ranges::any_of(session_->scope().ranges(), is_selection) ||
        excerpt.is_match(session_->pattern(), taken))
      return;
    if (!lines_as_needle &&
        (length_of(taken) > kLongestTakenUnits || excerpt.holds_line_end(taken)))
      return session_->set_in_selection(true);
  }
  const std::optional<std::u16string> text = excerpt.text_of(taken);
  if (!text || needle_matches(*text)) return;
  settings_.needles.add(needle.text);
  needle.is_due = true;
  set_text(SKF_BAR_NEEDLE, field_for_text(*text, settings_.choices.flags()), false);
}

// Where it stands it may be no whole word, and yet be the very needle.
bool Bar::needle_matches(const std::u16string& text) const {
  const search::PatternRef& pattern = session_->pattern();
  return pattern && !pattern->has(SKF_REGEX) &&
         Excerpt({text.data(), text.size()}, SKF_UTF16, 0).is_match(pattern, {0, text.size()});
}

skf_status Bar::work(const skf_text* text, uint32_t budget_us) {
  const bool has_more = session_ && session_->work(text, budget_us);
  std::pair<Message, Message> messages = {notice_, {}};
  if (session_ && !notice_) messages = session_->messages();
  const bool is_in_hidden_row = is_open_ && !shows_replace_row_ &&
                                (messages.second.flags & SKF_BAR_REPLACEMENT_AT_FAULT) != 0;
  if (is_in_hidden_row) messages.second = {};
  if (messages != messages_) is_status_due_ = true;
  messages_ = std::move(messages);
  return has_more ? SKF_PENDING : SKF_OK;
}

std::pair<uint64_t, uint64_t> Bar::options_on_and_in_use() const {
  const bool has_scope = session_ && session_->scope().is_set();
  return {settings_.choices.on() | (has_scope ? bit_of(SKF_BAR_IN_SELECTION) : 0),
          settings_.choices.in_use(session_ && session_->document().has(SKF_BAR_HAS_SYNTAX))};
}

bool Bar::take_action(skf_bar_effect& effect) {
  if (session_) session_->finish_action();
  changes_ = {};
  action_ = session_ ? session_->begin_action() : nullptr;
  if (!action_) return false;
  changes_ = action_->changes.for_host();
  effect.kind = action_->kind;
  effect.value = action_->value;
  effect.ranges = action_->ranges.data();
  effect.changes = changes_.data();
  effect.count = action_->ranges.size() + changes_.size();
  return true;
}

skf_status Bar::take(skf_bar_effect& effect) {
  effect = {};
  effect.size = sizeof effect;
  if (take_action(effect)) return SKF_OK;
  for (const uint32_t field : {SKF_BAR_NEEDLE, SKF_BAR_REPLACEMENT}) {
    if (!fields_[field].is_due) continue;
    field_bytes_ = from_utf16(fields_[field].text, encoding_);
    fields_[field].is_due = false;
    effect.kind = SKF_BAR_SHOW_TEXT;
    effect.field = field;
    effect.text = {field_bytes_.data(), field_bytes_.size() / unit_bytes(encoding_)};
    return SKF_OK;
  }
  if (const std::optional<uint32_t> layer =
          session_ ? session_->layers().take(marks_) : std::nullopt) {
    effect.kind = SKF_BAR_DRAW;
    effect.value = *layer;
    effect.ranges = marks_.ranges.data();
    effect.tags = marks_.terms.empty() ? nullptr : marks_.terms.data();
    effect.count = marks_.ranges.size();
  } else if (std::exchange(shown_options_, options_on_and_in_use()) != options_on_and_in_use()) {
    effect.kind = SKF_BAR_SHOW_OPTIONS;
  } else if (std::exchange(is_status_due_, false)) {
    effect.kind = SKF_BAR_SHOW_STATUS;
  } else {
    return SKF_NOT_FOUND;
  }
  return SKF_OK;
}

const skf_bar_state& Bar::state() {
  const auto& [status, aside] = messages_;
  status_text_ = status.in_english();
  if (status && aside) status_text_ += status_text_.ends_with('.') ? " " : ". ";
  status_text_ += aside.in_english();

  uint32_t flags = status.flags | aside.flags;
  // Only one field is marked: the one that the last sentence is about.
  if ((aside.flags & SKF_BAR_REPLACEMENT_AT_FAULT) != 0)
    flags &= ~uint32_t{SKF_BAR_NEEDLE_AT_FAULT};
  if (session_ && session_->is_busy()) flags |= SKF_BAR_BUSY;
  if (session_ && session_->replace_count() != replace_count_at_typing_)
    flags |= SKF_BAR_UNDO_IN_DOCUMENT;

  scope_ranges_ = session_ ? session_->scope().ranges() : Ranges{};
  if (session_ && session_->scope().is_gone()) scope_ranges_ = {{0, 0}};
  const auto [on, in_use] = options_on_and_in_use();
  return state_ = {sizeof state_,
                   flags,
                   on,
                   in_use,
                   settings_.choices.flags(),
                   0,
                   status.for_host(),
                   aside.for_host(),
                   status_text_.c_str(),
                   scope_ranges_.data(),
                   scope_ranges_.size()};
}

}  // namespace skf::bar
