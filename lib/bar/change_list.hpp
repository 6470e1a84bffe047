// The changes of one replace, held until all are known, since each is worked out on the old text.
// They are kept in the slices that the host will get them in.
#pragma once

#include "bar/effect.hpp"

namespace skf::bar {

class ChangeList {
 public:
  // In the text's order. One that would leave its match as it is counts, but is not kept.
  void add(const skf_text& text, skf_range match, skf_span new_text,
           std::span<const skf_copy> copies);

  uint64_t matches() const { return matches_; }
  uint64_t size() const { return size_; }
  uint64_t new_units() const { return new_units_; }
  bool has_change_at(skf_range range) const;

  size_t slice_count() const { return slices_.size(); }
  Effect slice(size_t index) const;

 private:
  // Its changes point at nothing until it is handed over.
  struct Part {
    std::vector<skf_bar_change> changes;
    std::string bytes;
    std::vector<skf_copy> copies;
  };

  std::vector<std::shared_ptr<Part>> slices_;
  size_t unit_bytes_ = 1;
  uint64_t matches_ = 0;
  uint64_t size_ = 0;
  uint64_t new_units_ = 0;
};

}  // namespace skf::bar
