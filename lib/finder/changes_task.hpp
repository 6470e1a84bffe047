// The calls to skf_finder_changes that go through one range of starts.
#pragma once

#include "finder/run_start.hpp"
#include "replace/writer.hpp"

namespace skf::finder {

// What the host is handed.
struct Batch {
  std::vector<skf_change> changes;
  std::vector<skf_range> groups;
  replace::Writer writer;
};

class ChangesTask {
 public:
  explicit ChangesTask(Range starts) : starts_(starts), run_start_(starts.start) {}

  // What is left to give. A call that asks for this goes on with the task.
  Range starts() const { return starts_; }
  bool is_done() const { return walked_all_ && next_ == matches_.size(); }

  // Finds the next matches, unless some are still waiting.
  void find(Walker& walker);
  // Fills the batch from those that are. With no template, there is no new text.
  void give(const skf_text& text, const replace::Template* pieces, search::Deadline& deadline,
            Batch& batch);

 private:
  template <class Unit>
  void write_texts(const skf_text& text, const replace::Template& pieces,
                   search::Deadline& deadline, Batch& batch);

  Range starts_;
  RunStart run_start_;
  std::optional<search::Walk> walk_;
  bool walked_all_ = false;
  size_t group_count_ = 0;
  std::vector<skf_range> matches_;
  std::vector<skf_range> groups_;
  size_t next_ = 0;
};

}  // namespace skf::finder
