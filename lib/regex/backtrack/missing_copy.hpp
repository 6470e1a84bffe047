// (?s)^(.*?)$\s+?^(?=.*^\1$) is a well-known way to find lines that occur twice. Its group grows a
// line at a time, and each time the look-ahead goes through the rest of the text for a copy of it,
// so the work is cubic. But where a text does not occur, nor does any longer one that begins with
// it. So once the look-ahead has found no copy at all, the group need not grow.
#pragma once

#include <utility>

#include "regex/program.hpp"

namespace skf::regex {

// Its addresses are kFailAddress unless the program has that shape.
Program::CopySearch find_copy_search(const Program& program, const Tree& tree);

class MissingCopy {
 public:
  void begin_search() { is_searching_ = true; }
  void note_a_copy() { is_searching_ = false; }
  // The look-ahead, entered at `offset`, has failed with this text in the group.
  void end_search(Range group, uint64_t offset) {
    if (std::exchange(is_searching_, false)) missing_ = {group.start, std::max(group.end, offset)};
  }

  // Whether it is bound to fail for this text of the group, and for every longer one.
  bool rules_out(Range group) const {
    return group.start == missing_.start && group.end >= missing_.end;
  }

 private:
  bool is_searching_ = false;
  // A text that has no copy. It reaches at least to where the look-ahead began, since a copy of a
  // shorter one could lie before that.
  Range missing_ = {UINT64_MAX, UINT64_MAX};
};

}  // namespace skf::regex
