// Joins the library's bar to a toolkit's widgets and editors: it tells the bar what happens, gives
// it time, and carries out its effects. The Geany plugin and the Qt widget share it.
#pragma once

#include <functional>
#include <skipfind/bar.hpp>

#include "editor.hpp"
#include "form.hpp"

namespace find_bar {

// No call throws, since a toolkit's own code lies between these and any handler.
class Bar {
 public:
  // `request_work` asks for work() to be called whenever the host is idle, until it returns false.
  Bar(uint32_t encoding, std::function<void()> request_work);

  // Call both before any other. With no workspace, the editor is attached by hand.
  void set_form(Form& form);
  void set_workspace(Workspace* workspace) { workspace_ = workspace; }

  // Searches this editor from now on; null for none.
  void attach(std::shared_ptr<Editor> editor);
  bool work();
  // In all but a large document, what was asked for is done when this returns.
  void finish_short_work();

  const skf_bar_state& state() const { return bar_.state(); }
  bool has(uint32_t flag) const { return (state().flags & flag) != 0; }

  // Makes one of the library's calls for the user, and carries out what comes of it.
  void command(const std::function<void(skipfind::Bar&)>& call);
  void press(uint32_t control);
  // SKF_BAR_NEXT or SKF_BAR_PREVIOUS. It opens the bar, where the status can be seen.
  void step(uint32_t control);
  // As skf_bar_key. Returns whether the key was taken.
  bool key(uint32_t focus, uint32_t code, uint32_t modifiers);
  void typed(uint32_t field, skf_span text);
  void choose(uint32_t option, bool on);
  // With the panels that it has, if it is open.
  void open(uint32_t more_panels = 0);

  // These may be called in the middle of an edit. Their effects wait for idle time.
  void edited(uint64_t document, const std::vector<skf_edit>& edits, uint32_t flags);
  void moved(uint64_t document, skf_range from, uint64_t to);
  void reloaded(uint64_t document);
  void forget(uint64_t document);
  // It lives on as a file, which has no scope, but keeps the rows that the user has unticked.
  void closed(const std::shared_ptr<Editor>& editor);
  void syntax_changed(uint64_t document);
  void offer(const std::vector<skf_bar_document>& documents);
  void viewed_rows(uint64_t first, size_t count);
  // After anything that may have moved the selection or the view.
  void view_changed();

  // Takes back a replace that is half made, as before its document is saved. It then starts again.
  void restart_changes();
  // For an editor that has lost what was drawn.
  void draw_matches_again();

  std::string save() const { return bar_.save(); }
  bool restore(std::string_view saved);

 private:
  void guarded(const std::function<void()>& call);
  void notify(const std::function<void()>& call);
  void recover(const std::exception& error);
  void follow_user();
  void report_edits();
  bool waits_for_offer() const;
  void describe_editor();
  void send_selection();
  bool work_once();
  void start_at_once();
  void let_go_of(uint64_t document);
  bool is_changing(uint64_t document) const { return changing_ && changing_->id() == document; }
  bool is_foreign_edit(uint64_t document) const { return is_changing(document) && !is_editing_; }
  // Ends the replace, and returns whether the edit that came can still be told.
  bool give_way_to_edit();
  // Drops what is remembered by its offsets.
  void outdate(uint64_t document);
  std::string bytes_of(skf_span span) const;

  // Returns whether any was an action, after which the work can go on.
  bool take_effects();
  void show(const skf_bar_effect& effect);
  void show_panels();
  void show_rows(const skf_bar_effect& effect);
  void draw(const skf_bar_effect& effect);
  void act(const skf_bar_effect& effect);
  void select(const skf_bar_effect& effect, Editor& editor);
  void change(const skf_bar_effect& effect);
  void roll_back();
  std::shared_ptr<Editor> editor_of(uint64_t document, bool opens_it);

  skipfind::Bar bar_;
  size_t unit_bytes_;
  std::function<void()> request_work_;
  Form* form_ = nullptr;
  Workspace* workspace_ = nullptr;
  std::shared_ptr<Editor> editor_;
  std::shared_ptr<Editor> changing_;  // From the start of a replace in it to the end.
  uint64_t change_count_ = 0;
  bool is_editing_ = false;
  bool is_view_due_ = true;
  bool is_taking_effects_ = false;
  std::optional<skf_range> told_selection_;
  Ranges matches_;
  std::vector<uint32_t> terms_;
};

// Sets a flag for as long as it lives.
class Raised {
 public:
  explicit Raised(bool& flag) : flag_(flag), was_(flag) { flag = true; }
  Raised(const Raised&) = delete;
  Raised& operator=(const Raised&) = delete;
  ~Raised() { flag_ = was_; }

 private:
  bool& flag_;
  bool was_;
};

// A fraction of a frame.
inline constexpr uint32_t kSliceUs = 4000;

}  // namespace find_bar
