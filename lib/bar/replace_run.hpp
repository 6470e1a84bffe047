// Replacing one match after another. Each replacement changes what the next search would see: with
// `^ ` replaced by nothing, the same line would match again. So a run searches the text as it would
// be without the run's own changes, and so takes just the matches that Replace all would have
// taken, once each, whatever the user skips, edits or undoes in between.
#pragma once

#include "bar/change_list.hpp"
#include "bar/document.hpp"
#include "bar/original_text.hpp"

namespace skf::bar {

class ReplaceRun {
 public:
  ReplaceRun(CompiledRef compiled, uint32_t where)
      : compiled_(std::move(compiled)), where_(where) {}

  bool serves(const Query& query, uint32_t where) const {
    return query == compiled_->query && where == where_;
  }
  // Until it has one, the document's syntax must be known.
  bool has_area() const { return has_area_; }
  uint64_t replaced_count() const { return pieces_.now().size(); }

  // The change for what is selected, or no change if that is no match still to be replaced. Nothing
  // while the answer is pending.
  std::optional<ChangeList> change(const Slice& slice, const Document& document, skf_range selected,
                                   const NewText& new_text);
  // That change has been made, or left the text as it was.
  void replaced();
  // The next match to replace, in the present text's offsets. After replaced() it is the one that
  // follows, unless the run has come round; otherwise the first from `caret` on.
  Hit advance(const Slice& slice, const Document& document, uint64_t caret);

  // What it searches, for a Replace all that finishes it.
  std::pair<OriginalText, Area> so_far(const skf_text& text, const Document& document);

  // It has come round, and the user has done nothing since.
  bool is_over() const { return is_over_; }
  void user_moved();
  void follow(const Edits& edits);
  void follow_move(const skf_edit& removal, const skf_edit& insertion);
  void forget_area() { has_area_ = false; }

 private:
  struct Piece {
    skf_range range;  // Of its new text.
    std::shared_ptr<const std::string> old_bytes;
    NewText new_text;
    uint64_t order;
  };
  using Splice = UndoableRanges<Piece>::Splice;

  // The change that was last given.
  struct Offer {
    Piece piece;
    std::optional<size_t> index;  // Among the pieces, unless other edits have moved those.
    bool is_among_pieces = false;
  };

  // A search for the next match, which goes round the text's end at most once.
  struct Sweep {
    uint64_t from;
    bool is_past_from;  // An empty match there has been dealt with.
    std::optional<skf_range> stop{};
    bool stops_after_wrapping = true;
    bool has_wrapped = false;
  };

  skf_text original_text(const skf_text& text, const Document& document);
  bool cut_area_at(skf_range match, uint64_t length);
  uint64_t numbered_with(const NewText& new_text) const;
  size_t index_for(uint64_t start) const;
  size_t index_of_offer();
  Splice splice_for(const skf_edit& edit, bool is_ours);

  CompiledRef compiled_;
  uint32_t where_;
  UndoableRanges<Piece> pieces_;
  uint64_t next_order_ = 0;
  std::optional<Offer> offer_;
  bool is_over_ = false;

  // The rest is in the original's offsets.
  std::optional<OriginalText> original_;  // Nothing once the pieces have changed.
  std::optional<skf_range> first_;        // The match that was replaced first.
  Area area_;
  bool has_area_ = false;
  bool is_area_cut_ = false;
  finder::Finder finder_;
  std::optional<skf_range> current_;  // The match last asked about, or gone to.
  std::optional<Range> starts_;       // While change() is pending.
  std::optional<Sweep> sweep_;
};

}  // namespace skf::bar
