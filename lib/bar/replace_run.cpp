#include "bar/replace_run.hpp"

#include <array>
#include <utility>

#include "bar/reading.hpp"

namespace skf::bar {
namespace {

// An empty piece at the edge of the removed text stays.
bool goes_with(skf_range piece, skf_range removed) {
  return contains(removed, piece) && piece.end != removed.start && piece.start != removed.end;
}

}  // namespace

skf_text ReplaceRun::original_text(const skf_text& text, const Document& document) {
  if (!original_) {
    original_.emplace();
    first_.reset();
    uint64_t first_order = UINT64_MAX;
    for (size_t index = 0; index < replaced_count(); ++index) {
      const Piece piece = pieces_.now()[index];
      const skf_range match = original_->add(piece.range, piece.old_bytes, text.encoding);
      if (piece.order < first_order) first_ = match;
      first_order = std::min(first_order, piece.order);
    }
  }
  if (!has_area_) {
    area_ = original_->around(document.area(where_));
    finder_.reset();
    aim(finder_, compiled_->pattern, area_);
    has_area_ = true;
    is_area_cut_ = false;
    starts_.reset();
  }
  return original_->over(text);
}

std::pair<OriginalText, Area> ReplaceRun::so_far(const skf_text& text, const Document& document) {
  original_text(text, document);
  return {*original_, area_};
}

std::optional<ChangeList> ReplaceRun::change(const Slice& slice, const Document& document,
                                             skf_range selected, const NewText& new_text) {
  const skf_text text = original_text(slice.text, document);
  offer_.reset();
  sweep_.reset();
  // Beside text that was removed, only the run knows which side an empty match is on.
  const std::optional<skf_range> shown = current_ ? original_->now(*current_) : std::nullopt;
  if (!shown || !same(*shown, selected)) {
    current_ = original_->then(selected);
    starts_.reset();
  }
  if (!current_ || !original_->now(*current_) || !document.ticks.has(selected)) return ChangeList();

  const skf_range match = *current_;
  if (!starts_) starts_ = {match.start, match.start + 1};
  const skf_replacement replacement = new_text.for_library(numbered_with(new_text));
  std::span<const skf_change> batch;
  const skf_status status = finder_.changes(text, &replacement, *starts_, slice.budget_us, batch);
  const auto found =
      std::ranges::find_if(batch, [&](const skf_change& one) { return same(one.match, match); });
  if (found == batch.end() && status == SKF_PENDING) return std::nullopt;
  starts_.reset();
  if (found == batch.end())
    return cut_area_at(match, text.length) ? std::nullopt : std::optional(ChangeList());

  std::vector<skf_copy> copies;
  if (document.facts().has(SKF_BAR_WANTS_COPIES))
    copies = original_->now(finder_.copies(static_cast<size_t>(found - batch.begin())));
  ChangeList changes;
  changes.add(slice.text, selected, found->text, copies);
  offer_ = {
      {selected, std::make_shared<std::string>(bytes_of(text, match)), new_text, next_order_++},
      original_->replaced_before(match)};
  return changes;
}

// A counter starts again with other new text.
uint64_t ReplaceRun::numbered_with(const NewText& new_text) const {
  uint64_t count = 0;
  for (size_t index = 0; index < replaced_count(); ++index)
    count += pieces_.now()[index].new_text.text == new_text.text ? 1 : 0;
  return count;
}

// The user may select an occurrence that is not in the match set, as the middle aa of aaaa. It is
// the first match of a range that starts with it.
bool ReplaceRun::cut_area_at(skf_range match, uint64_t length) {
  if (is_area_cut_ || replaced_count() != 0 || is_empty(match)) return false;
  if (!area_) area_ = Places{{{0, length}}};
  Ranges& ranges = area_->ranges;
  const auto around = std::ranges::lower_bound(ranges, match.end, {}, &skf_range::end);
  if (around == ranges.end() || around->start >= match.start) return false;
  if (std::vector<bool>& follows = area_->follows_token; !follows.empty())
    follows.insert(follows.begin() + (around - ranges.begin()) + 1, false);
  const skf_range before = {std::exchange(around->start, match.start), match.start};
  ranges.insert(around, before);
  aim(finder_, compiled_->pattern, area_);
  return is_area_cut_ = true;
}

void ReplaceRun::replaced() {
  if (!offer_) return;
  if (!offer_->is_among_pieces) pieces_.amend({index_of_offer(), 0, {offer_->piece}});
  offer_.reset();
  original_.reset();
  if (!current_) return;
  const skf_range stop = replaced_count() == 1 || !first_ ? *current_ : *first_;
  sweep_ = {current_->end, is_empty(*current_), stop, !precedes(*current_, stop)};
}

Hit ReplaceRun::advance(const Slice& slice, const Document& document, uint64_t caret) {
  // A cut that led to no change would hide the matches that it parts.
  if (is_area_cut_ && replaced_count() == 0) has_area_ = false;
  const skf_text text = original_text(slice.text, document);
  if (!sweep_) sweep_ = {original_->around({caret, caret}).start, false};
  for (search::Deadline deadline = slice.deadline();;) {
    Sweep& sweep = *sweep_;
    const Hit hit = next_match(finder_, {text, slice.budget_us, slice.clock}, sweep.from,
                               SKF_WRAP | (sweep.is_past_from ? uint32_t{SKF_SKIP_EMPTY} : 0));
    if (hit.is_pending()) return hit;
    const bool wraps_again = hit.wrapped && (sweep.has_wrapped || !sweep.stops_after_wrapping);
    sweep.has_wrapped = sweep.has_wrapped || hit.wrapped;
    const bool is_at_stop = sweep.stop && sweep.has_wrapped == sweep.stops_after_wrapping &&
                            !precedes(hit.match, *sweep.stop);
    if (!hit.is_found() || wraps_again || is_at_stop) {
      sweep_.reset();
      is_over_ = replaced_count() != 0;
      return {SKF_NOT_FOUND};
    }
    if (const std::optional<skf_range> now = original_->now(hit.match);
        now && document.ticks.has(*now)) {
      const bool has_wrapped = std::exchange(sweep_, std::nullopt)->has_wrapped;
      current_ = hit.match;
      return {SKF_OK, *now, has_wrapped};
    }
    sweep.from = hit.match.end;
    sweep.is_past_from = is_empty(hit.match);
    if (deadline.passed()) return {SKF_PENDING};
  }
}

void ReplaceRun::user_moved() {
  is_over_ = false;
  sweep_.reset();
}

void ReplaceRun::follow(const Edits& edits) {
  pieces_.follow(edits.list, edits.flags,
                 [&](const skf_edit& edit) { return splice_for(edit, edits.are_ours); });
  original_.reset();
  if (edits.flags == 0) return;
  // Undo and redo take pieces away, or bring them back.
  offer_.reset();
  has_area_ = false;
}

void ReplaceRun::follow_move(const skf_edit& removal, const skf_edit& insertion) {
  std::vector<Piece> carried = pieces_.now().around(removal).items;
  std::erase_if(carried,
                [&](const Piece& piece) { return !goes_with(piece.range, removed_by(removal)); });
  follow({std::array{removal, insertion}});
  const uint64_t distance = insertion.offset - removal.offset;
  for (Piece& piece : carried) {
    piece.range = {piece.range.start + distance, piece.range.end + distance};
    const size_t index = index_for(piece.range.start);
    // Moved into other new text, it is part of that.
    if (index == replaced_count() || pieces_.now()[index].range.start >= piece.range.end)
      pieces_.amend({index, 0, {piece}});
  }
}

size_t ReplaceRun::index_for(uint64_t start) const {
  const Splice near = pieces_.now().around(skf_range{start, start});
  const auto is_before = [&](const Piece& one) { return one.range.end <= start; };
  return near.index + static_cast<size_t>(std::ranges::count_if(near.items, is_before));
}

size_t ReplaceRun::index_of_offer() {
  if (!offer_->index) offer_->index = index_for(offer_->piece.range.start);
  return *offer_->index;
}

ReplaceRun::Splice ReplaceRun::splice_for(const skf_edit& edit, bool is_ours) {
  const skf_range removed = removed_by(edit);
  if (is_ours && offer_ && contains(offer_->piece.range, removed)) {
    const size_t index = index_of_offer();
    const uint64_t growth = edit.inserted - edit.removed;
    offer_->piece.range.end += growth;
    const size_t count = std::exchange(offer_->is_among_pieces, true) ? 1 : 0;
    return {index, count, {offer_->piece}, growth};
  }
  if (is_ours && offer_ && !offer_->is_among_pieces) {
    // The application's own code has changed more than the match, or something else.
    offer_->piece.range = grown_by(offer_->piece.range, edit);
    offer_->index.reset();
  } else {
    offer_.reset();
  }
  // The original text changes too, and nothing that was worked out on it holds.
  has_area_ = is_over_ = false;
  current_.reset();
  sweep_.reset();
  Splice splice = pieces_.now().around(edit);
  std::erase_if(splice.items, [&](const Piece& piece) { return goes_with(piece.range, removed); });
  for (Piece& piece : splice.items) piece.range = after_edit(piece.range, edit);
  return splice;
}

}  // namespace skf::bar
