// Unicode's marks and word characters, in the form that the block tests read.
#pragma once

#include "scan/block_tests.hpp"
#include "unicode/fold_table.hpp"

namespace skf::literal {

// The code points that can join the letter before them.
struct Marks {
  explicit Marks(const unicode::FoldTable& table);

  std::vector<unicode::CodePointRun> runs;
  std::array<scan::Sieve, 2> sieves{};  // By unit size. They pass some other code points too.
};

// Made on first use, and kept. Any thread may call.
std::shared_ptr<const Marks> marks_under(const unicode::FoldTable& table);

// `extra` is the host's own word characters, sorted.
bool can_tell_words_by_units(std::span<const char32_t> extra);
template <class Unit>
scan::WordLetters word_letters(std::span<const char32_t> extra);

}  // namespace skf::literal
