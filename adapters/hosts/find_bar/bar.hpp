// All that a find bar does apart from drawing, shared by the Geany plugin and the Qt widget: what
// its keys and buttons mean, its history and its options.
#pragma once

#include "actions.hpp"
#include "session.hpp"
#include "settings.hpp"

namespace find_bar {

// The bar's widgets.
class Form {
 public:
  virtual std::u16string text(Field field) const = 0;
  // Must not come back as Bar::typed().
  virtual void set_text(Field field, const std::u16string& text) = 0;
  // Must not come back as Bar::choose().
  virtual void show_choices(const Choices& choices) = 0;
  virtual void show_status(const Status& status) = 0;

 protected:
  ~Form() = default;
};

class Bar {
 public:
  // `request_work` asks for work() to be called whenever the host is idle, until it returns false.
  Bar(Form& form, std::function<void()> request_work);

  // Searches this editor from now on, in its document's scope. Null for none, as when the bar is
  // closed.
  void attach(std::shared_ptr<Editor> editor,
              std::shared_ptr<Scope> scope = std::make_shared<Scope>());
  // For the editor's events. Null with no editor.
  Session* session() const { return session_.get(); }
  bool work();

  // What a selection that holds a line end is taken for.
  enum class Lines : uint8_t { kScope, kNeedle };
  // For opening the bar. The needle is the editor's selection or, the first time, the word at its
  // caret. A selection that the needle already matches is left as it is.
  void take_selection(Lines lines = Lines::kScope);
  Ranges views() const { return session_ ? session_->editor().views() : Ranges{}; }
  // Call with what was in view before the bar appeared or grew, and took some of the editor's room.
  void keep_selection_in_view(const Ranges& views_before);
  void set_replacing(bool replacing);
  bool is_replacing() const { return replacing_; }

  void typed(Field field);
  void recall(Field field, bool older);
  void choose(size_t option, bool on);
  void act(Action action);
  // For Escape. Returns false if there was nothing to cancel, and the bar should close.
  bool cancel();
  // Call before closing: keys pressed just before still count, and the needle is remembered.
  void wind_up();

  const Settings& settings() const { return settings_; }
  void restore(Settings settings);

 private:
  Query query() const;
  History& history(Field field);
  void pass_on(Field field);
  bool is_our_match(skf_range selection) const;
  bool needle_matches(const std::u16string& selected) const;
  void take_needle(const std::u16string& text);
  void show_choices();
  void leave_session();

  Form& form_;
  std::function<void()> request_work_;
  Settings settings_;
  bool replacing_ = false;
  std::shared_ptr<Session> session_;
  Status notice_;  // Shown in place of any session's status, until the bar is next used.
  // The match that was left selected when the bar last closed, or left a document.
  skf_range left_at_{};
  std::optional<std::u16string> left_on_;
};

}  // namespace find_bar
