// The options that a bar offers, and which of them the user has chosen.
#pragma once

#include <skipfind/bar.h>

#include <span>

namespace skf::bar {

// In the menu's order.
std::span<const skf_bar_option> options();

constexpr uint64_t bit_of(uint32_t option) { return uint64_t{1} << option; }

// What the host makes possible.
struct Abilities {
  bool has_syntax = false;
  bool offers_documents = false;
  bool offers_syntax = false;  // In any of those.
};

class Choices {
 public:
  Choices();

  uint64_t on() const { return on_; }
  bool is_on(uint32_t option) const { return (on_ & bit_of(option)) != 0; }
  // Turning one on turns off those that it rules out.
  void set(uint32_t option, bool on);

  // The others are greyed. They keep their state, and add no flag.
  uint64_t in_use(Abilities abilities) const;
  uint32_t flags() const;
  // SKF_BAR_IN_CODE or one of its two fellows; 0 to search everywhere.
  uint32_t where() const;

 private:
  uint64_t on_ = 0;
};

}  // namespace skf::bar
