#include "regex/syntax/char_set.hpp"

#include <algorithm>

#include "unicode/properties.hpp"

namespace skf::regex {

CharSet::CharSet(std::span<const Run> runs) : runs_(runs) {
  if (!std::ranges::is_sorted(runs_)) std::ranges::sort(runs_);
  join_sorted_runs();
}

CharSet::CharSet(std::span<const unicode::CodePointRun> runs) {
  runs_.resize(runs.size());
  std::ranges::transform(runs, runs_.begin(), [](unicode::CodePointRun run) {
    return Run{run.start, run.end - 1};
  });
  join_sorted_runs();
}

void CharSet::join_sorted_runs() {
  if (runs_.empty()) return;
  Run* kept = runs_.begin();
  for (const Run run : runs_) {
    if (run.first <= kept->last + 1) {
      kept->last = std::max(kept->last, run.last);
    } else {
      *++kept = run;
    }
  }
  runs_.resize(static_cast<size_t>(kept + 1 - runs_.begin()));
}

CharSet CharSet::operator~() const {
  CharSet rest;
  rest.runs_.resize(runs_.size() + 1);
  Run* out = rest.runs_.begin();
  char32_t next = 0;
  for (const Run& run : runs_) {
    if (run.first > next) *out++ = {next, run.first - 1};
    next = run.last + 1;
  }
  if (next <= kLastCodePoint) *out++ = {next, kLastCodePoint};
  rest.runs_.resize(static_cast<size_t>(out - rest.runs_.begin()));
  return rest;
}

CharSet CharSet::operator|(const CharSet& other) const {
  CharSet both;
  both.runs_.resize(runs_.size() + other.runs_.size());
  std::ranges::merge(runs_, other.runs_, both.runs_.begin(), {}, &Run::first, &Run::first);
  both.join_sorted_runs();
  return both;
}

CharSet CharSet::with_other_cases(bool across_ascii) const {
  const std::span<const unicode::CaseLink> links = unicode::case_rings();
  SmallVector<Run, 4> others;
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
  return *this | CharSet(std::span<const Run>(others));
}

bool CharSet::contains(char32_t code_point) const {
  const auto run = std::ranges::lower_bound(runs_, code_point, {}, &Run::last);
  return run != runs_.end() && run->first <= code_point;
}

}  // namespace skf::regex
