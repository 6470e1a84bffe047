#include "regex/syntax/char_set.hpp"

#include <algorithm>

#include "unicode/properties.hpp"

namespace skf::regex {

CharSet::CharSet(std::vector<Run> runs) : runs_(std::move(runs)) {
  if (!std::ranges::is_sorted(runs_)) std::ranges::sort(runs_);
  join_sorted_runs();
}

CharSet::CharSet(std::span<const unicode::CodePointRun> runs) {
  runs_.reserve(runs.size());
  for (const unicode::CodePointRun& run : runs) runs_.push_back({run.start, run.end - 1});
  join_sorted_runs();
}

void CharSet::join_sorted_runs() {
  size_t kept = 0;
  for (const Run run : runs_) {
    if (kept != 0 && run.first <= runs_[kept - 1].last + 1) {
      runs_[kept - 1].last = std::max(runs_[kept - 1].last, run.last);
    } else {
      runs_[kept++] = run;
    }
  }
  runs_.resize(kept);
}

CharSet CharSet::operator~() const {
  CharSet rest;
  rest.runs_.reserve(runs_.size() + 1);
  char32_t next = 0;
  for (const Run& run : runs_) {
    if (run.first > next) rest.runs_.push_back({next, run.first - 1});
    next = run.last + 1;
  }
  if (next <= kLastCodePoint) rest.runs_.push_back({next, kLastCodePoint});
  return rest;
}

CharSet CharSet::operator|(const CharSet& other) const {
  CharSet both;
  both.runs_.resize(runs_.size() + other.runs_.size());
  std::merge(runs_.begin(), runs_.end(), other.runs_.begin(), other.runs_.end(),
             both.runs_.begin());
  both.join_sorted_runs();
  return both;
}

CharSet CharSet::with_other_cases(bool across_ascii) const {
  const std::span<const unicode::CaseLink> links = unicode::case_rings();
  std::vector<Run> others;
  for (const Run& run : runs_) {
    for (auto link = std::ranges::lower_bound(links, run.first, {}, &unicode::CaseLink::code_point);
         link != links.end() && link->code_point <= run.last; ++link) {
      for (const auto* other = &links[link->next]; other != &*link; other = &links[other->next]) {
        const char32_t value = other->code_point;
        const bool crosses = (value < 0x80) != (link->code_point < 0x80);
        if ((value < run.first || value > run.last) && (across_ascii || !crosses))
          others.push_back({value, value});
      }
    }
  }
  return *this | CharSet(std::move(others));
}

bool CharSet::contains(char32_t code_point) const {
  const auto run = std::ranges::lower_bound(runs_, code_point, {}, &Run::last);
  return run != runs_.end() && run->first <= code_point;
}

}  // namespace skf::regex
