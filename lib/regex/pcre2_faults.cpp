#include "regex/pcre2_faults.hpp"

#include <algorithm>
#include <optional>

namespace skf::regex {
namespace {

using Kind = Node::Kind;
using Insertion = std::pair<size_t, std::u16string_view>;

bool is_fragile(const Node& node, std::u16string_view source, const Syntax& syntax) {
  // The JIT leaves the group of (a)*+ set after backing out, and misses `aca` with (a|ac){2,}+.
  if (node.captures && node.atomic && node.max == kUnbounded) return true;
  // The interpreter ends \R+ at a CR that ends its subject, without asking for more text.
  if (syntax.has_cr && node.max > 1 && node.kind == Kind::kGroup &&
      source.substr(node.source.start).starts_with(u"\\R")) {
    return true;
  }
  // Only the first alternative of (|^){0} is skipped, so the second seems to anchor the regex.
  return node.max == 0 && node.children.size() > 1;
}

void note_wrappings(const Node& node, std::u16string_view source, const Syntax& syntax,
                    std::vector<Insertion>& insertions) {
  if (is_fragile(node, source, syntax)) {
    insertions.emplace_back(node.source.start, u"(?:");
    insertions.emplace_back(node.quantifier_start, u")");
  }
  // PCRE2 takes the middle of a CRLF for the end of one line and the start of another.
  const std::u16string_view item = source.substr(node.source.start, node.source.length());
  if (syntax.has_cr && node.kind == Kind::kAnchor &&
      (item == u"^" || item == u"$" || item == u"\\Z")) {
    insertions.emplace_back(node.source.end, u"(?!(?<=\\r)\\n)");
  }
  for (const Node& child : node.children) note_wrappings(child, source, syntax, insertions);
}

// The JIT remembers how far the first open-ended repeat got, and fails it anywhere before that.
// This is wrong if alternatives of different lengths lead to it: (ab|a)c*b misses `ab`.
class UnevenLead {
 public:
  explicit UnevenLead(const Node& root) { after(root, {0, 0}); }
  bool reaches_a_repeat() const { return reaches_a_repeat_; }

 private:
  struct Lead {
    uint64_t shortest;
    uint64_t longest;
  };

  // Nothing after an item from which on the JIT takes more care.
  std::optional<Lead> after(const Node& node, Lead lead) {
    std::optional<Lead> end;
    if (node.kind == Kind::kAnchor) return lead;
    if (node.kind == Kind::kSequence) return after_sequence(node, lead);
    if (node.kind == Kind::kGroup) end = after_alternatives(node, lead);
    if (node.kind == Kind::kSet) {
      if (node.max == kUnbounded && lead.shortest != lead.longest) reaches_a_repeat_ = true;
      end = {lead.shortest + 1, lead.longest + 1};
    }
    if (!end || node.min != node.max) return std::nullopt;
    return Lead{lead.shortest + node.min * (end->shortest - lead.shortest),
                lead.longest + node.min * (end->longest - lead.longest)};
  }

  std::optional<Lead> after_sequence(const Node& sequence, Lead lead) {
    for (const Node& item : sequence.children) {
      const std::optional<Lead> next = after(item, lead);
      if (!next) return std::nullopt;
      lead = *next;
    }
    return lead;
  }

  std::optional<Lead> after_alternatives(const Node& group, Lead lead) {
    Lead all = {UINT64_MAX, 0};
    bool all_are_fixed = true;
    for (const Node& alternative : group.children) {
      const std::optional<Lead> one = after(alternative, lead);
      if (one) all = {std::min(all.shortest, one->shortest), std::max(all.longest, one->longest)};
      all_are_fixed = all_are_fixed && one;
    }
    return all_are_fixed ? std::optional(all) : std::nullopt;
  }

  bool reaches_a_repeat_ = false;
};

bool must_take_text(const Node& node) {
  if (node.min == 0) return false;
  if (node.kind == Kind::kSequence) return std::ranges::any_of(node.children, must_take_text);
  if (node.kind == Kind::kGroup) return std::ranges::all_of(node.children, must_take_text);
  return node.kind == Kind::kSet;
}

bool may_start_with_look_ahead(const Node& node) {
  if (node.kind == Kind::kLookAhead) return true;
  for (const Node& child : node.children) {
    if (may_start_with_look_ahead(child)) return true;
    if (node.kind == Kind::kSequence && must_take_text(child)) break;
  }
  return false;
}

bool has_reference_in_a_capture(const Node& node, bool in_capture = false) {
  if (node.kind == Kind::kBackReference) return in_capture;
  return std::ranges::any_of(node.children, [&](const Node& child) {
    return has_reference_in_a_capture(child, in_capture || node.captures);
  });
}

template <class Test>
bool holds_any(const Node& node, Test test) {
  return test(node) || std::ranges::any_of(node.children, [&](const Node& child) {
           return holds_any(child, test);
         });
}

// A repeat is made possessive if nothing that it takes can come next. These are wrongly taken to
// have nothing in common.
bool has_sets_taken_for_disjoint(const Syntax& syntax) {
  // \P{L} and \P{N}, \w and \p{Pc}, two scripts that share a sign, and more.
  if (syntax.has_property && syntax.named_sets > 1) return true;
  // \w and the marks and connectors that it has gained.
  return syntax.has_word_set && syntax.has_non_ascii && pcre2_version() >= Version{10, 43};
}

// Working out how a match can start, the JIT carries the count of a set such as \d{2} over to the
// next alternative: ab\d{2}|cd misses `cd`. A class that holds only ASCII is counted apart.
bool leaks_a_count(const Syntax& syntax) {
  const auto is_counted_set = [](const Node& node) {
    if (node.min < 2) return false;
    if (node.kind == Kind::kSet) return !node.set.is_ascii();
    return node.kind == Kind::kOpaque || node.atomic;  // \X and \R
  };
  const auto branches = [](const Node& node) {
    // b{2,3} is compiled as b{2}b?.
    return node.min == 0 || node.max - node.min == 1 || node.has_alternatives();
  };
  if (pcre2_version() < Version{10, 45}) return false;
  return syntax.is_doubtful ||
         (holds_any(syntax.root, is_counted_set) && holds_any(syntax.root, branches));
}

// Inside one, the JIT takes the text to end where the look-behind does: (?<=a?\B) matches before
// `a`. Earlier versions refuse them.
bool has_look_behind_of_varying_length(const Syntax& syntax) {
  const auto may_vary = [](const Node& node) {
    return node.min != node.max || node.has_alternatives() || node.kind == Kind::kCondition ||
           node.kind >= Kind::kBackReference;
  };
  const auto varies = [&](const Node& alternative) {
    return syntax.is_doubtful || holds_any(alternative, may_vary);
  };
  if (pcre2_version() < Version{10, 43}) return false;
  return holds_any(syntax.root, [&](const Node& node) {
    return node.looks_behind && std::ranges::any_of(node.children, varies);
  });
}

}  // namespace

bool wrap_fragile_groups(std::u16string& source, const Syntax& syntax) {
  std::vector<Insertion> insertions;
  note_wrappings(syntax.root, source, syntax, insertions);
  std::ranges::stable_sort(insertions, {}, &Insertion::first);
  std::ranges::reverse(insertions);
  for (const auto& [place, units] : insertions) source.insert(place, units);
  return !insertions.empty();
}

bool mistakes_rare_line_breaks(const Syntax& syntax) {
  return syntax.has_dot && syntax.has_line_break;
}

bool has_rare_line_break(std::u16string_view text) {
  uint16_t found = 0;
  // Without branches, so that it is vectorised.
  for (const char16_t unit : text) {
    found |= static_cast<uint16_t>(unit == u'\v') | static_cast<uint16_t>(unit == u'\f') |
             static_cast<uint16_t>(unit == 0x85) | static_cast<uint16_t>((unit | 1) == 0x2029);
  }
  return found != 0;
}

Program::Precautions precautions_for(const Syntax& syntax, const Program& plain) {
  // (?=a)b?a misses `a`, since its first unit and its last are taken to be two.
  const bool miscounts_first_unit =
      plain.knows_first_unit() && may_start_with_look_ahead(syntax.root);
  // (a|\1?)b misses `b`, since the second alternative is left out of the shortest length.
  const bool miscounts_length = has_reference_in_a_capture(syntax.root);
  // What the JIT remembers of a repeat is also wrong inside (?>a+?)b, and on a second visit by a
  // call, as in (b*+)(?1).
  const bool misremembers = syntax.has_atomic_groups || syntax.has_calls || syntax.is_doubtful ||
                            UnevenLead(syntax.root).reaches_a_repeat();
  // The end of an atomic group or of a recursion is taken for the end of all, so b*(?:a)?+b misses
  // `b`, and a(?R)?b+ misses `aabb`.
  const bool mistakes_the_end = syntax.has_atomic_groups || syntax.has_calls;
  return {
      .no_auto_possess = mistakes_the_end || has_sets_taken_for_disjoint(syntax),
      .no_start_shortcuts = miscounts_first_unit || miscounts_length || leaks_a_count(syntax),
      .no_early_failure = misremembers,
      // The JIT tests what follows [:graph:] or [:print:] in a class against the wrong code point.
      .no_machine_code = syntax.mixes_graph_or_print || has_look_behind_of_varying_length(syntax),
  };
}

}  // namespace skf::regex
