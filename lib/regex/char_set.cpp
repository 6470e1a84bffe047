#include "regex/char_set.hpp"

#include <algorithm>
#include <numeric>

#include "regex/program.hpp"
#include "unicode/case.hpp"
#include "unicode/icu.hpp"

namespace skf::regex {
namespace {

// Enough for the digits of every script. A larger set would make a poor filter anyway.
constexpr size_t kMaxListed = 1024;
constexpr char32_t kReplacementCharacter = 0xFFFD;

// If PCRE2 follows a later Unicode, it knows of digits and pairs of cases that ICU cannot list.
bool icu_knows_enough() {
  static const bool enough = read_version(unicode::unicode_version()) >= pcre2_unicode_version();
  return enough;
}

}  // namespace

CharSet::CharSet(std::initializer_list<Run> runs) {
  for (const Run& run : runs) add(run);
}

CharSet CharSet::all_but(AsciiSet excluded) {
  CharSet set;
  set.ascii_ = ~excluded;
  set.widen();
  return set;
}

void CharSet::widen() {
  is_wide_ = true;
  beyond_.clear();
}

bool CharSet::lists(char32_t code_point) const {
  return std::ranges::binary_search(beyond_, code_point);
}

void CharSet::list(const std::vector<char32_t>& sorted) {
  if (is_wide_ || sorted.empty()) return;
  std::vector<char32_t> merged;
  std::ranges::set_union(beyond_, sorted, std::back_inserter(merged));
  beyond_ = std::move(merged);
  if (beyond_.size() > kMaxListed || lists(kReplacementCharacter)) widen();
}

void CharSet::add(Run run) {
  for (; run.first <= run.last && run.first < 0x80; ++run.first) ascii_[run.first] = true;
  if (run.first > run.last || is_wide_) return;
  if (run.last - run.first >= kMaxListed) return widen();
  std::vector<char32_t> members(run.last - run.first + 1);
  std::iota(members.begin(), members.end(), run.first);
  list(members);
}

void CharSet::add(const CharSet& other) {
  ascii_ |= other.ascii_;
  other.is_wide_ ? widen() : list(other.beyond_);
}

void CharSet::add_other_cases() {
  if (!beyond_.empty() && !icu_knows_enough()) widen();
  for (const char32_t other : unicode::other_cases_of(beyond_)) {
    if (!contains(other)) add({other, other});
  }
  // The Kelvin sign and the long s are the only cases of ASCII letters beyond it.
  if (is_wide_) ascii_['k'] = ascii_['s'] = true;
  for (size_t small = 'a'; small <= 'z'; ++small) {
    if (ascii_[small] || ascii_[small ^ 0x20]) ascii_[small] = ascii_[small ^ 0x20] = true;
  }
  if (ascii_['k']) add({0x212A, 0x212A});
  if (ascii_['s']) add({0x17F, 0x17F});
}

std::vector<char32_t> CharSet::listed() const {
  std::vector<char32_t> members;
  members.reserve(listed_count());
  for (char32_t member = 0; member < 0x80; ++member) {
    if (ascii_[member]) members.push_back(member);
  }
  members.insert(members.end(), beyond_.begin(), beyond_.end());
  return members;
}

CharSet set_of_escape(char32_t letter) {
  CharSet set;
  if (letter == U'h' || letter == U's') {
    set = {{9, 9},           {0x20, 0x20},     {0xA0, 0xA0},     {0x1680, 0x1680}, {0x180E, 0x180E},
           {0x2000, 0x200A}, {0x202F, 0x202F}, {0x205F, 0x205F}, {0x3000, 0x3000}};
  }
  if (letter == U'v' || letter == U's') set.add(CharSet{{10, 13}, {0x85, 0x85}, {0x2028, 0x2029}});
  if (letter == U'w') {
    set = {{'0', '9'}, {'A', 'Z'}, {'_', '_'}, {'a', 'z'}};
    set.widen();
  }
  if (letter == U'd') {
    static const CharSet kDigits = [] {
      CharSet digits;
      if (!icu_knows_enough()) digits.widen();
      for (const char32_t zero : unicode::digit_zeros()) digits.add({zero, zero + 9});
      return digits;
    }();
    return kDigits;
  }
  return set;
}

}  // namespace skf::regex
