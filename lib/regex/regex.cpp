#include "regex/regex.hpp"

#include <skipfind/skipfind.h>

#include "base/error.hpp"
#include "regex/subject.hpp"

namespace skf::regex {
namespace {

using Kind = Node::Kind;

constexpr std::u16string_view kWatchedOpening = u"(?:";

// The callout at the end can fail a way of matching. Recursion into the whole regex must not reach
// it.
std::u16string watched_source(const std::u16string& closed, const Syntax& syntax) {
  return std::u16string(kWatchedOpening).append(closed) +
         (syntax.has_calls ? u")(?(R0)|(?C1))" : u")(?C1)");
}

// Whether a scan can run once for each way of matching what comes before it.
bool scans_after_a_choice(const Node& node, bool& after_choice) {
  const bool repeats = node.max > 1;
  const bool is_leaf = node.children.empty();
  if (node.has_alternatives() || (repeats && !is_leaf)) after_choice = true;
  const bool scans = node.kind == Kind::kSet ? (node.lazy ? node.min : node.max) > 16
                                             : is_leaf && node.kind >= Kind::kBackReference;
  if (scans && after_choice) return true;
  after_choice = after_choice || node.min != node.max;
  return std::ranges::any_of(
      node.children, [&](const Node& child) { return scans_after_a_choice(child, after_choice); });
}

const Node* leading_repeat(const Node& group) {
  if (group.kind != Kind::kGroup || !group.is_once() || group.atomic || group.children.size() != 1)
    return nullptr;
  for (const Node& item : group.children[0].children) {
    if (item.kind == Kind::kAnchor) continue;
    return item.kind == Kind::kSet && item.max == kUnbounded ? &item : leading_repeat(item);
  }
  return nullptr;
}

}  // namespace

Regex::Regex(std::u16string typed, uint32_t flags, Windows sizes)
    : source(std::move(typed)),
      windows(sizes),
      caseless((flags & (SKF_IGNORE_CASE | SKF_SMART_CASE)) != 0) {
  plain.emplace(source, Program::Build::kPlain, caseless);
  Syntax syntax = read_syntax(source, caseless);
  if ((flags & SKF_SMART_CASE) != 0 && syntax.has_capital) {
    caseless = false;
    plain.emplace(source, Program::Build::kPlain, caseless);
    syntax = read_syntax(source, caseless);
  }
  const size_t typed_units = source.size();
  const bool wrapped = wrap_fragile_groups(source, syntax);
  if (wrapped) syntax = read_syntax(source, caseless);
  const std::u16string closed = std::u16string(source).append(syntax.closing);
  try {
    if (wrapped) plain.emplace(source, Program::Build::kPlain, caseless);
    Program::Precautions precautions = precautions_for(syntax, *plain);
    if (precautions != Program::Precautions{})
      plain.emplace(closed, Program::Build::kPlain, caseless, precautions);
    watched.emplace(watched_source(closed, syntax), Program::Build::kWatched, caseless,
                    precautions);
    if (mistakes_rare_line_breaks(syntax) && !precautions.no_auto_possess) {
      precautions.no_auto_possess = true;
      plain_for_rare_line_breaks.emplace(closed, Program::Build::kPlain, caseless, precautions);
    }
  } catch (const Problem&) {
    throw Problem(SKF_ERROR_LIMIT, {0, typed_units},
                  "The regex is too large or too deeply nested.");
  }
  group_count = plain->group_count();
  lines = syntax.has_cr                                           ? Lines::kAsTheyAre
          : syntax.spans_lines || (flags & SKF_ACROSS_LINES) != 0 ? Lines::kAsLineFeeds
                                                                  : Lines::kOneByOne;
  measure(syntax);
  if (!syntax.is_doubtful) factor = choose_factor(syntax.root, lines == Lines::kOneByOne);
}

void Regex::measure(Syntax& syntax) {
  has_keep_out = syntax.has_keep_out;
  has_graphemes = syntax.has_graphemes;
  has_script_runs = syntax.has_script_runs;
  ignores_what_it_leaves = !syntax.peeks && !syntax.is_doubtful;

  constexpr uint64_t kRecursionAllowance = 1024;
  may_leave_context = syntax.has_calls && syntax.look_behind_depth != 0;
  // One more for \b or ^ at the far end.
  context = 1 + uint64_t{plain->longest_look_behind()} * syntax.look_behind_depth +
            (may_leave_context ? kRecursionAllowance + plain->longest_look_behind() : 0) +
            (has_graphemes ? Subject::kMaxFlagRun + 1 : 0);

  can_take_line_end = false;
  hidden_costs.resize(kWatchedOpening.size() + source.size());
  measure(syntax.root, true);
  constexpr uint32_t kInterpreterWeight = 4;
  if (!plain->wants_machine_code()) scan_weight *= kInterpreterWeight;
  runs_over_lines = !syntax.turns_multiline_off && (ignores_what_it_leaves || !can_take_line_end);
  if (lines == Lines::kOneByOne) {
    takes.remove_ascii(U'\n');
    takes.remove_ascii(U'\r');
  }

  // One scan cannot be interrupted. At this length and weight it takes about half of 100 ms.
  constexpr uint64_t kMaxAttemptUnits = (1 << 24) + (1 << 16);
  constexpr uint32_t kOrdinaryWeight = 4;
  max_attempt_units = kMaxAttemptUnits * kOrdinaryWeight / std::max(scan_weight, kOrdinaryWeight);

  // PCRE2's limit counts backtracking but not scans, so it must be low where each step may scan.
  bool after_choice = false;
  const bool rescans = syntax.is_doubtful || scans_after_a_choice(syntax.root, after_choice);
  plain_limit = rescans ? 128 : 1024;
  const uint64_t bulk = 1 + (scan_weight - 1) / 2 + (plain->size_bytes() + context) / 512 +
                        (syntax.has_back_references ? source.size() / 32 : 0);
  plain_starts = may_leave_context || has_graphemes || has_script_runs
                     ? 0
                     : std::max<uint64_t>(windows.starts / bulk, 1);

  const Node* repeat = leading_repeat(syntax.root);
  if (repeat != nullptr && !syntax.has_back_references && !syntax.has_calls &&
      !syntax.is_doubtful && !(has_keep_out && repeat->min == 0)) {
    after_leading_repeat = kWatchedOpening.size() + repeat->source.end;
  }
}

// `taken` is false inside look-around, whose text is no part of a match.
void Regex::measure(Node& node, bool taken) {
  HiddenCost cost;
  if (node.kind == Kind::kSet) {
    const bool has_line_end = node.set.contains(U'\n') || node.set.contains(U'\r');
    can_take_line_end = can_take_line_end || has_line_end;
    if (has_line_end && lines == Lines::kAsLineFeeds)
      node.set.add(CharSet{{'\n', '\n'}, {'\r', '\r'}});
    if (taken) takes.add(node.set);
    if (node.max > 1) scan_weight = std::max(scan_weight, node.comparisons);
    cost.steps = static_cast<uint32_t>(
        std::min<uint64_t>(uint64_t{std::max(node.min, 1U)} * node.comparisons - 1, UINT32_MAX));
  } else if (node.kind == Kind::kBackReference || node.kind == Kind::kOpaque) {
    can_take_line_end = true;
    if (taken) takes = CharSet::all_but({});
    scan_weight = std::max(scan_weight, has_graphemes ? 8U : 2U);
    if (node.kind == Kind::kBackReference) cost.group_copies = std::max(node.min, 1U);
    // \X{2} may take all the rest for its first grapheme.
    if (node.kind == Kind::kOpaque && has_graphemes && node.min > 1) cost.steps = UINT32_MAX;
  } else if (node.kind == Kind::kLookBehind || node.kind == Kind::kNegativeLook) {
    cost.steps = plain->longest_look_behind() * static_cast<uint32_t>(node.children.size());
  }
  if (cost.steps != 0 || cost.group_copies != 0)
    hidden_costs[kWatchedOpening.size() + node.source.start] = cost;
  for (Node& child : node.children) measure(child, taken && !node.takes_no_text());
}

}  // namespace skf::regex
