// The find bar. The public header says what each call means; its arguments have been checked.
// bar.cpp has the fields, options and commands, events.cpp what happens to documents, keys.cpp the
// keys and buttons, work.cpp the work and the answers, and showing.cpp what the host is given.
#pragma once

#include "bar/commands.hpp"
#include "bar/match_list.hpp"
#include "bar/settings.hpp"

namespace skf::bar {

// For a call that is out of turn, or otherwise the host's mistake.
inline void require_of_host(bool condition, std::string_view sentence) {
  if (!condition) throw Problem(SKF_ERROR_ARGUMENT, {}, sentence);
}

class Bar {
 public:
  // Tests bring their own clock.
  explicit Bar(uint32_t encoding, search::Clock clock = search::steady_clock_us);
  Bar(const Bar&) = delete;
  Bar& operator=(const Bar&) = delete;

  uint32_t encoding() const { return encoding_; }
  const char* save();
  void restore(std::string_view saved);

  void set_text(uint32_t field, skf_span text, bool is_typed);
  void set_option(uint32_t option, bool on, bool is_typed);
  void open(uint32_t panels);
  void close();
  void take_selection(bool lines_as_needle, bool focuses_needle = false);
  void recall(uint32_t field, bool older);
  void command(Command command, bool is_from_code);
  // Each that returns a bool returns whether there was anything to do.
  bool search_anyway();
  bool accept_near_miss();
  bool cancel();
  void viewed_rows(uint64_t first, size_t count) { list_.set_view(first, count); }
  bool go_to_row(uint64_t index);
  bool tick_row(uint64_t index, std::optional<bool> ticked);

  void set_document(const skf_bar_document* document);
  void offer_documents(std::span<const skf_bar_document> documents);
  bool forget(uint64_t id);
  bool reloaded(uint64_t id);
  bool edited(uint64_t id, std::span<const skf_edit> edits, uint32_t flags);
  bool moved(uint64_t id, skf_range from, uint64_t to);
  bool syntax_changed(uint64_t id);
  void selected(std::span<const skf_range> ranges, size_t main_index);
  void viewed(std::span<const skf_range> ranges);
  void set_scope(std::span<const skf_range> ranges);

  bool key(uint32_t focus, uint32_t key, uint32_t modifiers);
  void press(uint32_t control);

  bool work(const skf_text* text, uint32_t budget_us);
  void later();
  void done();
  void applied(std::span<const skf_range> left, skf_span reason);
  void refused(skf_span reason);
  void again();
  void syntax(const SyntaxAnswer& answer);
  void lend(const skf_text& text, uint32_t budget_us);

  bool take(skf_bar_effect& effect);
  const skf_bar_state& state();

 private:
  // Longer than a double click takes.
  static constexpr uint64_t kDoubleClickUs = 500'000;

  // The effect that waits for its answer.
  struct Question {
    skf_bar_effect effect;
    bool is_answered_later = false;
  };

  // What the host shows, or is about to.
  struct Shown {
    bool operator==(const Shown&) const = default;

    uint32_t flags = 0;
    Outcome messages{};
    std::string preview{};
  };

  bool shows(uint32_t panel) const { return is_open_ && (panels_ & panel) != 0; }
  uint32_t panel_flags() const { return is_open_ ? panels_ | SKF_BAR_IS_OPEN : 0; }
  bool is_on(uint32_t option) const;
  Session& session();
  std::u16string checked_text(skf_span span) const;
  DocumentFacts facts_of(const skf_bar_document& document) const;
  History& history(uint32_t field) {
    return field == SKF_BAR_NEEDLE ? settings_.needles : settings_.replacements;
  }

  // Who has changed a field or an option. What is queued when the selection is taken came after
  // that, and is meant for the new needle.
  enum class Author : uint8_t { kUser, kCode, kSelection };
  void set_field(uint32_t field, std::u16string text, Author author);
  void update_form(Author author);
  void search_afresh();
  void set_work_limit(bool has_limit);
  void set_in_selection(bool on);
  void change_scope(std::span<const skf_range> ranges);
  void take_selection_now(const SelectionToTake& selection, const skf_text& text);
  void user_acted();
  void follow(Document& document, const Edits& edits, const std::function<void()>& tell_document);
  void focus(uint32_t place) { focus_due_ = place; }

  void toggle_panel(uint32_t panel, uint32_t place);
  bool is_double_click();
  bool key_for_option(uint32_t key);
  bool key_anywhere(uint32_t key, uint32_t modifiers, bool is_on_mac);
  bool key_in_field(uint32_t field, uint32_t key, uint32_t modifiers);
  bool key_in_list(uint32_t key);
  void tick_current_row();
  void drop_what_ticks_change();
  bool key_for_undo(uint32_t focus, uint32_t key, uint32_t modifiers);

  void require_no_unanswered() const;
  const skf_bar_effect& asked(std::initializer_list<uint32_t> kinds) const;
  std::optional<uint64_t> withdraw_question();
  Need work_on(Document* document, const skf_text* text, uint32_t budget_us,
               bool is_open_in_editor);
  Need survey(const Turn& turn);
  Need work_on_session(const Slice& slice);
  void follow_selected_match();
  bool finds_nothing() const;

  Outcome messages(bool has_text) const;
  Shown to_show() const;
  std::pair<uint64_t, uint64_t> options_on_and_in_use() const;
  std::optional<Effect> next_effect();
  std::optional<Effect> next_question();

  uint32_t encoding_;
  search::Clock clock_;
  Settings settings_;
  std::array<std::u16string, 2> fields_;
  bool is_open_ = false;
  uint32_t panels_ = 0;
  Documents documents_;
  std::optional<Session> session_;
  Commands commands_{documents_, session_, encoding_};
  MatchList list_{documents_, encoding_};
  std::optional<RowPlace> followed_match_;  // The selected one, as the list last knew it.

  // These two are as Commands counts them.
  uint64_t replace_count_at_typing_ = 0;
  uint64_t replace_all_count_ = 0;
  uint64_t ignores_replace_all_until_ = 0;  // By the clock.

  Need need_;
  std::optional<Question> question_;
  std::array<bool, 2> is_field_due_{};
  std::optional<uint32_t> focus_due_;
  std::vector<uint32_t> undo_keys_due_;  // As effects' kinds.
  Outcome messages_;
  Shown shown_;
  uint32_t shown_panels_ = 0;
  std::optional<std::pair<uint64_t, uint64_t>> shown_options_;

  // What the host has been given pointers to.
  std::shared_ptr<const void> effect_owner_;
  std::string saved_;
  struct {
    skf_bar_state state{};
    Shown shown;
    std::string text, needle;
    std::vector<skf_bar_toggle> options;
    Ranges scope;
  } lent_;
};

}  // namespace skf::bar
