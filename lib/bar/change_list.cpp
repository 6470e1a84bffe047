#include "bar/change_list.hpp"

#include "bar/reading.hpp"

namespace skf::bar {

void ChangeList::add(const skf_text& text, skf_range match, skf_span new_text,
                     std::span<const skf_copy> copies) {
  // An editor spends some tens of microseconds on a change, so a slice takes it under a frame.
  constexpr size_t kChangesInSlice = 256;
  constexpr size_t kBytesInSlice = 1 << 18;
  ++matches_;
  unit_bytes_ = unit_bytes(text.encoding);
  const std::string_view bytes(static_cast<const char*>(new_text.data),
                               new_text.length * unit_bytes_);
  if (length_of(match) == new_text.length && bytes_of(text, match) == bytes) return;
  if (slices_.empty() || slices_.back()->changes.size() == kChangesInSlice ||
      slices_.back()->bytes.size() >= kBytesInSlice)
    slices_.push_back(std::make_shared<Part>());
  Part& part = *slices_.back();
  part.changes.push_back({match, {nullptr, new_text.length}, nullptr, copies.size()});
  part.bytes += bytes;
  part.copies.insert(part.copies.end(), copies.begin(), copies.end());
  ++size_;
  new_units_ += new_text.length;
}

bool ChangeList::has_change_at(skf_range range) const {
  const auto part = std::ranges::lower_bound(
      slices_, range, precedes, [](const auto& one) { return one->changes.back().range; });
  return part != slices_.end() &&
         std::ranges::binary_search((*part)->changes, range, precedes, &skf_bar_change::range);
}

Effect ChangeList::slice(size_t index) const {
  Part& part = *slices_[index];
  const char* bytes = part.bytes.data();
  const skf_copy* copies = part.copies.data();
  for (skf_bar_change& change : part.changes) {
    change.text.data = bytes;
    change.copies = copies;
    bytes += change.text.length * unit_bytes_;
    copies += change.copy_count;
  }
  Effect effect(SKF_BAR_APPLY);
  effect.shown.changes = part.changes.data();
  effect.shown.count = part.changes.size();
  effect.owner = slices_[index];
  return effect;
}

}  // namespace skf::bar
