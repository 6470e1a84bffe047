// Chooses between UTF-8 and the legacy encodings, which nothing in a file can prove.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace cli {

struct Encoding {
  enum class Basis : uint8_t { kKnown, kGuessed, kPattern };

  std::string name;
  Basis basis = Basis::kKnown;
  // If the file names it. `name` may be wider, as windows-1252 is than ISO-8859-1, since files
  // often hold more than they declare. New text must not.
  std::optional<std::string> declared{};
};

// The matches of the user's pattern in a UTF-8 text.
using FindMatches = std::function<std::vector<std::string_view>(std::string_view text)>;

// `sample` is the file's lines that go beyond ASCII.
Encoding choose_encoding(std::string_view sample, const std::optional<std::string>& declared,
                         const FindMatches& find_matches);

}  // namespace cli
