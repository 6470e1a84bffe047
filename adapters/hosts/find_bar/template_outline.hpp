// Where a template puts the text of groups, for an editor whose text has formats to carry along.
#pragma once

#include <vector>

#include "typing.hpp"

namespace find_bar {

struct GroupUse {
  size_t units_before;  // Of the template's own text, since the use before.
  // 0 is the match. Nothing for a name, whose number the library does not tell.
  std::optional<size_t> group;
};

// In the template's order. It must have been accepted for a pattern with that many groups.
std::vector<GroupUse> group_uses(const NewText& new_text, size_t group_count);

}  // namespace find_bar
