#include "bar/job.hpp"

#include <tuple>

#include "bar/reading.hpp"

namespace skf::bar {

Job::Job(Command command, search::PatternRef pattern, const Form& form, const Document& document,
         const skf_text& text, ReplaceRun* run)
    : command_(command),
      pattern_(std::move(pattern)),
      new_text_(form.new_text_for(document.facts())),
      where_(form.where) {
  Area area;
  if (run != nullptr) {
    std::tie(original_, area) = run->so_far(text, document);
  } else {
    area = document.area(where_);
  }
  aim(*finder_, pattern_, area);
}

bool Job::work(const Slice& slice, const Document& document) {
  const bool replaces = command_ == Command::kReplaceAll;
  const bool counts_tokens = replaces && where_ == SKF_BAR_IN_CODE;
  search::Deadline deadline = slice.deadline();
  const skf_text text = original_.over(slice.text);
  while (starts_) {
    const skf_replacement replacement = new_text_.for_library(seen_);
    std::span<const skf_change> batch;
    const skf_status status =
        finder_->changes(text, replaces ? &replacement : nullptr, *starts_, slice.budget_us, batch);
    for (size_t index = 0; index < batch.size(); ++index)
      add(slice.text, batch[index], index, document);
    seen_ += batch.size();
    check_limits(document.facts(), slice.text.encoding);
    percent_ = 100 * std::min(starts_->start, text.length) / (text.length + 1);
    if (status == SKF_OK) {
      starts_.reset();
      if (counts_tokens) aim(*finder_, pattern_, original_.around(document.area(0)));
    } else if (deadline.passed()) {
      return false;
    }
  }
  return !counts_tokens || count_in_tokens({text, slice.budget_us, slice.clock});
}

void Job::add(const skf_text& text, const skf_change& change, size_t index,
              const Document& document) {
  const std::optional<skf_range> match = original_.now(change.match);
  if (!match) {
    ++totals.replaced_before;
  } else if (command_ == Command::kSelectAll || command_ == Command::kMarkAll) {
    matches.push_back(*match);
  } else if (!document.ticks.has(*match)) {
    ++totals.unticked;
  } else if (command_ == Command::kReplaceAll) {
    const bool wants_copies = document.facts().has(SKF_BAR_WANTS_COPIES);
    changes.add(text, *match, change.text,
                wants_copies ? original_.now(finder_->copies(index)) : std::vector<skf_copy>());
  } else if (command_ == Command::kCopyMatches) {
    copy(text, *match);
  } else {
    copy_lines(text, *match);
  }
}

// Each line once, however many matches it has.
void Job::copy_lines(const skf_text& text, skf_range match) {
  for (uint64_t offset = match.start; offset == match.start || offset < match.end;) {
    if (!copied_until_ || offset > *copied_until_) {
      const skf_range line = line_around(text, offset);
      if (line.end != copied_until_) copy(text, line);
      copied_until_ = line.end;
    }
    offset = std::max(offset, *copied_until_) + 1;
  }
}

void Job::copy(const skf_text& text, skf_range range) {
  totals.copied += bytes_of(text, range) + from_utf16(u"\n", text.encoding);
  ++totals.done;
}

void Job::check_limits(const DocumentFacts& document, uint32_t encoding) const {
  const uint64_t most =
      command_ == Command::kMarkAll ? uint64_t{SKF_BAR_MOST_MARKS} : document.most_selections;
  if (matches.size() > most) throw Refusal{says::too_many(most)};
  if (changes.size() > document.most_changes())
    throw Refusal{says::too_many(document.most_changes())};
  if (changes.new_units() + span_of(totals.copied, encoding).length > document.most_new_units)
    throw Refusal{says::too_long(document.most_new_units)};
}

// A lexer can be wrong, so the user is told how much a rename in code only has left.
bool Job::count_in_tokens(const Slice& slice) try {
  skf_progress progress{};
  if (finder_->count(slice.text, slice.budget_us, progress) != SKF_OK) return false;
  totals.in_tokens = saturating_sub(progress.matches, seen_);
  return true;
} catch (const Error& error) {
  if (error.status != SKF_ERROR_TOO_COSTLY) throw;
  return true;
}

}  // namespace skf::bar
