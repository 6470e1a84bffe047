#include <gtest/gtest.h>

#include <map>

#include "scan/needle.hpp"

namespace skf::scan {
namespace {

template <class Engine>
void expect_shifts(const Engine& engine, const std::map<char16_t, size_t>& shifts, size_t others) {
  for (char16_t unit = 0; unit < 128; ++unit) {
    EXPECT_EQ(engine.shift_for(unit), shifts.contains(unit) ? shifts.at(unit) : others)
        << int{unit};
  }
}

template <Direction D = kForward>
Horspool<char16_t, D> horspool(std::u16string_view needle) {
  return Horspool<char16_t, D>(needle);
}

TEST(ShiftTable, HoldsHorspoolsKnownValues) {
  expect_shifts(horspool(u"BARBER"), {{'A', 4}, {'B', 2}, {'E', 1}, {'R', 3}}, 6);
  expect_shifts(horspool(u"abbad"), {{'a', 1}, {'b', 2}}, 5);
  expect_shifts(horspool(u"ABABCBA"), {{'A', 4}, {'B', 1}, {'C', 2}}, 7);
  expect_shifts(horspool(u"01214"), {{'0', 4}, {'1', 1}, {'2', 2}}, 5);
}

TEST(ShiftTable, IsMirroredBackward) {
  expect_shifts(horspool<kBackward>(u"REBRAB"), {{'A', 4}, {'B', 2}, {'E', 1}, {'R', 3}}, 6);
}

TEST(ShiftTable, CountsTheLastUnitForSunday) {
  expect_shifts(Sunday<char16_t, kForward>(std::u16string_view(u"BARBER")),
                {{'A', 5}, {'B', 3}, {'E', 2}, {'R', 1}}, 7);
}

TEST(ShiftTable, KeepsTheSmallerShiftOnACollision) {
  ShiftTable table(9);
  table.lower(5, 3);
  table.lower(5 + table.slot_count(), 7);
  EXPECT_EQ(table.shift(5), 3U);
  EXPECT_EQ(table.shift(5 + table.slot_count()), 3U);
  EXPECT_EQ(table.shift(6), 9U);
}

TEST(ShiftTable, FollowsTheNeedleInSize) {
  EXPECT_EQ(ShiftTable(4).slot_count(), 256U);
  EXPECT_GT(ShiftTable(64).slot_count(), 256U);
  EXPECT_LT(ShiftTable(ShiftTable::kMaxShift).slot_count(), 65536U);
}

TEST(BoyerMoore, UsesTheStrongGoodSuffixRule) {
  const BoyerMoore<char16_t, kForward> engine(std::u16string_view(u"GCAGAGAG"));
  const size_t expected[] = {7, 7, 7, 2, 7, 4, 7, 1};
  for (size_t index = 0; index < 8; ++index)
    EXPECT_EQ(engine.good_suffix_shift(index), expected[index]);
}

TEST(BoyerMoore, UsesTheNearestCopyToTheLeftOfAMismatch) {
  const BoyerMoore<char16_t, kForward> engine(std::u16string_view(u"abcdba"));
  EXPECT_EQ(engine.bad_character_shift(u'a', 3), 3U);
  EXPECT_EQ(engine.bad_character_shift(u'b', 3), 2U);
  EXPECT_EQ(engine.bad_character_shift(u'x', 3), 4U);
}

}  // namespace
}  // namespace skf::scan
