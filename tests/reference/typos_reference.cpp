#include "typos_reference.hpp"

#include <algorithm>

namespace test {
namespace {

// The textbook table for the optimal string alignment distance.
size_t typos_between(const CodePoints& a, const CodePoints& b) {
  std::vector<size_t> table((a.size() + 1) * (b.size() + 1));
  const auto cell = [&](size_t i, size_t j) -> size_t& { return table[i * (b.size() + 1) + j]; };
  for (size_t i = 0; i <= a.size(); ++i) {
    for (size_t j = 0; j <= b.size(); ++j) {
      cell(i, j) = i == 0 || j == 0
                       ? i + j
                       : std::min({cell(i - 1, j) + 1, cell(i, j - 1) + 1,
                                   cell(i - 1, j - 1) + (a[i - 1] == b[j - 1] ? 0 : 1)});
      if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
        cell(i, j) = std::min(cell(i, j), cell(i - 2, j - 2) + 1);
    }
  }
  return table.back();
}

struct Candidate {
  bool is_inside(const Candidate& other) const {
    return other.run.start <= run.start && run.end <= other.run.end && !(run == other.run);
  }

  skf_range run;
  size_t typos;
};

std::vector<Candidate> candidates_in(const Query& query, const CodePoints& needle,
                                     const FoldedText& text) {
  const size_t allowance = needle.size() >= 8 ? 2 : needle.size() >= 4 ? 1 : 0;
  std::vector<bool> passes;
  passes.reserve(text.starts.size());
  for (const size_t edge : text.starts)
    passes.push_back(edge_passes(query, text.code_points, edge));
  std::vector<Candidate> candidates;
  for (size_t first = 0; first < text.folds.size(); ++first) {
    if (text.folds[first].empty() || !passes[first]) continue;
    CodePoints run;
    size_t vanished = 0;
    for (size_t last = first; last < text.folds.size(); ++last) {
      const CodePoints& fold = text.folds[last];
      run.insert(run.end(), fold.begin(), fold.end());
      vanished = fold.empty() ? vanished + 1 : 0;
      if (vanished > 64 || fold == CodePoints{kPastTheLimits} ||
          run.size() > needle.size() + allowance ||
          std::any_of(text.code_points.data() + text.starts[last],
                      text.code_points.data() + text.starts[last + 1], ends_line_for_typos)) {
        break;
      }
      if (fold.empty() || !passes[last + 1] || run.size() + allowance < needle.size()) continue;
      const size_t typos = typos_between(needle, run);
      if (typos <= allowance) candidates.push_back({{first, last + 1}, typos});
    }
  }
  return candidates;
}

}  // namespace

Ranges typo_occurrences(const Query& query, const CodePoints& needle, const FoldedText& text) {
  const std::vector<Candidate> candidates = candidates_in(query, needle, text);
  Ranges occurrences;
  for (const Candidate& one : candidates) {
    const auto beats = [&](const Candidate& other) {
      return (other.is_inside(one) && other.typos <= one.typos) ||
             (one.is_inside(other) && other.typos < one.typos);
    };
    if (std::ranges::none_of(candidates, beats)) occurrences.push_back(one.run);
  }
  return occurrences;
}

}  // namespace test
