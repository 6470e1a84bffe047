#include "held_text.hpp"

#include <cstring>
#include <functional>

#include "fill_text.hpp"

namespace skf::buffers {

// ---- The tree ----

HeldText::Tree HeldText::join(Tree left, Tree right) {
  if (!left) return right;
  if (!right) return left;
  if (left->priority > right->priority) {
    left->right = join(std::move(left->right), std::move(right));
    left->recount();
    return left;
  }
  right->left = join(std::move(left), std::move(right->left));
  right->recount();
  return right;
}

// Takes away the leaves from `offset` on, which lies between two.
HeldText::Tree HeldText::split_off(Tree& tree, uint64_t offset) {
  if (!tree) return nullptr;
  const uint64_t start = counts_of(tree->left).units;
  if (start < offset) {
    Tree rest = split_off(tree->right, offset - start - tree->own.units);
    tree->recount();
    return rest;
  }
  Tree rest = std::move(tree);
  tree = std::move(rest->left);
  rest->left = split_off(tree, offset);
  rest->recount();
  return rest;
}

// From `changed`, whose leaf is `start` units into the text under `node`, up to `node`.
void HeldText::recount_path(Node& node, const Node& changed, uint64_t start) {
  const uint64_t before = counts_of(node.left).units;
  if (start < before) {
    recount_path(*node.left, changed, start);
  } else if (&node != &changed) {
    recount_path(*node.right, changed, start - before - node.own.units);
  }
  node.recount();
}

// The leaf in which the count goes past `position`, which is below the whole text's.
HeldText::Leaf HeldText::leaf_at(uint64_t position, Measure measure) const {
  Counts passed;
  for (Node* node = root_.get();;) {
    const Counts before = passed + counts_of(node->left);
    if (position < before.*measure) {
      node = node->left.get();
    } else if (position < before.*measure + node->own.*measure) {
      return {node, before};
    } else {
      passed = before + node->own;
      node = node->right.get();
    }
  }
}

// ---- Reading ----

std::byte* HeldText::address(const Node& node, uint64_t offset) const {
  return node.bytes.get() + static_cast<size_t>(offset) * unit_bytes();
}

void HeldText::copy(Range range, void* units) const {
  auto* out = static_cast<std::byte*>(units);
  for (uint64_t offset = range.start; offset < range.end;) {
    const Leaf leaf = leaf_at(offset);
    const uint64_t stop = std::min(range.end, leaf.end());
    out = std::copy(address(*leaf.node, offset - leaf.start()),
                    address(*leaf.node, stop - leaf.start()), out);
    offset = stop;
  }
}

size_t HeldText::read(uint64_t offset, bool forward, std::span<skf_span> spans) const {
  // Most searches stop within a leaf, and one that goes on loses nothing by asking again.
  constexpr size_t kSpansAtOnce = 2;
  const size_t most = std::min(spans.size(), kSpansAtOnce);
  size_t filled = 0;
  while (filled < most && offset != (forward ? length() : 0)) {
    const Leaf leaf = leaf_at(forward ? offset : offset - 1);
    const auto cut = static_cast<size_t>(offset - leaf.start());
    spans[filled++] = forward ? skf_span{address(*leaf.node, cut), leaf.node->length() - cut}
                              : skf_span{address(*leaf.node, 0), cut};
    offset = forward ? leaf.end() : leaf.start();
  }
  return filled;
}

// ---- Converting ----

Counts HeldText::count(const Node& node, size_t start, size_t end) const {
  const void* units = node.bytes.get();
  return encoding_ == SKF_UTF8 ? count_units(static_cast<const uint8_t*>(units), start, end)
                               : count_units(static_cast<const char16_t*>(units), start, end);
}

// The counts of the longest start of the text that has no more than `most` of a measure.
Counts HeldText::longest_prefix(Measure measure, uint64_t most) {
  if (most >= end_in(measure)) return counts_of(root_);
  const auto [node, before] = leaf_at(most, measure);
  most -= before.*measure;
  Counts prefix = node == last_leaf_ ? last_prefix_ : Counts{};
  for (size_t step = 16; prefix.*measure > most; step *= 2) {
    const auto end = static_cast<size_t>(prefix.units);
    prefix = prefix - count(*node, end - std::min(end, step), end);
  }
  // Each unit adds at most one, so a step as long as what is missing never goes too far. Line ends
  // are sparse, so longer steps are tried first.
  for (const size_t least : {size_t{512}, size_t{16}, size_t{1}}) {
    for (;;) {
      const auto start = static_cast<size_t>(prefix.units);
      const auto missing = static_cast<size_t>(most - prefix.*measure);
      const size_t step = std::max(missing, measure == &Counts::line_ends ? least : 1);
      const Counts longer = prefix + count(*node, start, std::min(start + step, node->length()));
      if (longer.*measure > most) break;
      prefix = longer;
    }
  }
  last_leaf_ = node;
  last_prefix_ = prefix;
  return before + prefix;
}

uint64_t HeldText::convert(uint64_t position, Measure from, Measure to) {
  if (from == to) return position;
  uint64_t offset = position;
  if (from == &Counts::code_points) {
    offset = longest_prefix(from, position).units;
  } else if (from == &Counts::line_ends && position != 0) {
    offset = longest_prefix(from, position - 1).units + 1;
  }
  if (to == &Counts::units) return offset;
  if (to == &Counts::line_ends || offset == length()) {
    return longest_prefix(&Counts::units, offset).*to;
  }
  // The last code point to have started by the end of this unit. Ill-formed text may have none.
  return std::max<uint64_t>(longest_prefix(&Counts::units, offset + 1).code_points, 1) - 1;
}

// ---- Editing ----

void HeldText::replace(Range range, skf_span text) {
  if (range.start == range.end && text.length == 0) return;
  last_leaf_ = nullptr;
  if (replace_in_leaf(range, text)) return;
  const Range rebuilt = leaves_to_rebuild(range, text.length);
  Tree leaves = new_leaves(rebuilt, range, text);
  // Nothing from here on can fail.
  Tree after = split_off(root_, rebuilt.end);
  split_off(root_, rebuilt.start);
  root_ = join(join(std::move(root_), std::move(leaves)), std::move(after));
}

// The usual edit, which allocates nothing. False if it is not that kind.
bool HeldText::replace_in_leaf(Range range, skf_span text) {
  if (!root_) return false;
  const Leaf leaf = leaf_at(std::min(range.start, length() - 1));
  Node& node = *leaf.node;
  // A new unit next to another leaf could make a pair with that leaf's.
  const bool is_inside = (range.start > leaf.start() || range.start == 0) &&
                         (range.end < leaf.end() || leaf.end() == length());
  if (!is_inside) return false;
  const auto start = static_cast<size_t>(range.start - leaf.start());
  const auto end = static_cast<size_t>(range.end - leaf.start());
  const size_t new_length = node.length() - (end - start) + text.length;
  const bool fits = new_length <= node.capacity && new_length > node.capacity / 4 * 3;
  const std::less<const void*> precedes;
  const bool is_own_text =
      !precedes(text.data, address(node, 0)) && precedes(text.data, address(node, node.capacity));
  if (!fits || is_own_text) return false;

  // Whether the unit after the edit starts a code point can change too.
  const size_t after = std::min<size_t>(1, node.length() - end);
  const Counts kept = node.own - count(node, start, end + after);
  std::memmove(address(node, start + text.length), address(node, end),
               (node.length() - end) * unit_bytes());
  if (text.length != 0) std::memcpy(address(node, start), text.data, text.length * unit_bytes());
  node.own = kept + count(node, start, start + text.length + after);
  recount_path(*root_, node, leaf.start());
  return true;
}

// Those that the edit touches, and their neighbours if little would be left of them.
Range HeldText::leaves_to_rebuild(Range range, size_t inserted) const {
  const auto widened = [this](Range inner) -> Range {
    return {inner.start == 0 ? 0 : leaf_at(inner.start - 1).start(),
            inner.end == length() ? inner.end : leaf_at(inner.end).end()};
  };
  const Range touched = widened(range);
  const uint64_t left = (range.start - touched.start) + inserted + (touched.end - range.end);
  return left < leaf_units_ / 4 ? widened(touched) : touched;
}

// Leaves of even lengths, with what `rebuilt` will hold once `text` has replaced `range`.
HeldText::Tree HeldText::new_leaves(Range rebuilt, Range range, skf_span text) {
  const uint64_t text_end = range.start + text.length;
  const uint64_t end = text_end + (rebuilt.end - range.end);
  // Fills a leaf with the part of the edited text from `first` to `last`.
  const auto fill = [&](Node& node, uint64_t first, uint64_t last) {
    const uint64_t new_first = std::clamp(range.start, first, last);
    const uint64_t new_last = std::clamp(text_end, first, last);
    copy({first, new_first}, address(node, 0));
    if (new_first < new_last) {
      std::memcpy(address(node, new_first - first),
                  advance(text.data, new_first - range.start, unit_bytes()),
                  static_cast<size_t>(new_last - new_first) * unit_bytes());
    }
    if (new_last < last) {
      copy({range.end + (new_last - text_end), range.end + (last - text_end)},
           address(node, new_last - first));
    }
  };

  Tree leaves;
  for (uint64_t offset = rebuilt.start; offset < end;) {
    const uint64_t leaves_left = (end - offset + leaf_units_ - 1) / leaf_units_;
    auto units = static_cast<size_t>((end - offset) / leaves_left);
    auto node = std::make_unique<Node>();
    node->priority = static_cast<uint32_t>(priorities_());
    node->capacity = units + units / 32 + 2;  // With room to type in.
    node->bytes.reset(new std::byte[node->capacity * unit_bytes()]);
    fill(*node, offset, offset + units);
    if (encoding_ == SKF_UTF16 && leaves_left > 1 &&
        is_first_half(*reinterpret_cast<const char16_t*>(address(*node, units - 1)))) {
      --units;
    }
    node->own = node->all = count(*node, 0, units);
    leaves = join(std::move(leaves), std::move(node));
    offset += units;
  }
  return leaves;
}

}  // namespace skf::buffers
