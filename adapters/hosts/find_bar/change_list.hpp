// The changes of one replace, held until all are known, since each is worked out on the old text.
#pragma once

#include <deque>

#include "editor.hpp"

namespace find_bar {

class ChangeList {
 public:
  // See Editor::landmarks().
  explicit ChangeList(std::optional<std::vector<uint64_t>> landmarks = std::nullopt)
      : landmarks_(std::move(landmarks)) {}

  // In the text's order.
  void add(const skf_text& text, const skf_change& change);

  size_t size() const { return entries_.size(); }
  size_t text_bytes() const { return bytes_.size(); }
  // Removes up to `count` from the end, and gives them last first. Their texts last until add().
  std::vector<Change> take_last(size_t count);

 private:
  struct Entry {
    skf_range range;
    size_t text_end;  // In bytes_. It starts where the one before ends.
  };

  bool should_join(skf_range next) const;
  void append(skf_span units);

  std::optional<std::vector<uint64_t>> landmarks_;
  std::deque<Entry> entries_;
  std::string bytes_;
  size_t unit_bytes_ = 1;
};

}  // namespace find_bar
