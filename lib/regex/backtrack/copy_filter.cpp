#include "regex/backtrack/copy_filter.hpp"

#include "unicode/properties.hpp"

namespace skf::regex {
namespace {

using CopyPrefix = Program::CopyPrefix;
using StepKind = CopyPrefix::Step::Kind;

// Together these keep every distance from a start below 64.
constexpr size_t kMostSteps = 16;
constexpr size_t kLongestRun = 40;  // An attempt whose runs take more than this passes untested.
constexpr size_t kMostCompared = 3;

constexpr Ticks kTicksPerUnit = 4;

// Of the classes that pass `test`, each taken as a byte.
template <class Test>
scan::UnitSet classes_where(const Alphabet& alphabet, Test test) {
  scan::UnitSet classes;
  for (ClassId id = kNeedsDecoding + 1; id < static_cast<ClassId>(alphabet.size()); ++id) {
    if (test(id)) classes.add(static_cast<char8_t>(id), static_cast<char8_t>(id));
  }
  return classes;
}

// `group` is the steps that the reference copies. Returns false if the group may be empty, or if
// there are runs both before and after its start, so that nothing says where that is.
bool place_group(Range group, CopyPrefix& prefix) {
  const auto count = [&](StepKind kind, uint64_t first, uint64_t end) {
    const auto steps = std::span(prefix.steps).first(static_cast<size_t>(end));
    return static_cast<size_t>(std::ranges::count(steps.subspan(static_cast<size_t>(first)), kind,
                                                  &CopyPrefix::Step::kind));
  };
  prefix.counts_from_start = count(StepKind::kAnyNumber, 0, group.start) == 0;
  const Range between =
      prefix.counts_from_start ? Range{0, group.start} : Range{group.start, prefix.steps.size()};
  prefix.distance = count(StepKind::kOne, between.start, between.end);
  prefix.compared = std::min(count(StepKind::kOne, group.start, group.end), kMostCompared);
  return prefix.compared != 0 && count(StepKind::kAnyNumber, between.start, between.end) == 0;
}

// A bit for each symbol, and room for the 64 after the last.
using Bits = std::array<uint64_t, UnitClasses::kCapacity / 64 + 1>;

// For the 64 starts of `word`, the bits that lie `distance` after them.
uint64_t shifted(const Bits& bits, size_t word, size_t distance) {
  return bits[word] >> distance | bits[word + 1] << 1 << (63 - distance);
}

void set_bits_from(size_t first, Bits& bits) {
  bits[first / 64] |= UINT64_MAX << first % 64;
  std::fill(bits.begin() + static_cast<ptrdiff_t>(first / 64 + 1), bits.end(), UINT64_MAX);
}

// What the filter knows of a row of symbols. What lies past the last passes every test.
class Masks {
 public:
  // `keys` has a byte for each symbol. Two symbols differ if the low five bits of their keys do.
  Masks(const CopyPrefix& prefix, const char8_t* classes, const char8_t* keys, size_t count)
      : prefix_(prefix) {
    const scan::SetScan<char8_t>& scan = scan::set_scan<char8_t>();
    for (size_t step = 0; step < prefix.steps.size(); ++step) {
      Bits& bits = passes_[step] = {};
      scan.mark_members(prefix.steps[step].classes, classes, count, bits.data());
      if (prefix.steps[step].kind == StepKind::kWordEdge) keep_edges(bits);
      set_bits_from(count, bits);
    }
    for (size_t word = 0; word * 64 < count; ++word) {
      const scan::BitPlanes planes = scan.bit_planes(keys + word * 64);
      for (size_t bit = 0; bit < planes.size(); ++bit) key_planes_[bit][word] = planes[bit];
    }
    set_bits_from(count, unknown_);
  }

  // Those of the 64 starts of `word` whose attempts may match.
  uint64_t passing(size_t word) const {
    // reached[extra] has the attempts that can be `least + extra` symbols from their starts.
    std::array<uint64_t, kLongestRun + 1> reached;
    reached[0] = UINT64_MAX;
    size_t count = 1;
    size_t least = 0;
    uint64_t passed = 0;
    for (size_t step = 0; step < prefix_.steps.size(); ++step) {
      const StepKind kind = prefix_.steps[step].kind;
      const auto passes = [&](size_t extra) { return shifted(passes_[step], word, least + extra); };
      if (kind != StepKind::kAnyNumber) {
        for (size_t extra = 0; extra < count; ++extra) reached[extra] &= passes(extra);
        least += kind == StepKind::kOne ? 1 : 0;
        continue;
      }
      uint64_t going_on = 0;
      size_t extra = 0;
      for (; extra < count; ++extra) going_on = (reached[extra] |= going_on) & passes(extra);
      for (; going_on != 0 && extra <= kLongestRun; ++extra)
        going_on = (reached[extra] = going_on) & passes(extra);
      passed |= going_on;
      count = extra;
    }
    for (size_t extra = 0; extra < count; ++extra)
      passed |= reached[extra] == 0 ? 0 : reached[extra] & may_be_copy(word, least + extra);
    return passed;
  }

 private:
  // What precedes the first symbol is not known, so that counts as an edge.
  static void keep_edges(Bits& words) {
    uint64_t carry = ~words[0] & 1;
    for (uint64_t& bits : words) {
      const uint64_t before = bits << 1 | carry;
      carry = bits >> 63;
      bits ^= before;
    }
  }

  uint64_t may_be_copy(size_t word, size_t copy) const {
    const size_t group = prefix_.counts_from_start ? prefix_.distance : copy - prefix_.distance;
    uint64_t differ = 0;
    for (size_t index = 0; index < prefix_.compared; ++index) {
      for (const Bits& plane : key_planes_)
        differ |= shifted(plane, word, group + index) ^ shifted(plane, word, copy + index);
    }
    return ~differ | shifted(unknown_, word, copy + prefix_.compared - 1);
  }

  const CopyPrefix& prefix_;
  std::array<Bits, kMostSteps> passes_;  // For each step.
  std::array<Bits, std::tuple_size_v<scan::BitPlanes>> key_planes_{};
  Bits unknown_{};
};

// The two cases of an ASCII letter have the same low five bits, so those need no folding.
template <class Unit>
char8_t key_of(const Unit* units, size_t available, bool ignores_case) {
  if (*units < 0x80) return static_cast<char8_t>(*units == '\r' ? '\n' : *units);
  const char32_t value = well_formed(text::decode(units, available).value);
  return static_cast<char8_t>(ignores_case ? unicode::simple_fold(value) : value);
}

}  // namespace

std::optional<CopyPrefix> find_copy_prefix(const Program& program, const Alphabet& alphabet) {
  if (alphabet.loose() != nullptr || !alphabet.has_byte_classes()) return std::nullopt;
  CopyPrefix prefix;
  std::map<uint32_t, size_t> openings;  // The next step, for each slot that has been saved.
  std::map<uint32_t, Range> groups;     // The steps of each that has been closed.
  const bool has_references = program.slot_count > program.first_opening_slot;
  for (Address address = kEntryAddress; has_references && prefix.steps.size() <= kMostSteps;
       ++address) {
    const Instruction& instruction = program.code[address];
    const auto takes = [&](ClassId id) {
      return alphabet.is_in(id, instruction.classes, instruction.number);
    };
    switch (instruction.op) {
      case Op::kSet:
      case Op::kTake:
        prefix.steps.insert(prefix.steps.end(),
                            std::min<size_t>(instruction.operand.count, kMostSteps + 1),
                            {StepKind::kOne, classes_where(alphabet, takes)});
        break;
      case Op::kGreedy:
      case Op::kLazy:
      case Op::kPossessive:
        // A run that goes on from word to word would mostly be too long to test.
        if (takes(alphabet.class_of(U' ')) && takes(alphabet.class_of(U'e'))) return std::nullopt;
        prefix.steps.push_back({StepKind::kAnyNumber, classes_where(alphabet, takes)});
        break;
      case Op::kAssert:
        if (instruction.assertion() == Assertion::kLineStart) return std::nullopt;  // Few start.
        if (instruction.assertion() != Assertion::kWordEdge) break;
        prefix.steps.push_back({StepKind::kWordEdge, classes_where(alphabet, [&](ClassId id) {
                                  return alphabet.char_kind_of(id) == CharKind::kWord;
                                })});
        break;
      case Op::kPeek:
      case Op::kLook:
        break;
      case Op::kSave:
        openings[instruction.number] = prefix.steps.size();
        break;
      case Op::kClose:
        groups[instruction.number] = {openings[instruction.operand.opening_slot],
                                      prefix.steps.size()};
        break;
      case Op::kReference: {
        const std::vector<uint32_t>& numbers = program.lists[instruction.number];
        prefix.ignores_case = instruction.operand.casing != Casing::kExact;
        const bool is_placed = numbers.size() == 1 && place_group(groups[numbers[0]], prefix);
        return is_placed ? std::optional(std::move(prefix)) : std::nullopt;
      }
      default:
        return std::nullopt;
    }
  }
  return std::nullopt;
}

template <class Unit>
Range CopyFilter::first_of(Range starts, const CopyPrefix& prefix, Resources<Unit>& resources) {
  if (!tested_.contains(starts.start)) {
    // For a few starts, or a few units in the host's span, the masks cost more than the attempts.
    const uint64_t least = resources.regex.tuning.least_stretch_units / 4;
    if (starts.length() <= least) return starts;
    const uint64_t view_end = resources.haystack.template view_from<kForward>(starts.start).end;
    if (view_end - starts.start < least) return starts.clipped_to({0, view_end + 1});
    test(starts.leading<kForward>(next_units_), prefix, resources.haystack);
    next_units_ = std::min(2 * next_units_, UnitClasses::kMaxUnits);
    if (tested_.empty()) return starts.leading<kForward>(1);
  }
  resources.haystack.depend_on({tested_.start, tested_.end + text::kMaxUnitsPerCodePoint<Unit>});
  const auto first = static_cast<size_t>(starts.start - tested_.start);
  size_t word = first / 64;
  uint64_t bits = passed_[word] & UINT64_MAX << first % 64;
  while (bits == 0 && ++word < passed_.size()) bits = passed_[word];
  const uint64_t start =
      bits != 0 ? tested_.start + word * 64 + std::countr_zero(bits) : tested_.end;
  return {std::min(start, starts.end), std::min({start + 1, starts.end, tested_.end})};
}

template <class Unit>
void CopyFilter::test(Range starts, const CopyPrefix& prefix, Haystack<Unit>& haystack) {
  UnitClasses classes;
  haystack.classify(starts, classes);
  tested_ = {starts.start, starts.start + classes.size};
  if (classes.size == 0) return;
  haystack.fuel().spend(kTicksPerUnit * classes.size);
  const Unit* const units = haystack.view().pointer_to(starts.start);

  // Distances count symbols. So unless each unit is one, the later units are taken out of the row.
  scan::UnitSet ascii;
  ascii.add<char8_t>(0, '\r' - 1);
  ascii.add<char8_t>('\r' + 1, 0x7F);
  const bool is_ascii =
      scan::set_scan<Unit>().count_before(~ascii, units, classes.size) == classes.size;
  std::array<char8_t, UnitClasses::kCapacity> keys{};
  std::array<uint16_t, UnitClasses::kMaxUnits> unit_of_symbol;
  size_t count = is_ascii ? classes.size : 0;
  std::transform(units, units + count, keys.begin(),
                 [](Unit unit) { return static_cast<char8_t>(unit); });
  for (size_t at = count; at < classes.size; ++at) {
    if (classes.ids[at] == kNeedsDecoding) continue;
    classes.ids[count] = classes.ids[at];
    keys[count] = key_of(units + at, classes.size - at, prefix.ignores_case);
    unit_of_symbol[count++] = static_cast<uint16_t>(at);
  }

  const Masks masks(prefix, classes.ids.data(), keys.data(), count);
  passed_ = {};
  for (size_t word = 0; word * 64 < count; ++word) {
    uint64_t bits = masks.passing(word) & UINT64_MAX >> saturating_sub(word * 64 + 64, count);
    if (count == classes.size) passed_[word] = std::exchange(bits, 0);
    while (bits != 0) {
      const size_t at = unit_of_symbol[word * 64 + scan::take_bit<kForward>(bits)];
      passed_[at / 64] |= uint64_t{1} << at % 64;
    }
  }
}

template Range CopyFilter::first_of(Range, const CopyPrefix&, Resources<char8_t>&);
template Range CopyFilter::first_of(Range, const CopyPrefix&, Resources<char16_t>&);

}  // namespace skf::regex
