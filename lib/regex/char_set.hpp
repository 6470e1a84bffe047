// The code points that one item of a regex may match. PCRE2 decides what it does match, so a set
// here may hold too many, and never too few.
#pragma once

#include <bitset>
#include <cstdint>
#include <initializer_list>
#include <vector>

namespace skf::regex {

using AsciiSet = std::bitset<128>;

class CharSet {
 public:
  struct Run {
    char32_t first, last;
  };

  CharSet() = default;
  CharSet(std::initializer_list<Run> runs);
  static CharSet all_but(AsciiSet excluded);

  void add(Run run);
  void add(const CharSet& other);
  void add_other_cases();
  void remove_ascii(char32_t member) { ascii_[member] = false; }

  const AsciiSet& ascii() const { return ascii_; }
  bool is_ascii() const { return !is_wide_ && beyond_.empty(); }
  // It may hold anything beyond ASCII, and what is ill-formed too.
  bool is_wide() const { return is_wide_; }
  void widen();

  bool contains(char32_t code_point) const {
    return code_point < 0x80 ? ascii_[code_point] : is_wide_ || lists(code_point);
  }
  size_t listed_count() const { return ascii_.count() + beyond_.size(); }
  // Sorted. A wide set lists only its ASCII.
  std::vector<char32_t> listed() const;

 private:
  bool lists(char32_t code_point) const;
  void list(const std::vector<char32_t>& sorted);

  AsciiSet ascii_;
  std::vector<char32_t> beyond_;  // Sorted.
  bool is_wide_ = false;
};

// For one of the letters of \d, \h, \s, \v and \w. Its ASCII members are exact.
CharSet set_of_escape(char32_t letter);

}  // namespace skf::regex
