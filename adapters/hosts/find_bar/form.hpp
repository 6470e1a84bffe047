// What a find bar needs of its widgets, and what they are made from. Text in a std::string is in
// the editor's encoding, as bytes, unless it is the library's English.
#pragma once

#include <skipfind/bar.h>

#include <span>
#include <string>
#include <vector>

namespace find_bar {

// In the menu's order.
inline std::vector<const skf_bar_option*> options() {
  std::vector<const skf_bar_option*> all;
  while (const skf_bar_option* option = skf_bar_option_at(all.size())) all.push_back(option);
  return all;
}

inline const skf_bar_control& control(uint32_t number) {
  return *skf_bar_control_at(number - SKF_BAR_PREVIOUS);
}

// Of an option or a control.
template <class Described>
std::string tip_of(const Described& described) {
  const std::string description = described.description;
  return *described.keys == '\0' ? description : description + " (" + described.keys + ")";
}

struct Colour {
  uint8_t red, green, blue, alpha;
};

inline Colour colour_of(uint32_t layer, uint32_t term = 0) {
  const uint32_t colour = skf_bar_colour(layer, term);
  const auto byte = [&](int shift) { return static_cast<uint8_t>(colour >> shift); };
  return {byte(24), byte(16), byte(8), byte(0)};
}

// That of the match at `index` of a layer, which has a term for each or none.
inline Colour colour_of(uint32_t layer, std::span<const uint32_t> terms, size_t index) {
  return colour_of(layer, terms.empty() ? 0 : terms[index]);
}

// A regex or template that has any of these runs from the left, though each word in it keeps its
// own direction. Were an Arabic word to turn the whole field round, \d+ would read +d\.
inline constexpr const char* kRegexSigns = R"(\^$.|?*+()[]{})";

struct Choices {
  bool is_regex() const { return (query_flags & SKF_REGEX) != 0; }
  bool is_on(uint32_t option) const { return option < toggles.size() && toggles[option].on != 0; }
  bool applies(uint32_t option) const {
    return option < toggles.size() && toggles[option].in_use != 0;
  }

  std::vector<skf_bar_toggle> toggles;
  uint32_t query_flags = 0;
};

struct Status {
  bool has(uint32_t flag) const { return (flags & flag) != 0; }
  bool is_at_fault(uint32_t field) const {
    return has(field == SKF_BAR_NEEDLE ? SKF_BAR_NEEDLE_AT_FAULT : SKF_BAR_REPLACEMENT_AT_FAULT);
  }

  std::string text;
  uint32_t flags;
  std::string preview;
};

// An skf_bar_row that lasts.
struct Row {
  bool has(uint32_t flag) const { return (flags & flag) != 0; }

  uint64_t index;
  uint32_t flags, term;
  std::string place;  // In ASCII: its line and column, or a heading's number of matches.
  std::string before, match, new_text, after;
};

struct Rows {
  const Row* find(uint64_t index) const {
    if (shown.empty() || index - shown[0].index >= shown.size()) return nullptr;
    return &shown[index - shown[0].index];
  }

  uint64_t count = 0;
  uint64_t current = UINT64_MAX;
  std::vector<Row> shown;
};

// Nothing that these calls do may come back to the bar as the user's doing.
class Form {
 public:
  virtual void set_text(uint32_t field, skf_span text) = 0;
  virtual void show_choices(const Choices& choices) = 0;
  virtual void show_status(const Status& status) = 0;
  // `flags` are the state's. The editor has its new size when this returns.
  virtual void show_panels(uint32_t flags) = 0;
  virtual void show_rows(Rows rows) = 0;
  virtual void focus(uint32_t place) = 0;
  virtual void copy(skf_span text) = 0;
  // Only a program that offers many documents is asked.
  virtual bool confirm(skf_span /*question*/) { return false; }
  // Logs a fault of the program's own.
  virtual void warn(const char* message) = 0;

 protected:
  ~Form() = default;
};

}  // namespace find_bar
