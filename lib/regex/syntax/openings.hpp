// Reads what an opening parenthesis begins: one of the many kinds of group, or an item that ends at
// its own closing parenthesis, such as (?i), (?1) or (*SKIP).
#pragma once

#include <variant>

#include "regex/syntax/lexer.hpp"
#include "regex/syntax/tree_builder.hpp"

namespace skf::regex {

inline constexpr std::string_view kConditionUsage =
    "A condition is a group's number or name, or a look-around.";

// A group whose body follows.
struct Opening {
  Node node;  // Its kind is kSequence if the group only groups.
  Modes modes;
  std::optional<GroupName> group{};  // A capture's name, or the group that a condition tests.
  bool resets_numbers = false;
  bool is_atomic_inside = false;  // For a script run.
  // For a condition.
  size_t most_branches = SIZE_MAX;
  bool always_holds = false;
};

// A node with no body.
struct Item {
  Node node;
  std::vector<GroupName> groups{};
  bool repeatable = true;
};

// After the parenthesis. New modes hold for the rest of the group that it stands in.
std::variant<Opening, Item, Modes> take_opening(Lexer& in, Modes modes, uint32_t groups_so_far);

// After a backslash: \1, \g{2}, \k<name>, \g<name> and the like.
std::optional<Item> take_escaped_reference(Lexer& in, Modes modes, uint32_t groups_so_far);

}  // namespace skf::regex
