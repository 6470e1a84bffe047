// The changes of one replace, held until all are known, since each is worked out on the old text.
#pragma once

#include <deque>

#include "editor.hpp"

namespace find_bar {

class ChangeList {
 public:
  // See Editor::landmarks().
  explicit ChangeList(std::optional<std::vector<uint64_t>> landmarks)
      : landmarks_(std::move(landmarks)) {}

  // In the text's order.
  void add(const skf_text& text, const skf_change& change, std::span<const skf_copy> copies = {});

  size_t size() const { return entries_.size(); }
  size_t text_bytes() const { return bytes_.size(); }
  // So that each one's offsets are still right when it is made. They last until add().
  std::vector<Change> last_first() const;

 private:
  struct Entry {
    skf_range range;
    size_t text_end;    // In bytes_. It starts where the one before ends.
    size_t copies_end;  // Likewise, in copies_.
  };

  bool should_join(skf_range next) const;
  void append(skf_span units);

  std::optional<std::vector<uint64_t>> landmarks_;
  std::deque<Entry> entries_;
  std::vector<skf_copy> copies_;
  std::string bytes_;
  size_t unit_bytes_ = 1;
};

}  // namespace find_bar
