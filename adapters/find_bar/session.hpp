// All that a find bar does apart from drawing, shared by the Geany plugin and the Qt widget. Events
// only note what has become out of date; work() brings it up to date, a few milliseconds at a time.
#pragma once

#include <deque>
#include <skipfind/skipfind.hpp>
#include <span>
#include <string>

namespace find_bar {

struct Status {
  std::string text;  // Such as "3 of 120", "3 of 87…" while the count runs, or "1 of 120, wrapped".
  bool failed = false;
};

class Editor {
 public:
  virtual skf_text text() = 0;
  // What is on the screen: sorted, and apart where lines are folded or run off its side.
  virtual std::vector<skf_range> views() = 0;
  virtual skf_range selection() = 0;
  // Scrolls to it too.
  virtual void select(skf_range range) = 0;
  // Replaces all earlier highlights.
  virtual void highlight(std::span<const skf_range> matches) = 0;
  virtual void show(const Status& status) = 0;
  // Asks for work() to be called whenever the editor is idle, until it returns false.
  virtual void request_work() = 0;
  // The selection has changed, and not to a match that the session went to.
  virtual void selected_by_user() = 0;

 protected:
  ~Editor() = default;
};

struct Option {
  const char* label;  // For a toggle; null for an item in the menu.
  const char* description;
  uint32_t flag;
  bool flag_when_off;
  bool initially_on;

  uint32_t flags_if(bool on) const { return on != flag_when_off ? flag : 0; }
};

// Every flag, as the bars offer it.
std::span<const Option> options();

// Adds a line, or what shows of it, to Editor::views().
void add_view(std::vector<skf_range>& views, skf_range range);

// A line longer than this is worth asking which part of it is on the screen.
inline constexpr uint64_t kLongLineUnits = 2000;

class Session {
 public:
  explicit Session(Editor& editor) : editor_(editor) {}

  // Selects the first match from where the caret was before typing began.
  void search(const skf_query& query);
  // Highlights and counts, and leaves the selection alone.
  void set_query(const skf_query& query);
  void stop();
  void step(bool backward);
  // None is the whole text.
  void set_scope(const std::vector<skf_range>& ranges);

  void edited(const skf_edit& edit);
  // For another document, or changes that went unreported.
  void text_replaced();
  void selection_changed();
  void view_changed();
  void highlight_again();

  bool is_on_match() const { return searching_ && on_match_; }

  // Returns whether there is more to do.
  bool work();

 private:
  enum class Jump : uint8_t { kFromOrigin, kNext, kPrevious };

  bool has_work() const;
  void start_over();
  void work_a_slice();
  void jump(const skf_text& text);
  void collect_highlights();
  void locate_selection(const skf_text& text);
  Status status() const;

  Editor& editor_;
  skipfind::Finder finder_;
  bool searching_ = false;
  std::string error_;

  std::deque<Jump> jumps_;
  uint64_t origin_ = 0;
  skf_range selection_{};  // As last seen or set, to tell the user's moves from ours.
  bool wrapped_ = false;

  std::vector<skf_range> views_;
  size_t views_done_ = 0;
  bool highlights_due_ = false;
  std::vector<skf_range> highlights_;

  skipfind::Finder::Count count_{};
  bool locating_ = false;
  bool on_match_ = false;
  std::optional<uint64_t> index_;
};

}  // namespace find_bar
