// Writes a tree out as a program. Each node is replaced by a list of steps, which are instructions,
// labels and further nodes, and these wait on a stack of their own so that nothing recurses.
#include "regex/program.hpp"

#include <utility>
#include <variant>

#include "regex/assembler.hpp"
#include "regex/shortcuts.hpp"

namespace skf::regex {
namespace {

using Kind = Node::Kind;
using Form = Program::Form;

// What a node is inside of.
struct Place {
  bool leftward = false;
  bool is_bounded = false;
  bool is_in_look = false;  // Whether the innermost of look-around and atomic groups is the first.
  bool is_near_captures = false;
  Label leave{};
  uint32_t open_rounds = 0;
  uint64_t times_repeated = 1;
};

struct PlacedNode {
  NodeId id;
  Place place;
};

using Step = std::variant<Instruction, Label, PlacedNode, Copies>;

class Compiler {
 public:
  Compiler(const Tree& tree, const Properties& properties, const Alphabet& alphabet, Form form)
      : tree_(tree), properties_(properties), alphabet_(alphabet), form_(form) {
    program_.can_be_empty = properties.whole().shortest == 0;
    program_.slot_count = program_.first_opening_slot = start_slot_of(tree.group_count() + 1);
    if (properties.has(kReferences)) program_.slot_count += tree.group_count();
  }

  Program compile(NodeId root) {
    const bool leftward = form_ == Form::kBackwardDfa;
    const bool tests_edges = is_for_dfa() && root == tree_.root() && alphabet_.tests_edges();
    constexpr size_t kUsualSteps = 32;
    added_.reserve(kUsualSteps);
    program_.code.reserve(kUsualSteps);
    add({Op::kFail});
    if (tests_edges) add({.op = Op::kEdge, .number = leftward ? kEndEdge : kStartEdge});
    // Where (*SKIP) is reached can depend on text past the range's end.
    add(root, {.leftward = leftward, .is_bounded = !properties_.has(kSkipping)});
    if (tests_edges) add({.op = Op::kEdge, .number = leftward ? kStartEdge : kEndEdge});
    add({Op::kMatch});
    std::vector<Step> waiting;
    waiting.reserve(kUsualSteps);
    while (!added_.empty() || !waiting.empty() || add_subroutine()) {
      waiting.insert(waiting.end(), added_.rbegin(), added_.rend());
      added_.clear();
      const Step step = waiting.back();
      waiting.pop_back();
      std::visit([&](const auto& one) { write(one); }, step);
    }
    assembler_.resolve_jumps();
    if (!is_for_dfa()) {
      add_shortcuts(program_, tree_, properties_, alphabet_);
    } else if (!leftward && (tests_edges || !properties_.regular_looks().empty())) {
      add_guards(program_, properties_, alphabet_);
    }
    return std::move(program_);
  }

 private:
  bool is_for_dfa() const { return form_ >= Form::kForwardDfa; }

  void write(const PlacedNode& node) { expand(node.id, node.place); }
  void write(const auto& code) { assembler_.write(code); }
  Label new_label() { return assembler_.new_label(); }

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
    add({.op = Op::kSplit, .target = first.id, .operand = {.alternative = second.id}}, place);
  }
  void add_set(Op op, uint32_t set, uint32_t count, const Place& place) {
    add({.op = op,
         .number = set,
         .operand = {.count = count},
         .classes = alphabet_.classes_in(set)},
        place);
  }

  // Where several ways meet, which is the only place that the memo has to watch.
  void add_join(const Place& place, bool is_in_run = false) {
    if (form_ != Form::kMemoizing) return;
    add({.op = Op::kRemember,
         .leftward = place.leftward,
         .rewinds = place.is_in_look,
         .is_near_captures = place.is_near_captures,
         .is_in_run = is_in_run,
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
      case Kind::kSpellings:
        return add_spellings(node, place);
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
        return add(
            {.op = Op::kReference, .number = list_for(id), .operand = {.casing = node.casing}},
            place);
      case Kind::kCall:
        return add({.op = Op::kCall,
                    .number = list_for(id),
                    .target = subroutine_for(node.number, place.leftward).id,
                    .operand = {.group = node.number}});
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

  // Each place in the text has a label, and there a choice among the sets that lead on from it.
  void add_spellings(const Node& node, const Place& place) {
    std::vector<Label> labels(node.number + 1);
    std::ranges::generate(labels, [&] { return new_label(); });
    std::vector<std::vector<std::pair<NodeId, uint32_t>>> ways(node.number);
    for (size_t index = 0; index < node.children.size(); ++index) {
      const auto [from, to] = node.leaps[index];
      ways[place.leftward ? node.number - to : from].emplace_back(
          node.children[index], place.leftward ? node.number - from : to);
    }
    for (uint32_t at = 0; at < node.number; ++at) {
      bind(labels[at]);
      if (at != 0) add_join(place);
      for (const auto& way : ways[at]) {
        const Label here = new_label();
        const Label next = new_label();
        if (&way != &ways[at].back()) add_split(here, next, place);
        bind(here);
        add(way.first, place);
        add_jump(labels[way.second]);
        bind(next);
      }
    }
    bind(labels.back());
    add_join(place);
  }

  void add_capture(const Node& capture, const Place& place) {
    if (is_for_dfa()) return add(capture.children[0], place);
    const uint32_t start = start_slot_of(capture.number);
    // A group that is read keeps its last text until it closes again.
    const bool is_read = properties_.is_read(capture.number);
    const uint32_t opening = is_read ? program_.first_opening_slot + capture.number - 1
                                     : start + (place.leftward ? 1 : 0);
    add({.op = Op::kSave, .is_read = is_read, .number = opening});
    add(capture.children[0], place);
    add(is_read ? Instruction{.op = Op::kClose,
                              .number = capture.number,
                              .operand = {.opening_slot = opening}}
                : Instruction{.op = Op::kSave, .number = start + (place.leftward ? 0 : 1)});
  }

  void add_repeat(const Node& repeat, const Place& place) {
    const Node& body = tree_[repeat.children[0]];
    const bool is_of_one_set = body.kind == Kind::kSet && !is_for_dfa() &&
                               (repeat.max != kUnbounded || form_ == Form::kBacktracking);
    if (is_of_one_set) return add_run(repeat, body.number, place);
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
    const bool is_lazy = repeat.greed == Greed::kLazy;
    const bool is_set = tree_[body].kind == Kind::kSet;
    const bool has_empty_rounds = loops && properties_[body].shortest == 0;
    const Label end = new_label();
    const auto add_choice = [&](Label more) {
      is_lazy ? add_split(end, more, place) : add_split(more, end, place);
    };
    // The first is written out, and the rest are copies of it. So each node is expanded once,
    // however deep its repeats are nested.
    std::optional<Copies> written;
    const auto add_bodies = [&](uint32_t count, std::optional<Label> past) {
      if (count != 0 && !written) {
        written = {new_label(), new_label(), 0, {}, is_lazy, place.is_bounded};
        Place inside = place;
        inside.open_rounds += has_empty_rounds ? 1 : 0;
        // A group counts toward the limit even if it is empty.
        inside.times_repeated *= std::max(repeat.min, 1U);
        assembler_.require_small(inside.times_repeated <= 8 * kMaxInstructions);
        if (past) add_choice(written->start);
        bind(written->start);
        add(body, inside);
        bind(written->end);
        --count;
      }
      if (count == 0) return;
      written->count = count;
      written->past = past;
      added_.emplace_back(*written);
    };

    const uint32_t needed = repeat.min - (loops && repeat.min != 0 ? 1 : 0);
    needed > 1 && is_set && !is_for_dfa() ? add_set(Op::kTake, tree_[body].number, needed, place)
                                          : add_bodies(needed, std::nullopt);
    if (loops) {
      const Label more = new_label();
      if (repeat.min == 0) add_choice(more);
      bind(more);
      add_join(place, is_set);
      if (has_empty_rounds) add({Op::kBeginRound});
      add_bodies(1, std::nullopt);
      if (has_empty_rounds) add({.op = Op::kEndRound, .target = end.id});
      add_choice(more);
    } else {
      add_bodies(max - repeat.min, end);
    }
    bind(end);
    // A loop that must be entered, and whose rounds take text, has only one way out.
    if (repeat.min != max && (!loops || repeat.min == 0 || properties_[body].shortest == 0))
      add_join(place);
  }

  template <class AddBody>
  void add_enclosed(Place inside, Label on_failure, AddBody add_body) {
    inside.is_bounded = false;
    inside.open_rounds = 0;
    inside.leave = new_label();
    add({.op = Op::kEnter, .target = on_failure.id, .operand = {.leave = inside.leave.id}});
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
    const NodeId body = look.children[0];
    if (tree_[body].kind == Kind::kSet) {
      const uint32_t set = tree_[body].number;
      return add({.op = Op::kPeek,
                  .leftward = look.behind,
                  .negative = look.negative,
                  .number = set,
                  .classes = alphabet_.classes_in(set)});
    }
    // The backtracker is quicker with a short one by itself, and must be to set its groups.
    const std::span<const NodeId> regular = properties_.regular_looks();
    const auto number = static_cast<uint32_t>(std::ranges::find(regular, id) - regular.begin());
    const bool sets_groups = properties_[body].has_captures && !look.negative;
    if (number < regular.size() && (is_for_dfa() || !(properties_.is_short(body) || sets_groups))) {
      return add({.op = Op::kLook,
                  .leftward = look.behind,
                  .negative = look.negative,
                  .number = kFirstLook + number,
                  .classes = outer_classes(body, look.behind, tree_, properties_, alphabet_)});
    }
    // Going back into look-around changes only its groups, which a linear regex does not read.
    if (!look.atomic && !properties_.is_linear()) {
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
    place.is_near_captures = place.is_near_captures || properties_[id].has_captures;
    add_enclosed(place, on_failure, [&](const Place& inside) { add_look_body(id, inside); });
  }

  void add_look_body(NodeId id, Place place) {
    const Node& look = tree_[id];
    const NodeProperties& body = properties_[look.children[0]];
    // Leftward is quicker, but where PCRE2 can go forward its groups and choices are the rule.
    const bool steps_back = look.behind && (body.has_captures || body.features != 0) &&
                            properties_.has_fixed_branches(tree_, look);
    place.leftward = look.behind && !steps_back;
    if (!steps_back) return add(look.children[0], place);
    add_alternatives(Properties::branches_of(tree_, look), place, [&](NodeId branch) {
      const auto length = static_cast<uint32_t>(properties_[branch].longest);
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
  const Properties& properties_;
  const Alphabet& alphabet_;
  Form form_;
  Program program_;
  // The other forms are never more than a few times as large as this one, or as a DFA may be.
  Assembler assembler_{program_, form_ == Form::kBacktracking};
  std::vector<Step> added_;
  std::map<NodeId, uint32_t> lists_;
  std::map<std::pair<uint32_t, bool>, Label> subroutines_;
  std::vector<std::pair<uint32_t, bool>> unwritten_;
};

}  // namespace

Program compile_program(const Tree& tree, const Properties& properties, const Alphabet& alphabet,
                        Form form, NodeId root) {
  return Compiler(tree, properties, alphabet, form).compile(root);
}

}  // namespace skf::regex
