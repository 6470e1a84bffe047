// What a pattern costs to make, and how time grows on inputs made to be slow.
#include <array>
#include <cmath>
#include <cstdio>
#include <skipfind/skipfind.hpp>
#include <sstream>

#include "hard_inputs.hpp"
#include "peers.hpp"
#include "texts.hpp"

namespace bench {
namespace {

using skipfind::FlatText;
using skipfind::Pattern;

// These must run before anything else has used the folds.
double first_search_ms(uint32_t flags) {
  const std::string command = "'" FIRST_SEARCH_PATH "' '" LIBRARY_PATH "' " + std::to_string(flags);
  double best = INFINITY;
  for (int round = 0; round < 9; ++round) {
    const std::unique_ptr<FILE, int (*)(FILE*)> output(popen(command.c_str(), "r"), pclose);
    std::array<char, 64> line{};
    if (!output || fgets(line.data(), line.size(), output.get()) == nullptr)
      throw std::runtime_error("the first search failed");
    best = std::min(best, std::stod(line.data()));
  }
  return best;
}

void add_first_use_rows() {
  const Row row = {"first", "loading the library and a first search, ms", Goal::kCost, 0, true};
  for (const auto& [name, flags] :
       {std::pair<const char*, uint32_t>{"ignoring case", SKF_IGNORE_CASE},
        {"ignoring accents", SKF_IGNORE_CASE | SKF_IGNORE_ACCENTS},
        {"regex", SKF_IGNORE_CASE | SKF_REGEX}}) {
    add_figure(row, name, [flags = flags] { return first_search_ms(flags); });
  }
}

void add_creation_rows(const char* name, uint32_t flags) {
  static constexpr size_t kCopies = 100;
  const std::string cell = name + std::string(flags == 0 ? "" : "/caseless");
  add_duels(
      {"create", "creating a pattern of 8 units, against PCRE2", Goal::kMeanAtLeast, 1}, cell, [=] {
        std::vector<Duel> duels;
        for (const Text& needle : needles(name, 8, 8)) {
          const auto repeated = [](auto create) {
            return [=] {
              for (size_t copy = 0; copy < kCopies; ++copy) create();
              return 0;
            };
          };
          duels.push_back({repeated([=] { return Pattern(needle.utf16, flags); }),
                           repeated([=] { return Pcre2<char16_t>(needle.utf16, flags != 0); })});
        }
        return duels;
      });
  add_figure({"kept", "what it keeps, KiB", Goal::kEachAtMost, 16}, cell, [=] {
    const std::vector<Text> drawn = needles(name, 8, kCopies);
    std::vector<Pattern> patterns(1, Pattern(u"builds the shared table", flags));
    patterns.reserve(kCopies + 1);
    const size_t before = heap_bytes();
    for (const Text& needle : drawn)
      patterns.emplace_back(needle.utf16, flags).count(FlatText(text(name).utf16));
    return static_cast<double>(heap_bytes() - before) / kCopies / 1024;
  });
}

struct Sizes {
  size_t needle_units;
  size_t pieces;  // The text is searched whole, or in this many equal parts.
};

// The time of one search of the first sizes, over that of the second. Both read the same memory, in
// turns, so that neither a cache nor a quiet spell favours one.
double growth(const test::HardInput& input, uint32_t flags, Sizes large, Sizes small,
              bool backward = false) {
  constexpr size_t kTextUnits = 3000000;
  const std::u16string units = input.text(kTextUnits);
  const auto timer = [&](Sizes sizes) {
    return [&units, pattern = Pattern(input.needle(sizes.needle_units), flags), sizes, backward] {
      const size_t length = kTextUnits / sizes.pieces;
      const double seconds = seconds_for([&] {
        for (size_t start = 0; start < kTextUnits; start += length) {
          const FlatText part(std::u16string_view(units).substr(start, length));
          backward ? void(pattern.find(part, skf_range{0, length}, SKF_BACKWARD))
                   : void(pattern.count(part));
        }
      });
      return seconds / static_cast<double>(sizes.pieces);
    };
  };
  const auto time_large = timer(large);
  const auto time_small = timer(small);
  double best_large = time_large();
  double best_small = time_small();
  for (int round = 0; round < 8 && best_large * round < 0.05; ++round) {
    best_large = std::min(best_large, time_large());
    best_small = std::min(best_small, time_small());
  }
  return best_large / best_small;
}

void add_growth_rows(const test::HardInput& input, uint32_t flags) {
  constexpr Sizes kUsual = {100, 1};
  constexpr Sizes kLongNeedle = {10000, 1};
  constexpr Sizes kShortText = {100, 10};
  const std::string cell =
      (std::ostringstream() << input.name << "/flags " << std::hex << std::showbase << flags).str();
  add_figure({"needle-growth", "worst-case input: time for 100× the needle", Goal::kEachAtMost, 3},
             cell, [=] { return growth(input, flags, kLongNeedle, kUsual); });
  if (!input.flaw.empty()) {
    add_figure({"needle-growth-backward", "the same, searching backward", Goal::kEachAtMost, 3},
               cell, [=] { return growth(input, flags, kLongNeedle, kUsual, true); });
  }
  add_figure({"text-growth", "worst-case input: time for 10× the text", Goal::kEachAtMost, 15},
             cell, [=] { return growth(input, flags, kUsual, kShortText); });
}

}  // namespace

void add_robustness_rows() {
  add_first_use_rows();
  for (const char* name : kTextNames) {
    for (const uint32_t flags : {0U, uint32_t{SKF_IGNORE_CASE}}) add_creation_rows(name, flags);
  }
  for (const test::HardInput& input : test::kHardInputs) {
    for (const uint32_t flags : test::kKindsOfFlag) {
      if (input.suits(flags)) add_growth_rows(input, flags);
    }
  }
}

}  // namespace bench
