// Joins the library's bar to a toolkit's widgets and editor: it sends their events, and carries out
// the effects. The Geany plugin and the Qt widget share it.
#pragma once

#include <deque>
#include <functional>
#include <memory>
#include <skipfind/bar.hpp>

#include "actions.hpp"
#include "editor.hpp"
#include "options.hpp"

namespace find_bar {

struct Status {
  bool is_at_fault(Field field) const {
    return (flags & (field == Field::kNeedle ? SKF_BAR_NEEDLE_AT_FAULT
                                             : SKF_BAR_REPLACEMENT_AT_FAULT)) != 0;
  }
  bool offers_search_anyway() const { return (flags & SKF_BAR_OFFERS_SEARCH_ANYWAY) != 0; }

  std::string text;
  uint32_t flags;
};

// The bar's widgets. Their text is in the editor's encoding, as bytes.
class Form {
 public:
  virtual std::string text(Field field) const = 0;
  // Must not come back as Bar::typed().
  virtual void set_text(Field field, skf_span text) = 0;
  // Must not come back as Bar::choose().
  virtual void show_choices(const Choices& choices) = 0;
  virtual void show_status(const Status& status) = 0;

 protected:
  ~Form() = default;
};

class Bar {
 public:
  // `request_work` asks for work() to be called whenever the host is idle, until it returns false.
  Bar(uint32_t encoding, Form& form, std::function<void()> request_work);

  // Searches this editor from now on; null for none.
  void attach(std::shared_ptr<Editor> editor);
  bool work();
  // Whether something that was asked for has yet to be done. If so, stay attached after closing.
  bool is_busy() const { return !deferred_.empty() || has(SKF_BAR_BUSY); }

  void open(bool replacing);
  void close();
  // It would end in a document that the user can no longer see. The status says that it was
  // dropped.
  void drop_long_replace();
  bool is_replacing() const { return replacing_; }
  // `flags` are those of SKF_BAR_TAKE_SELECTION.
  void take_selection(uint32_t flags = 0);
  Ranges views() const { return editor_ ? editor_->views() : Ranges{}; }
  // Call with what was in view before the bar appeared or grew, and took some of the editor's room.
  void keep_selection_in_view(const Ranges& views_before);

  void typed(Field field);
  void recall(Field field, bool older);
  void choose(size_t option, bool on);
  void toggle(size_t option) { choose(option, !choices().is_on(option)); }
  void act(Action action);
  // For Escape. Returns false if there was nothing to cancel, and the bar should close.
  bool cancel();
  bool undoes_in_document() const { return has(SKF_BAR_UNDO_IN_DOCUMENT); }

  void edited(uint64_t document, const skf_edit& edit, bool is_undo);
  void forget(uint64_t document) { bar_.send(SKF_BAR_FORGET, document); }
  // After anything that may have moved the selection or the view.
  void view_changed();
  // For an editor that has lost what was drawn.
  void draw_matches_again();

  // As in skf_bar_state.
  Ranges scope() const;
  void set_scope(const Ranges& scope);

  std::string save() const { return bar_.save(); }
  bool restore(std::string_view saved);

 private:
  bool has(uint32_t flag) const { return (bar_.state().flags & flag) != 0; }
  Choices choices() const { return {bar_.state().options_on, bar_.state().options_in_use}; }
  skf_span span_of(const std::string& bytes) const {
    return {bytes.data(), bytes.size() / unit_bytes_};
  }
  void send(skf_bar_event event, const std::string& text = {});
  void send_in_turn(const skf_bar_event& event, std::string text = {});
  void describe_editor();
  void send_selection();
  bool work_once(Editor& editor);
  // Returns whether any was an action, after which the work can go on.
  bool take_effects();
  void show(const skf_bar_effect& effect);
  void carry_out(const skf_bar_effect& effect, Editor& editor);

  skipfind::Bar bar_;
  size_t unit_bytes_;
  Form& form_;
  std::function<void()> request_work_;
  std::shared_ptr<Editor> editor_;
  bool replacing_ = false;
  bool is_open_ = false;
  bool is_slow_ = false;
  bool is_view_due_ = true;
  bool is_taking_effects_ = false;
  uint64_t syntax_id_ = 0;
  Ranges selections_;
  size_t main_selection_ = 0;
  Ranges matches_;
  std::vector<uint32_t> terms_;
  // Keys that came while the editor's edits had yet to be reported, which would cancel them.
  std::deque<std::pair<skf_bar_event, std::string>> deferred_;
};

}  // namespace find_bar
