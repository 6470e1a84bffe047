#include "regex/regex.hpp"

#include "regex/loose/needles.hpp"

namespace skf::regex {
namespace {

using Form = Program::Form;

bool starts_with(Assertion assertion, const Tree& tree) {
  const Node* node = &tree[tree.root()];
  while ((node->kind == Node::Kind::kSequence || node->kind == Node::Kind::kCapture) &&
         !node->children.empty())
    node = &tree[node->children[0]];
  return node->kind == Node::Kind::kAssertion && node->assertion == assertion;
}

// Whether the DFA, left alone, would stop at little else than the literal, as for ".*" or \r?\n.
bool is_first_symbol(const RequiredLiterals& required) {
  const scan::UnitSet& before = required.prefix.set.units;
  return required.literals.size() == 1 && required.literals[0].size() == 1 &&
         !before.contains(u8' ') && !before.contains(u8'e');
}

}  // namespace

Regex::Regex(std::u32string typed, Tree parsed, const search::Pattern& pattern, Tuning sizes)
    : source(std::move(typed)),
      tuning(sizes),
      limits_work(!pattern.has(SKF_NO_WORK_LIMIT)),
      tree(std::move(parsed)),
      properties(tree, tuning.uses_automaton),
      alphabet(tree, properties, pattern),
      barriers(units_outside(properties.passes_over())) {
  // One that is too large must be refused now. Most searches with a small one need only its DFA.
  if (!properties.is_small(tree)) backtracking();
  for (const NodeId id : properties.regular_looks()) {
    const NodeId body = tree[id].children[0];
    looks.push_back({body, tree[id].behind ? kBackward : kForward, properties.is_short(body),
                     units_outside(properties[body].takes)});
  }
  // In a loose regex, the text can start after characters that vanish.
  is_anchored = tuning.uses_prefilter && !tree.loose && starts_with(Assertion::kTextStart, tree);
  if (tuning.uses_prefilter && !is_anchored)
    required = tree.loose ? loose::choose_needles(tree, properties, pattern.flags)
                          : choose_literals(tree, properties);
  starts_at_one_symbol =
      starts_with(Assertion::kLineStart, tree) || (required && is_first_symbol(*required));
}

Regex::WholeProgram::WholeProgram(const Regex* regex, Form form)
    : Program(compile_program(regex->tree, regex->properties, regex->alphabet, form,
                              regex->tree.root())) {}

Program Regex::program_for_dfa(NodeId root, Direction direction) const {
  return compile_program(tree, properties, alphabet,
                         direction == kForward ? Form::kForwardDfa : Form::kBackwardDfa, root);
}

size_t Regex::size_bytes() const {
  size_t bytes = sizeof(Regex) + tree.nodes.size() * (sizeof(Node) + sizeof(NodeProperties)) +
                 alphabet.size_bytes();
  if (const Program* program = backtracking_.if_built()) bytes += program->size_bytes();
  for (const CharSet& set : tree.sets) bytes += set.runs().size_bytes();
  return bytes;
}

}  // namespace skf::regex
