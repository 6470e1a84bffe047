// The options that a bar offers, and which of them the user has chosen.
#pragma once

#include <bitset>
#include <cstdint>
#include <span>
#include <string>

namespace find_bar {

struct Option {
  const char* key;    // Its name in saved settings, which never changes; null if it is not saved.
  const char* label;  // For a button on the bar; null if it is only in the menu.
  const char* description;
  const char* group;  // The submenu that holds it; null for the menu itself.
  uint32_t flag = 0;
  char alt_key = 0;  // A capital letter.
  bool initially_on = false;
  bool flag_when_off = false;

  // The description, and its key if it has one.
  std::string tip() const;
};

// Places in options().
enum : size_t { kCase, kWord, kAccents, kRegex, kInSelection, kKeepCase };

inline constexpr size_t kOptionCount = 23;

// In the menu's order.
std::span<const Option, kOptionCount> options();

class Choices {
 public:
  Choices();

  bool is_on(size_t option) const { return on_[option]; }
  void set(size_t option, bool on) { on_[option] = on; }
  // One that does not is greyed. It keeps its state, and adds no flag.
  bool applies(size_t option) const;
  uint32_t flags() const;

 private:
  std::bitset<kOptionCount> on_;
};

}  // namespace find_bar
