#include "finder/changes.hpp"

namespace skf::finder {

// Besides that of a batch's last change.
constexpr size_t kMaxTextBytes = 131072;

template <class Unit>
void Changes::write_texts(const skf_text& text, const replace::Template& pieces,
                          search::Deadline& deadline) {
  if (pieces.is_constant()) {
    static constexpr Unit kNothing = 0;
    const std::span<const Unit> units =
        pieces.pieces().empty() ? std::span(&kNothing, 0) : pieces.pieces()[0].units<Unit>();
    // They share one text, but the host has to copy it for each.
    changes.resize(std::min(changes.size(), kMaxTextBytes / (units.size_bytes() + 1) + 1));
    for (skf_change& change : changes) change.text = {units.data(), units.size()};
    return;
  }
  constexpr size_t kChangesBetweenClockReads = 64;
  if (!writer.is_midway()) writer.clear();
  text::Reader<Unit> reader(text);
  size_t done = 0;
  for (size_t start_bytes = 0; done < changes.size(); start_bytes = writer.size_bytes()) {
    skf_change& change = changes[done];
    if (!writer.write(pieces, match_at(done), reader, deadline)) break;
    change.text.length = (writer.size_bytes() - start_bytes) / sizeof(Unit);
    const bool was_long = change.match.end - change.match.start > kChangesBetweenClockReads;
    if (((++done % kChangesBetweenClockReads == 0 || was_long) && deadline.passed()) ||
        writer.size_bytes() > kMaxTextBytes)
      break;
  }
  changes.resize(done);
  // Only now has the buffer stopped moving.
  const char* bytes = writer.bytes();
  for (skf_change& change : changes) {
    change.text.data = bytes;
    bytes += change.text.length * sizeof(Unit);
  }
  // A text that was begun after others is begun again, as the first of the next batch.
  if (done != 0) writer.clear();
}

bool Changes::check_numbers(const replace::Template& pieces, Range starts, Walker& walker) {
  // There is at most one match for each start, so nearly every counter is safe with no counting.
  const uint64_t starts_end = std::min(starts.end, walker.starts_end());
  if (numbers_fit_ || pieces.can_number(numbered, starts_end - std::min(starts.start, starts_end)))
    return true;
  if (!census_) census_.emplace(starts, ListTask::Groups::kNotWanted);
  census_->find(walker);
  counted_ += census_->matches().size();
  census_->take(census_->matches().size(), walker.starts_end());
  require(pieces.can_number(numbered, counted_), SKF_ERROR_LIMIT);
  return numbers_fit_ = census_->is_done();
}

void Changes::fill(const ListTask& task, const skf_text& text, const replace::Template* pieces,
                   search::Deadline& deadline) {
  const std::span<const skf_range> matches = task.matches();
  const size_t group_count = task.group_count();
  groups.assign(task.groups().begin(), task.groups().end());
  changes.resize(matches.size());
  for (size_t index = 0; index < matches.size(); ++index)
    changes[index] = {matches[index], {}, groups.data() + index * group_count, group_count};
  has_texts = pieces != nullptr;
  if (pieces == nullptr) return;
  require(pieces->can_number(numbered, changes.size()), SKF_ERROR_LIMIT);
  text.encoding == SKF_UTF8 ? write_texts<char8_t>(text, *pieces, deadline)
                            : write_texts<char16_t>(text, *pieces, deadline);
}

}  // namespace skf::finder
