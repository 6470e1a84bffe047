// Runs a block test over a batch, in whatever text the reader holds.
#pragma once

#include "scan/vector_scan.hpp"
#include "text/reader.hpp"

namespace skf::literal {

// `test` takes a view and a scan::Judging. It skips a group whose text is no longer held.
template <class Unit, class Test>
scan::Judging settle(text::Reader<Unit>& reader, scan::Batch& batch, scan::Doubts& doubts,
                     Range allowed, Test test) {
  const bool has_tests = scan::active_target().vector_bytes != 0;
  scan::Judging judging = {{batch.begin(), batch.end()}, doubts.data(), allowed};
  while (!judging.groups.empty()) {
    const View<Unit>* view = has_tests ? reader.held_view(judging.groups[0].lowest()) : nullptr;
    if (view != nullptr) {
      test(*view, judging);
    } else {
      ++judging.doubts;
      judging.groups = judging.groups.subspan(1);
      judging.has_doubts = true;
    }
  }
  return judging;
}

}  // namespace skf::literal
