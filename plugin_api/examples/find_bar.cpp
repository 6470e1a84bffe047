// The smallest editor with a find bar. Its user is a script, and its screen is standard output.
// docs/find-bar.md explains it piece by piece.
#include <iostream>
#include <skipfind/skipfind.hpp>
#include <string>
#include <utility>

class Editor {
 public:
  explicit Editor(std::string text) : text_(std::move(text)) {}

  void on_needle_changed(std::string_view needle, uint32_t flags = SKF_SMART_CASE) {
    flags |= SKF_SMART_CANONICAL | SKF_ANY_NEWLINE;  // For anything that a person has typed.
    problem_ = finder_.set_query(skipfind::make_query(needle, flags));
    jump_ = Jump{origin_, SKF_FORWARD | SKF_WRAP};
  }

  void on_enter() { jump_ = Jump{selection_.end, SKF_FORWARD | SKF_WRAP | SKF_SKIP_EMPTY}; }
  void on_shift_enter() {
    jump_ = Jump{selection_.start, SKF_BACKWARD | SKF_WRAP | SKF_SKIP_EMPTY};
  }

  void on_replace(std::string with) {
    job_ = Job{std::move(with), {selection_.start, selection_.start + 1}, {}};
  }
  void on_replace_all(std::string with) { job_ = Job{std::move(with), {0, UINT64_MAX}, {}}; }
  void on_escape() { job_.reset(); }

  // Returns whether to call it again.
  bool on_idle() {
    if (job_) {
      if (collect(*job_)) apply(*std::exchange(job_, std::nullopt));
      return true;
    }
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
    std::cout << screen << " | " << (problem_ ? problem_->message : status_) << '\n';
  }

 private:
  static constexpr uint32_t kBudgetUs = 1000;

  struct Jump {
    uint64_t from;
    uint32_t how;
  };

  struct Job {
    std::string replacement;
    skf_range starts;
    std::vector<std::pair<skf_range, std::string>> changes;
  };

  // Returns whether all the changes are known.
  bool collect(Job& job) {
    const skf_replacement replacement =
        skipfind::make_replacement(job.replacement, SKF_TEMPLATE | SKF_KEEP_CASE);
    const auto batch =
        finder_.changes(skipfind::FlatText(text_), replacement, job.starts, kBudgetUs);
    for (const skf_change& change : batch) {
      const auto* units = static_cast<const char*>(change.text.data);
      job.changes.emplace_back(change.match, std::string(units, units + change.text.length));
    }
    return batch.done;
  }

  void apply(const Job& job) {
    std::string changed;
    uint64_t copied = 0;
    for (const auto& [match, new_text] : job.changes) {
      changed.append(text_, copied, match.start - copied);
      finder_.edited({changed.size(), match.end - match.start, new_text.size()});
      changed += new_text;
      copied = match.end;
      selection_.start = selection_.end = origin_ = changed.size();
    }
    text_ = changed.append(text_, copied);
    on_enter();
  }

  std::string text_;
  skf_range selection_{};
  uint64_t origin_ = 0;  // Where the caret was when typing began.
  skipfind::Finder finder_;
  std::optional<skipfind::Problem> problem_;
  std::optional<Jump> jump_;
  std::optional<Job> job_;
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
  editor.on_replace("cola or te");
  settle();
  editor.on_needle_changed("(tea|two", SKF_REGEX | SKF_SMART_CASE);
  settle();
  editor.on_needle_changed("(tea|two)", SKF_REGEX | SKF_SMART_CASE);
  editor.on_replace_all("gone");
  editor.on_escape();
  editor.on_replace_all("iced $1");
  settle();
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 2;
}
