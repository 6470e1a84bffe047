// Folded search that is linear whatever the text: fold a bounded window of it, and run the exact
// core over the symbols. The named algorithms search folded text this way, and AUTO falls back on
// it where anchors do badly.
#pragma once

#include "literal/strategy.hpp"
#include "scan/scanner.hpp"
#include "text/reader.hpp"
#include "unicode/characters.hpp"

namespace skf::literal {

template <class Unit>
class WindowStream {
 public:
  using Characters = unicode::Characters<text::Reader<Unit>>;

  WindowStream(const Strategy& strategy, Characters& characters, scan::Work& work)
      : width_(strategy.needle().symbols().size()),
        open_end_(strategy.needle().has_open_end()),
        characters_(characters),
        work_(work),
        scanner_(strategy.needle().as_scan_needle(), strategy.algorithm(), work) {}

  template <Direction D>
  void begin(Range starts, uint64_t end) {
    starts_ = starts;
    end_ = end;
    unscanned_ = {};
  }

  bool done() const { return starts_.empty(); }

  template <Direction D>
  void next(scan::Batch& batch) {
    if (unscanned_.empty()) fold_next_window<D>();
    if (!unscanned_.empty()) {
      scan::Batch found(batch.capacity);
      scanner_.template scan<D>({symbols_.data(), 0, symbols_.size()}, unscanned_, found);
      for (const scan::Group& group : found) add_if_whole_characters(group.base, batch);
    }
    Range left = after_window_;
    if (!unscanned_.empty()) {
      const size_t index = unscanned_.front<D>();
      // A character's start is settled once the scan has passed its first symbol.
      left.front<D>() = start_of(index) + (places_[index].first ? 0 : 1);
    }
    starts_ = starts_.clipped_to(left);
  }

  template <Direction D>
  Range remaining() const {
    return starts_;
  }

 private:
  // A window starts small, in case the match is near, and grows to a size that hides the overlap
  // between windows but still folds well within a time budget.
  static constexpr size_t kLeastAdvance = 16;
  static constexpr size_t kFirstAdvance = 64;
  static constexpr size_t kMaxAdvance = 1024;
  // Where one symbol takes many units, as in a long run of spaces, it stops growing at this many.
  static constexpr uint64_t kMaxAdvanceUnits = 16384;

  // Where a symbol came from.
  struct Place {
    uint64_t start : 46;  // Of its character, from the window's origin.
    uint64_t length : 16;
    bool first : 1;
    bool last : 1;
  };

  uint64_t start_of(size_t index) const { return origin_ + places_[index].start; }

  void add_if_whole_characters(size_t index, scan::Batch& batch) const {
    const size_t last = index + width_ - 1;
    const uint64_t start = start_of(index);
    if (places_[index].first && (open_end_ || places_[last].last) && start >= starts_.start &&
        start < starts_.end) {
      batch.add(start, start_of(last) + places_[last].length - start);
    }
  }

  template <Direction D>
  void fold_next_window() {
    const size_t advance = std::max(advance_, width_);
    after_window_ = starts_;
    if constexpr (D == kForward) {
      after_window_.start = fold(starts_, advance + width_);
    } else {
      after_window_.end = characters_.template skip<kBackward>(starts_.end, advance, starts_.start);
      fold({after_window_.end, starts_.end}, SIZE_MAX);
    }
    const bool sparse = starts_.length() - after_window_.length() > kMaxAdvanceUnits;
    advance_ = std::clamp(sparse ? advance_ / 2 : 2 * advance_, kLeastAdvance, kMaxAdvance);
    unscanned_ = {0, saturating_sub(symbols_.size(), width_ - 1)};
    scanner_.forget_text();
  }

  // Folds what occurrences that start in `starts` could cover, up to about `max_symbols`. Returns
  // the first start that the window does not settle.
  uint64_t fold(Range starts, size_t max_symbols) {
    symbols_.clear();
    places_.clear();
    auto cursor = characters_.cursor_at(starts.start);
    origin_ = cursor.offset;
    size_t overhang = 0;
    while (cursor.offset < end_ && (cursor.offset < starts.end || overhang + 1 < width_)) {
      if (symbols_.size() >= max_symbols) {
        const size_t unsettled = symbols_.size() - width_;
        return start_of(unsettled) + 1;
      }
      const unicode::Character character = characters_.template step<kForward>(cursor);
      work_.folding += character.range.length();
      if (character.range.end > end_) break;
      const size_t count = character.folded.size();
      for (size_t index = 0; index < count; ++index) {
        symbols_.push_back(character.folded[index]);
        places_.push_back({character.range.start - origin_, character.range.length(), index == 0,
                           index + 1 == count});
      }
      if (character.range.start >= starts.end) overhang += count;
    }
    return starts.end;
  }

  size_t width_;
  bool open_end_;
  Characters& characters_;
  scan::Work& work_;
  scan::Scanner<char32_t> scanner_;
  Range starts_{};
  uint64_t end_ = 0;
  size_t advance_ = kFirstAdvance;
  uint64_t origin_ = 0;
  Range unscanned_{};     // Indexes of the symbols at which the scan has yet to try the needle.
  Range after_window_{};  // The starts that will be left once it has.
  std::vector<char32_t> symbols_;
  std::vector<Place> places_;
};

}  // namespace skf::literal
