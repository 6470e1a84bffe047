#include "documents.hpp"

#include <array>
#include <cstdio>
#include <iterator>
#include <map>
#include <random>
#include <sstream>

namespace bench {
namespace {

constexpr size_t kUnits = 300000;
// Enough for that many units in any of them.
constexpr size_t kBytes = 2 * kUnits;

// The log, the prose and the CSV file are made of the words of the English manual.
class Words {
 public:
  Words() {
    std::istringstream in(text("en").utf8);
    all_.assign(std::istream_iterator<std::string>(in), {});
    std::erase_if(all_,
                  [](const std::string& word) { return word.find('|') != std::string::npos; });
    // Past the table of contents.
    next_ = all_.size() / 10;
  }

  size_t below(size_t bound) { return random_() % bound; }
  const std::string& next() { return all_[next_++ % all_.size()]; }
  std::string plain() {
    for (;;) {
      const std::string& word = next();
      if (word.find_first_not_of("abcdefghijklmnopqrstuvwxyz") == std::string::npos) return word;
    }
  }

 private:
  std::vector<std::string> all_;
  size_t next_;
  std::mt19937_64 random_{1};
};

std::string log_file() {
  Words words;
  std::string log;
  for (size_t second = 0; log.size() < kBytes; second += words.below(3)) {
    const bool failed = words.below(25) == 0;
    std::array<char, 128> head{};
    std::snprintf(head.data(), head.size(), "2024-03-09 %02zu:%02zu:%02zu,%03zu %s [10.0.%zu.%zu]",
                  second / 3600, second / 60 % 60, second % 60, words.below(1000),
                  failed                ? "ERROR"
                  : words.below(8) == 0 ? "WARN"
                                        : "INFO",
                  words.below(4), words.below(256));
    log += head.data();
    for (size_t count = 4 + words.below(10); count > 0; --count) log += ' ' + words.next();
    log += failed ? " error: IOException\n" : " took " + std::to_string(words.below(900)) + "ms\n";
    for (size_t count = failed ? 2 + words.below(8) : 0; count > 0; --count) {
      log += "\tat org." + words.plain() + '.' + words.plain() +
             "(Main.java:" + std::to_string(words.below(500)) + ")\n";
    }
  }
  return log;
}

std::string prose() {
  Words words;
  std::string all;
  while (all.size() < kBytes) {
    for (const size_t end = all.size() + 1000 + words.below(4000); all.size() < end;)
      all += words.next() + ' ';
    all += words.plain() + ".\n\n";
  }
  return all;
}

std::string csv_file() {
  constexpr size_t kColumns = 200;
  Words words;
  std::string csv;
  for (size_t cell = 1; csv.size() < kBytes; ++cell) {
    const size_t kind = words.below(20);
    csv += kind < 9    ? std::to_string(words.below(100000))
           : kind < 17 ? words.plain()
           : kind < 18 ? '"' + words.plain() + ", " + words.plain() + '"'
                       : "";
    csv += cell % kColumns == 0 ? '\n' : ',';
  }
  return csv;
}

// Without the indents and line ends.
std::string on_one_line(const std::string& lines) {
  std::istringstream in(lines);
  std::string all;
  for (std::string line; std::getline(in >> std::ws, line);) all += line;
  return all;
}

std::string load(const std::string& kind) {
  if (kind == "log") return log_file();
  if (kind == "prose") return prose();
  if (kind == "csv") return csv_file();
  if (kind == "code") return standard_headers();
  if (kind == "js")
    return on_one_line(read_file("/usr/share/javascript/jquery-ui/jquery-ui.min.js"));
  if (kind == "json") return on_one_line(read_file("/usr/share/iso-codes/json/iso_639-3.json"));
  if (kind == "xml") return read_file("/usr/share/mime/packages/freedesktop.org.xml");
  return read_file("/usr/share/debian-reference/ch09.en.html") +
         read_file("/usr/share/debian-reference/ch10.en.html");
}

}  // namespace

const Text& document(const std::string& kind) {
  static std::map<std::string, Text> loaded;
  if (!loaded.contains(kind)) loaded[kind] = from_utf8(load(kind), kUnits);
  return loaded[kind];
}

}  // namespace bench
