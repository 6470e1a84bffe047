// Giving one replace's changes to the host, a slice at a time, as one step of undo.
#pragma once

#include <optional>

#include "bar/change_list.hpp"

namespace skf::bar {

class HandOver {
 public:
  enum class Stage : uint8_t {
    kToBegin,
    kToApply,
    kBetweenSlices,  // Until the host next gives time, so that it can paint and read keys.
    kCommitted,
    kToRollBack,
    kRolledBack,
  };

  HandOver(uint64_t document, ChangeList changes, bool is_on_all)
      : document_(document),
        changes_(std::move(changes)),
        flags_(is_on_all ? uint32_t{SKF_BAR_ALL_MATCHES} : 0),
        slices_left_(changes_.slice_count()) {}

  uint64_t document() const { return document_; }
  const ChangeList& changes() const { return changes_; }
  Stage stage() const { return stage_; }
  bool has_begun() const { return stage_ != Stage::kToBegin; }
  uint64_t percent() const { return 100 - 100 * slices_left_ / changes_.slice_count(); }

  bool has_edited() const { return has_edited_; }
  void edited() { has_edited_ = true; }

  void go_on() {
    if (stage_ == Stage::kBetweenSlices) stage_ = Stage::kToApply;
  }
  // Once committed, it is too late.
  void roll_back() {
    if (stage_ < Stage::kCommitted) stage_ = Stage::kToRollBack;
  }

  std::optional<Effect> take() {
    std::optional<Effect> effect;
    if (stage_ == Stage::kToBegin) {
      effect.emplace(SKF_BAR_BEGIN_CHANGES);
      stage_ = Stage::kToApply;
    } else if (stage_ == Stage::kToRollBack) {
      effect.emplace(SKF_BAR_ROLL_BACK).as_question();
      stage_ = Stage::kRolledBack;
    } else if (stage_ < Stage::kCommitted && slices_left_ == 0) {
      effect.emplace(SKF_BAR_COMMIT).as_question();
      stage_ = Stage::kCommitted;
    } else if (stage_ == Stage::kToApply) {
      effect = changes_.slice(--slices_left_);
      stage_ = Stage::kBetweenSlices;
    } else {
      return std::nullopt;
    }
    effect->shown.document = document_;
    effect->shown.flags = flags_;
    effect->shown.total = changes_.size();
    return effect;
  }

 private:
  uint64_t document_;
  ChangeList changes_;
  uint32_t flags_;
  size_t slices_left_;
  Stage stage_ = Stage::kToBegin;
  bool has_edited_ = false;
};

}  // namespace skf::bar
