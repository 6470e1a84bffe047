// Reads templates.tsv.
#pragma once

#include <fstream>
#include <string>
#include <vector>

namespace test {

struct TemplateCase {
  std::string text, regex, dialect, replacement, result;
};

// Its strings have no escapes but those of a tab, a line end, a quote and a backslash.
inline std::vector<TemplateCase> read_templates(const std::string& path) {
  std::vector<TemplateCase> cases;
  std::ifstream file(path, std::ios::binary);
  for (std::string line; std::getline(file, line);) {
    if (line.starts_with('#')) continue;
    std::vector<std::string> fields(1);
    for (size_t at = 0; at < line.size(); ++at) {
      if (line[at] == '\t') {
        fields.emplace_back();
      } else if (line[at] == '\\') {
        const char code = line.at(++at);
        fields.back() += code == 'n' ? '\n' : code == 't' ? '\t' : code;
      } else if (line[at] != '"') {
        fields.back() += line[at];
      }
    }
    cases.push_back({fields.at(0), fields.at(1), fields.at(2), fields.at(3), fields.at(4)});
  }
  return cases;
}

}  // namespace test
