#include "regex/prefilter/set_summary.hpp"

#include "search/spellings.hpp"

namespace skf::regex {
namespace {

constexpr scan::Frequency kMostFrequent = 0.95F;

// The scan gives one guess for all that is not a small letter. Choosing among literals needs
// better.
scan::Frequency frequency_of_ascii(char32_t member) {
  if (member == U' ' || member - U'a' < 26) return scan::guessed_frequency<char16_t>(member);
  if (member == U'\n' || member == U'.' || member == U',' || member == U'"') return 0.012F;
  return member - U'0' < 10 ? 0.004F : member < U' ' ? 0.0005F : 0.002F;
}

}  // namespace

SetSummary::SetSummary(const CharSet& set, bool joins_line_ends) {
  const CharSet with_cr =
      joins_line_ends && set.contains(U'\n') ? set | CharSet{{'\r', '\r'}} : CharSet();
  uint64_t count = 0;
  LeadUnitsOfRuns leads;
  for (const CharSet::Run& run : (with_cr.runs().empty() ? set : with_cr).runs()) {
    leads.add(run);
    is_ascii = run.last < 0x80;
    count += run.last - run.first + 1;
    for (char32_t member = run.first; member <= run.last && member < 0x80; ++member)
      frequency += frequency_of_ascii(member);
    for (char32_t member = run.first; member <= run.last && count <= search::kMaxProbedSpellings;)
      listed.push_back(member++);
  }
  units = leads.units();
  if (count > search::kMaxProbedSpellings || set.contains(kReplacementCharacter)) listed.clear();
  // In a set with ASCII, the other members are taken to be rare, as the Kelvin sign is beside k. A
  // set with none was typed for a text in its own script, where its members are common.
  if (frequency == 0) frequency = 0.01F * static_cast<float>(std::min<uint64_t>(count, 6));
  frequency = std::min(frequency, kMostFrequent);
}

void SetSummary::operator|=(const SetSummary& other) {
  const LeadUnits before = units;
  units |= other.units;
  is_ascii = is_ascii && other.is_ascii;
  may_be_text_end = may_be_text_end || other.may_be_text_end;
  if (units != before) frequency = std::min(frequency + other.frequency, kMostFrequent);
  if (listed != other.listed) listed.clear();
}

scan::UnitSet units_outside(const RoughSet& set) {
  scan::UnitSet units = set.units;
  if (units.contains(u8'\n')) units.add(u8'\r', u8'\r');
  return ~units;
}

}  // namespace skf::regex
