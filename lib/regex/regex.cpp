#include "regex/regex.hpp"

#include "base/error.hpp"
#include "regex/syntax/parser.hpp"

namespace skf::regex {
namespace {

using Form = Program::Form;

// A repeat of one character or class counts once, and any other as often as it is repeated.
constexpr size_t kMaxInstructions = 500000;
// One step of the automaton cannot pause, and at this size can take a millisecond.
constexpr size_t kMaxAutomatonInstructions = 70000;

}  // namespace

Regex::Regex(std::u32string typed, uint32_t flags, Tuning sizes)
    : source(std::move(typed)),
      tuning(sizes),
      limits_work((flags & SKF_NO_WORK_LIMIT) == 0),
      tree(parse(source, flags)),
      facts(tree),
      alphabet(tree, facts),
      barriers(units_outside(facts.passes_over())) {
  const auto compile = [&](Form form, size_t most_instructions) {
    return compile_program(tree, facts, alphabet, form, most_instructions);
  };
  std::optional<Program> quick = compile(Form::kBacktracking, kMaxInstructions);
  if (!quick) {
    throw Problem(SKF_ERROR_LIMIT, {0, source.size()},
                  "The regex is too large once its counted groups are written out.");
  }
  backtracking = std::move(*quick);
  // It has at most nine instructions for each of the other's.
  if (facts.is_linear()) remembering = compile(Form::kRemembering, 16 * kMaxInstructions);

  const bool tests_edges = (flags & (SKF_WHOLE_WORD | SKF_WHOLE_GRAPHEME)) != 0;
  if (tuning.uses_automaton && facts.whole().features == 0 && !tests_edges)
    forward_automaton = compile(Form::kForwardAutomaton, kMaxAutomatonInstructions);
  if (forward_automaton)
    backward_automaton = compile(Form::kBackwardAutomaton, kMaxAutomatonInstructions);
  if (!backward_automaton) forward_automaton.reset();
  if (tuning.uses_prefilter) required = choose_literals(tree, facts);
}

size_t Regex::size_bytes() const {
  size_t bytes = sizeof(Regex) + tree.nodes.size() * (sizeof(Node) + sizeof(NodeFacts)) +
                 alphabet.size_bytes() + backtracking.size_bytes();
  for (const CharSet& set : tree.sets) bytes += set.runs().size_bytes();
  for (const auto* program : {&remembering, &forward_automaton, &backward_automaton})
    bytes += *program ? (*program)->size_bytes() : 0;
  return bytes;
}

}  // namespace skf::regex
