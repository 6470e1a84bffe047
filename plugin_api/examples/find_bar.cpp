// The smallest editor with a find bar. Its user is a script, and its screen is standard output.
// docs/find-bar.md explains it piece by piece.
#include <iostream>
#include <skipfind/skipfind.hpp>
#include <string>

class Editor {
 public:
  explicit Editor(std::string text) : text_(std::move(text)) {}

  void on_needle_changed(std::string_view needle) {
    finder_.set_pattern(skipfind::Pattern(needle, SKF_SMART_CASE | SKF_CANONICAL));
    jump_ = Jump{origin_, SKF_FORWARD | SKF_WRAP};
  }

  void on_enter() { jump_ = Jump{selection_.end, SKF_FORWARD | SKF_WRAP}; }
  void on_shift_enter() { jump_ = Jump{selection_.start, SKF_BACKWARD | SKF_WRAP}; }

  void replace_selection(std::string_view with) {
    const skf_edit edit = {selection_.start, selection_.end - selection_.start, with.size()};
    text_.replace(edit.offset, edit.removed, with);
    finder_.edited(edit);
    selection_.start = selection_.end = origin_ = edit.offset + edit.inserted;
  }

  // Returns whether to call it again.
  bool on_idle() {
    constexpr uint32_t kBudgetUs = 1000;
    const skipfind::FlatText text(text_);
    if (jump_) {
      const auto next = finder_.next(text, jump_->from, jump_->how, kBudgetUs);
      if (next.status == SKF_OK) selection_ = next.match;
      if (next.status != SKF_PENDING) jump_.reset();
    }
    const auto visible = finder_.visible(text, {0, text_.size()}, kBudgetUs);
    if (visible) highlights_ = *visible;
    const auto count = finder_.count(text, kBudgetUs);
    status_ = std::to_string(count.matches) + (count.done ? "" : "…");
    if (jump_ || !visible || !count.done) return true;

    const auto here = finder_.next(text, selection_.start, SKF_FORWARD, kBudgetUs);
    if (here.index && here.match.start == selection_.start && here.match.end == selection_.end) {
      status_ = std::to_string(*here.index + 1) + " of " + status_;
    }
    return here.status == SKF_PENDING;
  }

  void draw() const {
    std::string screen = text_;
    for (auto match = highlights_.rbegin(); match != highlights_.rend(); ++match) {
      screen.insert(match->end, "]").insert(match->start, "[");
    }
    std::cout << screen << " | " << status_ << '\n';
  }

 private:
  struct Jump {
    uint64_t from;
    uint32_t how;
  };

  std::string text_;
  skf_range selection_{};
  uint64_t origin_ = 0;  // Where the caret was when typing began.
  skipfind::Finder finder_;
  std::optional<Jump> jump_;
  std::vector<skf_range> highlights_;
  std::string status_;
};

int main() try {
  Editor editor("Tea for two, and two for tea");
  const auto settle = [&] {
    while (editor.on_idle()) {
    }
    editor.draw();
  };
  editor.on_needle_changed("t");
  settle();
  editor.on_needle_changed("te");
  settle();
  editor.on_shift_enter();
  settle();
  editor.replace_selection("cola or te");
  editor.on_enter();
  settle();
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 2;
}
