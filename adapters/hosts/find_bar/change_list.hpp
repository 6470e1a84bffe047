// The changes of one replace, held until all are known, since each is worked out on the old text.
#pragma once

#include <deque>

#include "editor.hpp"

namespace find_bar {

class ChangeList {
 public:
  // See Editor::landmarks() and Editor::wants_groups().
  ChangeList(std::optional<std::vector<uint64_t>> landmarks, bool keeps_groups)
      : landmarks_(std::move(landmarks)), keeps_groups_(keeps_groups) {}

  // In the text's order.
  void add(const skf_text& text, const skf_change& change);

  size_t size() const { return entries_.size(); }
  size_t text_bytes() const { return bytes_.size(); }
  // So that each one's offsets are still right when it is made. They last until add().
  std::vector<Change> last_first() const;

 private:
  struct Entry {
    skf_range range;
    size_t text_end;  // In bytes_. It starts where the one before ends.
  };

  bool should_join(skf_range next) const;
  void append(skf_span units);

  std::optional<std::vector<uint64_t>> landmarks_;
  bool keeps_groups_;
  std::deque<Entry> entries_;
  Ranges groups_;  // The same number for each entry.
  std::string bytes_;
  size_t unit_bytes_ = 1;
};

}  // namespace find_bar
