// NAME_replay COUNT TOKENS: gives a fuzzer's test function inputs made from fixed seeds, so that a
// run is the same every time. They are random bytes mixed with the tokens of the dictionary.
#include <cstdint>
#include <fstream>
#include <iostream>
#include <random>
#include <string>
#include <vector>

extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size);

namespace {

// Each token stands in quotes on a line, with the escapes \xHH, \\ and \".
std::vector<std::string> read_tokens(const char* path) {
  std::vector<std::string> tokens;
  std::ifstream file(path);
  for (std::string line; std::getline(file, line);) {
    if (!line.starts_with('"')) continue;
    std::string& token = tokens.emplace_back();
    for (size_t at = 1; at + 1 < line.size(); ++at) {
      if (line[at] == '\\' && line[++at] == 'x') {
        token += static_cast<char>(std::stoi(line.substr(at + 1, 2), nullptr, 16));
        at += 2;
      } else {
        token += line[at];
      }
    }
  }
  return tokens;
}

std::string input_for(uint64_t seed, const std::vector<std::string>& tokens) {
  std::mt19937_64 random(seed);
  const size_t length = random() % (seed % 2 == 0 ? 16 : 600);
  const uint64_t tokens_in_four = random() % 5;
  std::string input;
  while (input.size() < length) {
    if (random() % 4 < tokens_in_four) {
      input += tokens[random() % tokens.size()];
    } else {
      input += static_cast<char>(random());
    }
  }
  return input;
}

}  // namespace

int main(int argc, char** argv) {
  const auto tokens = argc == 3 ? read_tokens(argv[2]) : std::vector<std::string>();
  if (tokens.empty()) return 2;
  for (uint64_t seed = 0; seed < std::stoull(argv[1]); ++seed) {
    const std::string input = input_for(seed, tokens);
    // In a block of its own size, so that a read past its end is seen.
    const std::vector<uint8_t> bytes(input.begin(), input.end());
    try {
      LLVMFuzzerTestOneInput(bytes.data(), bytes.size());
    } catch (const std::exception& error) {
      std::cerr << "seed " << seed << ": " << error.what() << '\n';
      return 1;
    }
  }
  return 0;
}
