// The library's options, as the widgets number them: by their places in the menu.
#pragma once

#include <skipfind/bar.h>

#include <string>
#include <vector>

namespace find_bar {

using Option = skf_bar_option;

inline const std::vector<Option>& options() {
  static const std::vector<Option> kAll = [] {
    std::vector<Option> all;
    while (const Option* option = skf_bar_option_at(all.size())) all.push_back(*option);
    return all;
  }();
  return kAll;
}

// Those with buttons come first.
enum : size_t { kCase, kWord, kAccents, kRegex, kInSelection, kKeepCase };

// The description, and its key if it has one.
inline std::string tip_of(const Option& option) {
  const std::string description = option.description;
  return option.letter == 0 ? description
                            : description + " (Alt+" + static_cast<char>(option.letter) + ")";
}

struct Choices {
  static uint64_t bit_of(size_t option) { return uint64_t{1} << options()[option].number; }
  bool is_on(size_t option) const { return (on & bit_of(option)) != 0; }
  bool applies(size_t option) const { return (in_use & bit_of(option)) != 0; }

  uint64_t on = 0;
  uint64_t in_use = 0;
};

}  // namespace find_bar
