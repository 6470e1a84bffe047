// The find bar: its fields, options and history, a scope for each document, and a session on the
// present one. The public header says what each call means; its arguments have been checked.
#pragma once

#include <map>

#include "bar/excerpt.hpp"
#include "bar/session.hpp"
#include "bar/settings.hpp"

namespace skf::bar {

class Bar {
 public:
  // Tests bring their own clock.
  explicit Bar(uint32_t encoding, search::Clock clock = search::steady_clock_us)
      : encoding_(encoding), clock_(clock) {}

  uint32_t encoding() const { return encoding_; }
  const char* save();
  void restore(std::string_view saved);
  void set_document(const skf_bar_document* document);
  skf_status send(const skf_bar_event& event);
  skf_status work(const skf_text* text, uint32_t budget_us);
  skf_status take(skf_bar_effect& effect);
  const skf_bar_state& state();

 private:
  struct Field {
    std::u16string text;
    bool is_due = false;  // The host has yet to show it.
  };

  std::u16string checked_text(skf_span span) const;
  History& history(uint32_t field) {
    return field == SKF_BAR_NEEDLE ? settings_.needles : settings_.replacements;
  }
  void send_to_session(const skf_bar_event& event);
  void set_text(uint32_t field, std::u16string text, bool is_typed);
  void recall(uint32_t field, bool older);
  void choose(uint64_t on, bool is_typed);
  void command(const skf_bar_event& event);
  void take_selection(const Excerpt& excerpt, bool lines_as_needle);
  bool needle_matches(const std::u16string& text) const;
  // If `jumps`, the first match is selected.
  void update_session(bool is_typed, bool jumps);
  std::pair<uint64_t, uint64_t> options_on_and_in_use() const;
  bool take_action(skf_bar_effect& effect);

  uint32_t encoding_;
  search::Clock clock_;
  Settings settings_;
  std::array<Field, 2> fields_;
  bool is_open_ = false;
  bool shows_replace_row_ = false;
  std::map<uint64_t, Scope> scopes_;  // By document.
  std::optional<Session> session_;
  Message notice_;  // Shown in place of any session's status, until the bar is next used.
  uint64_t replace_count_at_typing_ = 0;

  // What the host has been given, or is about to be.
  std::optional<std::pair<uint64_t, uint64_t>> shown_options_;
  std::pair<Message, Message> messages_;
  bool is_status_due_ = false;
  skf_bar_state state_{};
  std::string status_text_;
  Ranges scope_ranges_;
  std::string saved_;
  std::shared_ptr<const Action> action_;
  std::vector<skf_bar_change> changes_;
  Marks marks_;
  std::string field_bytes_;
};

}  // namespace skf::bar
