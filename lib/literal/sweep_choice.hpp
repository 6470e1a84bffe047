// The anchors and the layout that one search is using. They start as the plan's guesses, and are
// replaced by what suits the text.
#pragma once

#include "literal/pivot.hpp"
#include "literal/strategy.hpp"

namespace skf::literal {

template <class Unit>
class SweepChoice {
 public:
  explicit SweepChoice(const Strategy& strategy)
      : needle_(strategy.needle()),
        plan_(strategy.plan<Unit>()),
        any_(plan_.pivot ? &*plan_.pivot : plan_.chains.guessed()) {
    if (any_ == nullptr && plan_.anchor) any_ = &*plan_.anchor;
    if (plan_.layouts[0].if_built() != nullptr) take_layout(Form::kShort);
  }

  // Null if the needle can have no anchor.
  const Anchor<Unit>* any_spelling() const { return any_; }
  // Null unless it is the quicker of the two.
  const Anchor<Unit>* usual_spelling() const { return is_usual_quicker_ ? usual_ : nullptr; }
  const NeedleLayout<Unit>* layout() const { return layout_; }
  bool lacks_layout() const { return !form_; }

  // Returns whether that changes anything.
  bool take_layout(Form form) {
    if (std::exchange(form_, form) == form || scan::active_target().vector_bytes == 0) return false;
    const NeedleLayout<Unit>& layout = plan_.layouts[static_cast<size_t>(form)].get(&needle_, form);
    if (!layout.is_usable() || (layout_ != nullptr && layout_->width == layout.width)) return false;
    layout_ = &layout;
    usual_ = layout.anchor ? &*layout.anchor : nullptr;
    is_usual_quicker_ = usual_ != nullptr && any_ != nullptr && !is_as_quick_as_can_be(*any_) &&
                        usual_->cost() < any_->cost();
    return true;
  }

  // A choice costs as much as sweeping 50,000 units, so only the anchor at fault is chosen again.
  SKF_NOINLINE void improve(const Evidence<Unit>& evidence, bool usual_is_at_fault) {
    if (!usual_is_at_fault) {
      improve_any_spelling(evidence);
      if (usual_ == nullptr) return;
      // A sample is too small to show every fault, so a second complaint outweighs it.
      const bool is_second = std::exchange(has_improved_any_, true);
      is_usual_quicker_ = !is_as_quick_as_can_be(*any_) &&
                          (is_second || usual_->cost_if(0) * 2 < cost_in(evidence, *any_));
    }
    if (is_usual_quicker_) usual_ = &(chosen_usual_ = anchor_for_layout(*layout_, &evidence));
  }

  // For when candidates have been ruinous: takes an anchor at the place where they fail.
  void avoid(const Evidence<Unit>& evidence) {
    if (const auto better = choose_anchor(needle_, &evidence)) any_ = &(chosen_any_ = *better);
    is_usual_quicker_ = false;
  }

 private:
  // It had a choice of rare letters, and each of its probes ignores little more than case.
  static bool is_as_quick_as_can_be(const Anchor<Unit>& anchor) {
    const scan::Filter<Unit>& filter = anchor.filter;
    const auto is_sharp = [](const scan::Probe<Unit>& probe) {
      return probe.first == probe.second && std::popcount(uint32_t{probe.first.ignored}) <= 2;
    };
    return filter.width > 2 * filter.kMaxProbes && filter.probe_count == filter.kMaxProbes &&
           std::ranges::all_of(filter.probes, is_sharp);
  }

  // Rare letters may always stand together, so the whole filter is measured.
  static scan::Frequency cost_in(const Evidence<Unit>& evidence, const Anchor<Unit>& anchor) {
    return anchor.cost_if(evidence.sample.frequency_of(anchor.filter));
  }

  void improve_any_spelling(const Evidence<Unit>& evidence) {
    if constexpr (sizeof(Unit) == 1) {
      if (plan_.pivot && any_ == &*plan_.pivot) {
        if (const auto better = choose_pivot(needle_, &evidence.sample)) {
          any_ = &(chosen_any_ = *better);
          return;
        }
      }
    }
    // New probes get the benefit of the doubt.
    const auto better = choose_anchor(needle_, &evidence);
    if (better &&
        cost_in(evidence, *better) < (any_->filter.has_probes() ? 2 : 1) * cost_in(evidence, *any_))
      any_ = &(chosen_any_ = *better);
    const Anchor<Unit>* chain = plan_.chains.best_for(evidence.sample);
    if (chain != nullptr && cost_in(evidence, *chain) <= cost_in(evidence, *any_)) any_ = chain;
  }

  const FoldedNeedle& needle_;
  const Plan<Unit>& plan_;
  const Anchor<Unit>* any_;
  const Anchor<Unit>* usual_ = nullptr;
  bool is_usual_quicker_ = false;
  bool has_improved_any_ = false;
  std::optional<Form> form_;
  const NeedleLayout<Unit>* layout_ = nullptr;
  Anchor<Unit> chosen_any_;
  Anchor<Unit> chosen_usual_;
};

}  // namespace skf::literal
