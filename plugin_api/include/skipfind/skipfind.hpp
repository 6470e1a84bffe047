// A thin, header-only C++17 wrapper of skipfind.h, which says what each call means. Handles free
// themselves, and errors are thrown as skipfind::Error.
//
// Each class takes the function table as its last argument. Leave it out when linking with the
// library; pass the result of skf_get_api when loading it at run time.
#ifndef SKIPFIND_SKIPFIND_HPP
#define SKIPFIND_SKIPFIND_HPP

#include <skipfind/skipfind.h>

#include <array>
#include <iterator>
#include <memory>
#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

namespace skipfind {

class Error : public std::runtime_error {
 public:
  Error(skf_status status, const char* message) : std::runtime_error(message), status_(status) {}
  skf_status status() const { return status_; }

 private:
  skf_status status_;
};

inline const skf_api& linked_api() { return *skf_get_api(SKF_API_VERSION); }

// Throws if the status is an error, and else returns it.
inline skf_status check(skf_status status, const skf_api& api = linked_api()) {
  if (status < 0) throw Error(status, api.status_message(status));
  return status;
}

inline skf_query make_query(std::u16string_view needle, uint32_t flags = 0) {
  return {
      sizeof(skf_query), flags, SKF_UTF16, SKF_ALGORITHM_AUTO, {needle.data(), needle.size()}, {}};
}

inline skf_query make_query(std::string_view needle, uint32_t flags = 0) {
  return {
      sizeof(skf_query), flags, SKF_UTF8, SKF_ALGORITHM_AUTO, {needle.data(), needle.size()}, {}};
}

inline skf_replacement make_replacement(std::u16string_view text, uint32_t flags = 0,
                                        std::u16string_view line_end = {}) {
  return {sizeof(skf_replacement),
          flags,
          SKF_UTF16,
          0,
          {text.data(), text.size()},
          {line_end.data(), line_end.size()},
          0};
}

inline skf_replacement make_replacement(std::string_view text, uint32_t flags = 0,
                                        std::string_view line_end = {}) {
  return {sizeof(skf_replacement),
          flags,
          SKF_UTF8,
          0,
          {text.data(), text.size()},
          {line_end.data(), line_end.size()},
          0};
}

// What is wrong with a needle or a template, for the user to read.
struct Problem {
  skf_status status;
  skf_range where;
  std::string message;
};

namespace detail {

template <class Call>
std::optional<Problem> problem_from(const skf_api& api, Call call) {
  skf_problem problem{};
  problem.size = sizeof problem;
  const skf_status status = call(&problem);
  if (problem.message[0] != '\0') return Problem{status, problem.where, problem.message};
  check(status, api);
  return std::nullopt;
}

}  // namespace detail

// Nothing if the query can be compiled.
inline std::optional<Problem> problem_with(const skf_query& query,
                                           const skf_api& api = linked_api()) {
  return detail::problem_from(
      api, [&](skf_problem* problem) { return api.query_check(&query, problem); });
}

// What to type for another dialect's syntax, if the regex has any.
inline std::optional<std::string> hint_for(const skf_query& query,
                                           const skf_api& api = linked_api()) {
  const char* hint = nullptr;
  if (check(api.query_hint(&query, &hint), api) != SKF_OK) return std::nullopt;
  return hint;
}

// A string as an skf_text. It refers to the string, and must outlive the text.
class FlatText {
 public:
  explicit FlatText(std::u16string_view units, const skf_api& api = linked_api())
      : FlatText({units.data(), units.size()}, SKF_UTF16, api) {}
  explicit FlatText(std::string_view units, const skf_api& api = linked_api())
      : FlatText({units.data(), units.size()}, SKF_UTF8, api) {}
  FlatText(const FlatText&) = delete;
  FlatText& operator=(const FlatText&) = delete;

  operator const skf_text&() const { return text_; }

 private:
  FlatText(skf_span span, uint32_t encoding, const skf_api& api) : span_(span) {
    text_.size = sizeof text_;
    check(api.flat_text(&span_, encoding, &text_), api);
  }

  skf_span span_;
  skf_text text_{};
};

class Matches;

// Copies share one compiled pattern.
class Pattern {
 public:
  explicit Pattern(const skf_query& query, const skf_api& api = linked_api())
      : api_(&api), flags_(query.flags) {
    skf_pattern* pattern = nullptr;
    check(api.pattern_create(&query, &pattern), api);
    handle_.reset(pattern, api.pattern_release);
  }
  explicit Pattern(std::u16string_view needle, uint32_t flags = 0,
                   const skf_api& api = linked_api())
      : Pattern(make_query(needle, flags), api) {}
  explicit Pattern(std::string_view needle, uint32_t flags = 0, const skf_api& api = linked_api())
      : Pattern(make_query(needle, flags), api) {}

  const skf_pattern* get() const { return handle_.get(); }
  const skf_api& api() const { return *api_; }
  uint32_t flags() const { return flags_; }

  std::optional<skf_range> find(const skf_text& text, std::optional<skf_range> within = {},
                                uint32_t direction = SKF_FORWARD) const {
    skf_range match{};
    const skf_status status =
        api_->find(get(), &text, within ? &*within : nullptr, direction, &match);
    return check(status, *api_) == SKF_OK ? std::optional(match) : std::nullopt;
  }

  uint64_t count(const skf_text& text, std::optional<skf_range> within = {}) const {
    uint64_t count = 0;
    check(api_->count(get(), &text, within ? &*within : nullptr, &count), *api_);
    return count;
  }

  // Under SKF_ANY_TERM, the first line of the needle whose term occurs at exactly `match`.
  std::optional<uint32_t> term_at(const skf_text& text, skf_range match) const {
    uint32_t term = 0;
    const skf_status status = check(api_->match_term(get(), &text, &match, &term), *api_);
    return status == SKF_OK ? std::optional(term) : std::nullopt;
  }

  // For texts of that encoding.
  skf_traits traits(uint32_t encoding = SKF_UTF16) const {
    skf_traits traits{};
    traits.size = sizeof traits;
    check(api_->pattern_traits(get(), encoding, &traits), *api_);
    return traits;
  }

  // Nothing if the replacement can be used with this pattern.
  std::optional<Problem> problem_with(const skf_replacement& replacement) const {
    return detail::problem_from(*api_, [&](skf_problem* problem) {
      return api_->replacement_check(get(), &replacement, problem);
    });
  }

  // The match set, for a range-based for. What the text refers to must outlive the loop.
  Matches matches(const skf_text& text, std::optional<skf_range> within = {}) const;

 private:
  const skf_api* api_;
  uint32_t flags_;
  std::shared_ptr<skf_pattern> handle_;
};

// A single-pass range that searches as it is read.
class Matches {
 public:
  class iterator {
   public:
    using iterator_category = std::input_iterator_tag;
    using value_type = skf_range;
    using difference_type = std::ptrdiff_t;
    using pointer = const skf_range*;
    using reference = const skf_range&;

    iterator() = default;
    reference operator*() const { return match_; }
    pointer operator->() const { return &match_; }
    iterator& operator++() {
      if (!owner_->take(match_)) owner_ = nullptr;
      return *this;
    }
    iterator operator++(int) {
      const iterator before = *this;
      ++*this;
      return before;
    }
    bool operator==(const iterator& other) const { return owner_ == other.owner_; }
    bool operator!=(const iterator& other) const { return owner_ != other.owner_; }

   private:
    friend Matches;
    Matches* owner_ = nullptr;
    skf_range match_{};
  };

  Matches(Pattern pattern, const skf_text& text, skf_range within)
      : pattern_(std::move(pattern)), text_(text), within_(within) {}

  iterator begin() {
    iterator first;
    first.owner_ = this;
    return ++first;
  }
  static iterator end() { return {}; }

 private:
  bool take(skf_range& match) {
    while (next_ == count_ && status_ == SKF_PENDING) {
      next_ = count_ = 0;
      finder_ || needs_a_finder() ? fill_from_finder() : fill_afresh();
    }
    if (next_ == count_) return false;
    match = batch_[next_++];
    return true;
  }

  // Only a finder remembers, from one batch to the next, what a regex has learned about the text.
  bool needs_a_finder() const {
    if ((pattern_.flags() & SKF_REGEX) == 0) return false;
    const skf_traits traits = pattern_.traits(text_.encoding);
    return (traits.flags & SKF_TRAIT_CHAINED) != 0 || traits.looks_ahead == UINT64_MAX ||
           traits.looks_behind == UINT64_MAX;
  }

  void fill_afresh() {
    const skf_api& api = pattern_.api();
    status_ = check(
        api.find_all(pattern_.get(), &text_, &within_, batch_.data(), batch_.size(), &count_), api);
  }

  void fill_from_finder() {
    const skf_api& api = pattern_.api();
    if (!finder_) {
      skf_finder* finder = nullptr;
      check(api.finder_create(&finder), api);
      finder_.reset(finder, api.finder_destroy);
      check(api.finder_set_pattern(finder, pattern_.get()), api);
      check(api.finder_set_scope(finder, &within_, 1), api);
      within_.end = UINT64_MAX;
    }
    status_ = check(
        api.finder_list(finder_.get(), &text_, &within_, 0, batch_.data(), batch_.size(), &count_),
        api);
  }

  Pattern pattern_;
  skf_text text_;
  skf_range within_;
  skf_status status_ = SKF_PENDING;
  size_t next_ = 0;
  size_t count_ = 0;
  std::array<skf_range, 256> batch_{};
  std::shared_ptr<skf_finder> finder_;
};

inline Matches Pattern::matches(const skf_text& text, std::optional<skf_range> within) const {
  return {*this, text, within.value_or(skf_range{0, text.length})};
}

class Finder {
 public:
  struct Count {
    bool done;
    uint64_t matches;
    uint64_t units_left;
  };

  struct Next {
    skf_status status;  // SKF_OK, SKF_NOT_FOUND or SKF_PENDING. The rest is set for SKF_OK.
    skf_range match;
    bool wrapped;
    std::optional<uint64_t> index;
  };

  // One batch, which lasts until the finder's next call.
  struct Changes {
    const skf_change* begin() const { return first; }
    const skf_change* end() const { return first + count; }

    bool done;
    const skf_change* first;
    size_t count;
  };

  explicit Finder(const skf_api& api = linked_api())
      : api_(&api), handle_(nullptr, api.finder_destroy) {
    skf_finder* finder = nullptr;
    check(api.finder_create(&finder), api);
    handle_.reset(finder);
  }

  skf_finder* get() const { return handle_.get(); }

  void set_pattern(const Pattern& pattern) {
    check(api_->finder_set_pattern(get(), pattern.get()), *api_);
  }
  // For a key press: it compiles the query once. If that has a problem, nothing matches.
  std::optional<Problem> set_query(const skf_query& query) {
    try {
      set_pattern(Pattern(query, *api_));
      return std::nullopt;
    } catch (const Error&) {
      std::optional<Problem> problem = problem_with(query, *api_);
      if (!problem) throw;
      clear_pattern();
      return problem;
    }
  }
  void clear_pattern() { check(api_->finder_set_pattern(get(), nullptr), *api_); }
  void set_scope(const std::vector<skf_range>& ranges) {
    check(api_->finder_set_scope(get(), ranges.data(), ranges.size()), *api_);
  }
  void edited(const skf_edit& edit) { check(api_->finder_edited(get(), &edit, 1), *api_); }
  void edited(const skf_edit* edits, size_t count) {
    check(api_->finder_edited(get(), edits, count), *api_);
  }
  void reset() { check(api_->finder_reset(get()), *api_); }

  Count count(const skf_text& text, uint32_t budget_us = 0) {
    skf_progress progress{};
    progress.size = sizeof progress;
    const skf_status status = check(api_->finder_count(get(), &text, budget_us, &progress), *api_);
    return {status == SKF_OK, progress.matches, progress.units_left};
  }

  Next next(const skf_text& text, uint64_t from, uint32_t how, uint32_t budget_us = 0) {
    skf_hit hit{};
    hit.size = sizeof hit;
    hit.index = UINT64_MAX;
    const skf_status status =
        check(api_->finder_next(get(), &text, from, how, budget_us, &hit), *api_);
    return {status, hit.match, hit.wrapped != 0,
            hit.index == UINT64_MAX ? std::nullopt : std::optional(hit.index)};
  }

  // The first `limit` matches in the view; nothing while the answer is pending.
  std::optional<std::vector<skf_range>> visible(const skf_text& text, skf_range view,
                                                uint32_t budget_us = 0, size_t limit = 16384) {
    // No two matches start together, so a small view needs only a small array.
    constexpr uint64_t kRoomForEarlierStarts = 64;
    uint64_t room = (view.end > view.start ? view.end - view.start : 0) + kRoomForEarlierStarts;
    for (std::vector<skf_range> matches;;) {
      matches.resize(room < limit ? static_cast<size_t>(room) : limit);
      size_t count = 0;
      const skf_status status = api_->finder_visible(get(), &text, &view, budget_us, matches.data(),
                                                     matches.size(), &count);
      if (check(status, *api_) == SKF_PENDING) return std::nullopt;
      if (count < matches.size()) matches.resize(count);
      if (count == matches.size() || matches.size() == limit) return matches;
      room = count;
      budget_us = 0;  // Or the next call, starting small again, would undo this one's work.
    }
  }

  // Replaces `matches` by the next ones, and moves `starts` on. Returns true with the last.
  bool list(const skf_text& text, skf_range& starts, std::vector<skf_range>& matches,
            uint32_t budget_us = 0) {
    matches.resize(1024);
    size_t count = 0;
    const skf_status status =
        api_->finder_list(get(), &text, &starts, budget_us, matches.data(), matches.size(), &count);
    matches.resize(count);
    return check(status, *api_) == SKF_OK;
  }

  // Moves `starts` on. Call it again until the batch is `done`.
  Changes changes(const skf_text& text, const std::optional<skf_replacement>& replacement,
                  skf_range& starts, uint32_t budget_us = 0) {
    Changes batch{};
    const skf_status status =
        api_->finder_changes(get(), &text, replacement ? &*replacement : nullptr, &starts,
                             budget_us, &batch.first, &batch.count);
    batch.done = check(status, *api_) == SKF_OK;
    return batch;
  }

  // What groups carry into the change at this index of the last batch.
  std::vector<skf_copy> copies(size_t index) {
    const skf_copy* first = nullptr;
    size_t count = 0;
    check(api_->finder_copies(get(), index, &first, &count), *api_);
    return {first, first + count};
  }

 private:
  const skf_api* api_;
  std::unique_ptr<skf_finder, void (*)(skf_finder*)> handle_;
};

}  // namespace skipfind

#endif
