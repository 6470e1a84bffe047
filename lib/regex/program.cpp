// Writes a tree out as a program. Each node is replaced by a list of steps, which are instructions,
// labels and further nodes, and these wait on a stack of their own so that nothing recurses.
#include "regex/program.hpp"

#include <utility>
#include <variant>

#include "regex/shortcuts.hpp"

namespace skf::regex {
namespace {

using Kind = Node::Kind;
using Form = Program::Form;

struct Label {
  uint32_t id;
};

// What a node is inside of.
struct Place {
  bool leftward = false;
  bool is_bounded = false;
  bool is_in_look = false;  // Whether the innermost of look-around and atomic groups is the first.
  bool is_near_captures = false;
  Label leave{};
  uint32_t open_rounds = 0;
};

struct PlacedNode {
  NodeId id;
  Place place;
};

using Step = std::variant<Instruction, Label, PlacedNode>;

bool has_target(Op op) {
  return op == Op::kSplit || op == Op::kJump || op == Op::kEndRound || op == Op::kEnter ||
         op == Op::kIfGroupIsSet || op == Op::kIfInCall || op == Op::kCall || op == Op::kRemember;
}

class Compiler {
 public:
  Compiler(const Tree& tree, const Facts& facts, const Alphabet& alphabet, Form form)
      : tree_(tree), facts_(facts), alphabet_(alphabet), form_(form) {
    program_.can_be_empty = facts.whole().shortest == 0;
    program_.slot_count = program_.first_opening_slot = start_slot_of(tree.group_count() + 1);
    if (facts.has(kReferences)) program_.slot_count += tree.group_count();
  }

  std::optional<Program> compile(size_t most_instructions) {
    add({Op::kFail});
    // Where (*SKIP) is reached can depend on text past the range's end.
    add(tree_.root(),
        {.leftward = form_ == Form::kBackwardAutomaton, .is_bounded = !facts_.has(kSkipping)});
    add({Op::kMatch});
    // A node may write nothing, and be repeated billions of times.
    size_t steps_left = 8 * most_instructions;
    for (std::vector<Step> waiting; !added_.empty() || !waiting.empty() || add_subroutine();) {
      waiting.insert(waiting.end(), added_.rbegin(), added_.rend());
      added_.clear();
      if (program_.code.size() > most_instructions || waiting.size() > --steps_left)
        return std::nullopt;
      const Step step = waiting.back();
      waiting.pop_back();
      if (const auto* instruction = std::get_if<Instruction>(&step)) {
        program_.code.push_back(*instruction);
      } else if (const auto* label = std::get_if<Label>(&step)) {
        addresses_[label->id] = static_cast<Address>(program_.code.size());
      } else {
        expand(std::get<PlacedNode>(step).id, std::get<PlacedNode>(step).place);
      }
    }
    for (Instruction& instruction : program_.code) {
      if (has_target(instruction.op)) instruction.target = addresses_[instruction.target];
      if (instruction.op == Op::kSplit || instruction.op == Op::kEnter)
        instruction.other = addresses_[instruction.other];
    }
    if (!is_for_automaton()) add_shortcuts(program_, tree_, facts_, alphabet_);
    return std::move(program_);
  }

 private:
  bool is_for_automaton() const { return form_ >= Form::kForwardAutomaton; }

  Label new_label() {
    addresses_.push_back(kFailAddress);
    return {static_cast<uint32_t>(addresses_.size() - 1)};
  }

  void add(Instruction instruction) { added_.emplace_back(instruction); }
  void add(NodeId id, const Place& place) { added_.emplace_back(PlacedNode{id, place}); }
  void add(Instruction instruction, const Place& place) {
    instruction.leftward = place.leftward;
    instruction.is_bounded = place.is_bounded;
    add(instruction);
  }
  void bind(Label label) { added_.emplace_back(label); }
  void add_jump(Label label) { add({.op = Op::kJump, .target = label.id}); }
  void add_split(Label first, Label second, const Place& place) {
    add({.op = Op::kSplit, .target = first.id, .other = second.id}, place);
  }
  void add_set(Op op, uint32_t set, uint32_t count, const Place& place) {
    add({.op = op, .number = set, .other = count, .classes = alphabet_.classes_in(set)}, place);
  }

  // Where several ways meet, which is the only place that the memo has to watch.
  void add_join(const Place& place) {
    if (form_ != Form::kRemembering) return;
    add({.op = Op::kRemember,
         .leftward = place.leftward,
         .rewinds = place.is_in_look,
         .is_near_captures = place.is_near_captures,
         .number = program_.memo_rows,
         .target = place.leave.id});
    program_.memo_rows += 1 + place.open_rounds;
  }

  uint32_t list_for(NodeId id) {
    const auto [known, is_new] = lists_.try_emplace(id, program_.lists.size());
    if (is_new) program_.lists.push_back(tree_[id].groups);
    return known->second;
  }

  void expand(NodeId id, const Place& place) {
    const Node& node = tree_[id];
    switch (node.kind) {
      case Kind::kSet:
        return add_set(Op::kSet, node.number, 1, place);
      case Kind::kSequence:
        for (size_t index = 0, count = node.children.size(); index < count; ++index)
          add(node.children[place.leftward ? count - 1 - index : index], place);
        return;
      case Kind::kAlternation:
        return add_alternatives(node.children, place, [&](NodeId branch) { add(branch, place); });
      case Kind::kRepeat:
        return add_repeat(node, place);
      case Kind::kCapture:
        return add_capture(node, place);
      case Kind::kAtomic:
        return add_atomic(place, [&](const Place& inside) { add(node.children[0], inside); });
      case Kind::kLook:
        return add_look(id, place);
      case Kind::kAssertion:
        return add({.op = Op::kAssert, .number = static_cast<uint32_t>(node.assertion)});
      case Kind::kKeepOut:
        return add({Op::kKeepOut});
      case Kind::kReference:
        return add({.op = Op::kReference,
                    .number = list_for(id),
                    .other = static_cast<uint32_t>(node.casing)},
                   place);
      case Kind::kCall:
        return add({.op = Op::kCall,
                    .number = list_for(id),
                    .target = subroutine_for(node.number, place.leftward).id,
                    .other = node.number});
      case Kind::kIfGroupIsSet:
      case Kind::kIfInCall:
      case Kind::kIfLook:
        return add_condition(id, place);
      case Kind::kNever:
        return add(node.children[1], place);
      case Kind::kCluster:
        return add_set(Op::kCluster, tree_.every_code_point, 1, place);
      case Kind::kScriptRun:
        return add_marked(Op::kScriptRun, [&] { add(node.children[0], place); });
      case Kind::kSkip:
        return add({Op::kSkip});
      case Kind::kFail:
        return add({Op::kFail});
    }
  }

  template <class AddBranch>
  void add_alternatives(std::span<const NodeId> branches, const Place& place,
                        AddBranch add_branch) {
    const Label end = new_label();
    for (const NodeId branch : branches.first(branches.size() - 1)) {
      const Label here = new_label();
      const Label next = new_label();
      add_split(here, next, place);
      bind(here);
      add_branch(branch);
      add_jump(end);
      bind(next);
    }
    add_branch(branches.back());
    bind(end);
    if (branches.size() > 1) add_join(place);
  }

  void add_capture(const Node& capture, const Place& place) {
    if (is_for_automaton()) return add(capture.children[0], place);
    const uint32_t start = start_slot_of(capture.number);
    // A group that is read keeps its last text until it closes again.
    const bool is_read = facts_.is_read(capture.number);
    const uint32_t opening = is_read ? program_.first_opening_slot + capture.number - 1
                                     : start + (place.leftward ? 1 : 0);
    add({.op = Op::kSave, .is_read = is_read, .number = opening});
    add(capture.children[0], place);
    add(is_read ? Instruction{.op = Op::kClose, .number = capture.number, .other = opening}
                : Instruction{.op = Op::kSave, .number = start + (place.leftward ? 0 : 1)});
  }

  void add_repeat(const Node& repeat, const Place& place) {
    const Node& body = tree_[repeat.children[0]];
    const bool is_run = body.kind == Kind::kSet && !is_for_automaton() &&
                        (repeat.max != kUnbounded || form_ == Form::kBacktracking);
    if (is_run) return add_run(repeat, body.number, place);
    if (repeat.greed != Greed::kPossessive) return add_rounds(repeat, place);
    add_atomic(place, [&](const Place& inside) { add_rounds(repeat, inside); });
  }

  void add_run(const Node& repeat, uint32_t set, Place place) {
    if (repeat.min != 0) add_set(repeat.min == 1 ? Op::kSet : Op::kTake, set, repeat.min, place);
    if (repeat.min == repeat.max) return;
    place.is_bounded = place.is_bounded && repeat.greed != Greed::kPossessive;
    const Op op = repeat.greed == Greed::kGreedy ? Op::kGreedy
                  : repeat.greed == Greed::kLazy ? Op::kLazy
                                                 : Op::kPossessive;
    add_set(op, set, repeat.max == kUnbounded ? kUnbounded : repeat.max - repeat.min, place);
    add_join(place);
  }

  // As in PCRE2, x{2,4} is xx(?:x(?:x)?)? and x{2,} is xx+, and only the loop ends on an empty
  // round.
  void add_rounds(const Node& repeat, const Place& place) {
    const NodeId body = repeat.children[0];
    const bool is_look = tree_[body].kind == Kind::kLook;
    const uint32_t max = repeat.max == kUnbounded && is_look ? repeat.min + 1 : repeat.max;
    const bool loops = max == kUnbounded;
    const Label end = new_label();
    const auto add_choice = [&](Label more) {
      repeat.greed == Greed::kLazy ? add_split(end, more, place) : add_split(more, end, place);
    };

    uint32_t copies = repeat.min - (loops && repeat.min != 0 ? 1 : 0);
    if (copies > 1 && tree_[body].kind == Kind::kSet && !is_for_automaton())
      add_set(Op::kTake, tree_[body].number, std::exchange(copies, 0), place);
    for (; copies > 0; --copies) add(body, place);
    for (uint32_t count = repeat.min; !loops && count < max; ++count) {
      const Label more = new_label();
      add_choice(more);
      bind(more);
      add(body, place);
    }
    if (loops) {
      const Label more = new_label();
      if (repeat.min == 0) add_choice(more);
      bind(more);
      add_join(place);
      add_round(body, place, end);
      add_choice(more);
    }
    bind(end);
    // A loop that must be entered, and whose rounds take text, has only one way out.
    if (repeat.min != max && (!loops || repeat.min == 0 || facts_[body].shortest == 0))
      add_join(place);
  }

  void add_round(NodeId body, Place place, Label end) {
    if (facts_[body].shortest != 0) return add(body, place);
    ++place.open_rounds;
    add({Op::kBeginRound});
    add(body, place);
    add({.op = Op::kEndRound, .target = end.id});
  }

  template <class AddBody>
  void add_enclosed(Place inside, Label on_failure, AddBody add_body) {
    inside.is_bounded = false;
    inside.open_rounds = 0;
    inside.leave = new_label();
    add({.op = Op::kEnter, .target = on_failure.id, .other = inside.leave.id});
    add_body(inside);
    bind(inside.leave);
    add({.op = Op::kLeave, .rewinds = inside.is_in_look});
  }

  template <class AddBody>
  void add_atomic(const Place& place, AddBody add_body) {
    Place inside = place;
    inside.is_in_look = false;
    add_enclosed(inside, {}, add_body);
    add_join(place);
  }

  template <class AddBody>
  void add_marked(Op at_end, AddBody add_body) {
    const uint32_t slot = std::exchange(program_.slot_count, program_.slot_count + 2);
    add({.op = Op::kMark, .number = slot});
    add_body();
    add({.op = at_end, .number = slot});
  }

  void add_look(NodeId id, Place place) {
    const Node& look = tree_[id];
    if (const Node& body = tree_[look.children[0]]; body.kind == Kind::kSet)
      return add_set(Op::kPeek, body.number, look.negative ? 1 : 0, {.leftward = look.behind});
    // Going back into look-around changes only its groups, which a linear regex does not read.
    if (!look.atomic && !facts_.is_linear()) {
      place.is_bounded = false;
      return add_marked(Op::kRewind, [&] { add_look_body(id, place); });
    }
    const Label on_failure = look.negative ? new_label() : Label{};
    add_atomic_look(id, place, on_failure);
    if (!look.negative) return;
    add({Op::kFail});
    bind(on_failure);
  }

  void add_atomic_look(NodeId id, Place place, Label on_failure) {
    place.is_in_look = true;
    place.is_near_captures = place.is_near_captures || facts_[id].has_captures;
    add_enclosed(place, on_failure, [&](const Place& inside) { add_look_body(id, inside); });
  }

  void add_look_body(NodeId id, Place place) {
    const Node& look = tree_[id];
    const NodeFacts& body = facts_[look.children[0]];
    // Leftward is quicker, but where PCRE2 can go forward its groups and choices are the rule.
    const bool steps_back = look.behind && (body.has_captures || body.features != 0) &&
                            facts_.has_fixed_branches(tree_, look);
    place.leftward = look.behind && !steps_back;
    if (!steps_back) return add(look.children[0], place);
    add_alternatives(Facts::branches_of(tree_, look), place, [&](NodeId branch) {
      const auto length = static_cast<uint32_t>(facts_[branch].longest);
      add_set(Op::kTake, tree_.every_code_point, length, {.leftward = true});
      add(branch, place);
    });
  }

  void add_condition(NodeId id, const Place& place) {
    const Node& node = tree_[id];
    const Label otherwise = new_label();
    const Label end = new_label();
    const bool by_look = node.kind == Kind::kIfLook;
    if (by_look) {
      add_atomic_look(node.children[2], place, otherwise);
    } else {
      add({.op = node.kind == Kind::kIfInCall ? Op::kIfInCall : Op::kIfGroupIsSet,
           .number = list_for(id),
           .target = otherwise.id});
    }
    const bool swapped = by_look && tree_[node.children[2]].negative;
    add(node.children[swapped ? 1 : 0], place);
    add_jump(end);
    bind(otherwise);
    add(node.children[swapped ? 0 : 1], place);
    bind(end);
  }

  Label subroutine_for(uint32_t group, bool leftward) {
    const auto [known, is_new] = subroutines_.try_emplace({group, leftward});
    if (is_new) {
      known->second = new_label();
      unwritten_.push_back(known->first);
    }
    return known->second;
  }

  // Returns false if all are written.
  bool add_subroutine() {
    if (unwritten_.empty()) return false;
    const auto [group, leftward] = unwritten_.back();
    bind(subroutines_[unwritten_.back()]);
    unwritten_.pop_back();
    add(tree_[tree_.captures[group]].children[0], {.leftward = leftward});
    add({Op::kReturn});
    return true;
  }

  const Tree& tree_;
  const Facts& facts_;
  const Alphabet& alphabet_;
  Form form_;
  Program program_;
  std::vector<Step> added_;
  std::vector<Address> addresses_ = {kFailAddress};  // Of each label. The first is for failing.
  std::map<NodeId, uint32_t> lists_;
  std::map<std::pair<uint32_t, bool>, Label> subroutines_;
  std::vector<std::pair<uint32_t, bool>> unwritten_;
};

}  // namespace

std::optional<Program> compile_program(const Tree& tree, const Facts& facts,
                                       const Alphabet& alphabet, Form form,
                                       size_t most_instructions) {
  return Compiler(tree, facts, alphabet, form).compile(most_instructions);
}

}  // namespace skf::regex
