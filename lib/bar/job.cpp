#include "bar/job.hpp"

#include "bar/status.hpp"

namespace skf::bar {

Job::Job(uint32_t command, const search::PatternRef& pattern, NewText new_text, const Area& area,
         DocumentFacts document)
    : changes(document.most_separate_changes),
      command_(command),
      new_text_(std::move(new_text)),
      document_(std::move(document)) {
  aim(finder_, pattern, area);
}

bool Job::work(const Slice& slice) {
  search::Deadline deadline = slice.deadline();
  const bool wants_copies = document_.has(SKF_BAR_WANTS_COPIES);
  do {
    const skf_replacement replacement = new_text_.for_library(changes.matches());
    std::span<const skf_change> batch;
    const skf_status status = finder_.changes(slice.text, replaces() ? &replacement : nullptr,
                                              starts_, slice.budget_us, batch);
    for (size_t index = 0; index < batch.size(); ++index) {
      if (replaces()) {
        changes.add(slice.text, batch[index].match, batch[index].text,
                    wants_copies ? std::optional(finder_.copies(index)) : std::nullopt);
      } else {
        matches.push_back(batch[index].match);
      }
    }
    check_limits();
    if (status == SKF_OK) return true;
  } while (!deadline.passed());
  percent_ = 100 * starts_.start / (slice.text.length + 1);
  return false;
}

void Job::check_limits() const {
  constexpr uint64_t kMostMarks = 100'000;
  const uint64_t most =
      command_ == SKF_BAR_MARK_ALL ? kMostMarks : std::max<uint64_t>(document_.most_selections, 1);
  if (matches.size() > most) throw Refusal{says::too_many(most)};
  if (document_.most_new_units != 0 && changes.new_units() > document_.most_new_units)
    throw Refusal{says::too_long(document_.most_new_units)};
}

}  // namespace skf::bar
