// The batch that skf_finder_changes hands to the host.
#pragma once

#include "finder/list_task.hpp"
#include "replace/writer.hpp"

namespace skf::finder {

struct Changes {
  // From as many of the task's waiting matches as there is room and time for. With no template,
  // there is no new text.
  void fill(const ListTask& task, const skf_text& text, const replace::Template* pieces,
            search::Deadline& deadline);

  // Throws if a match in `starts` would get too large a number. False until it knows.
  bool check_numbers(const replace::Template& pieces, Range starts, Walker& walker);

  replace::Match match_at(size_t index) const {
    const skf_change& change = changes[index];
    return {change.match, {change.groups, change.group_count}, numbered + index};
  }

  uint64_t numbered = 0;  // Before this batch.
  bool has_texts = false;
  std::vector<skf_change> changes;
  std::vector<skf_copy> copies;
  std::vector<skf_range> groups;
  replace::Writer writer;

 private:
  template <class Unit>
  void write_texts(const skf_text& text, const replace::Template& pieces,
                   search::Deadline& deadline);

  std::optional<ListTask> census_;
  uint64_t counted_ = 0;
  bool numbers_fit_ = false;
};

}  // namespace skf::finder
