// The command reads in pieces, and nothing in its results shows where they were cut.
#include <random>

#include "fixture.hpp"
#include "match_stream.hpp"
#include "utf8.hpp"

namespace test {
namespace {

using Ranges = std::vector<std::pair<uint64_t, uint64_t>>;

// `whole` may be null.
Ranges streamed(const cli::Query& query, std::string_view text, const skf_text* whole,
                std::mt19937& random) {
  cli::MatchStream stream(query, cli::BufferKind::kFlat);
  Ranges found;
  const auto note = [&](skf_range match) {
    found.emplace_back(match.start, match.end);
    if (query.replacement && !query.has(SKF_VIM) &&
        stream.new_text().text != std::to_string(found.size()))
      found.clear();
    return true;
  };
  for (size_t start = 0, end = 0;;) {
    const bool is_last = end == text.size();
    end = std::min(text.size(), end + 1 + random() % 3000);
    const cli::Window window = {cli::whole_code_points(text.substr(start, end - start)), start,
                                is_last};
    stream.each_match(window, note);
    if (is_last) return found;
    start = stream.needed_from(window);
    if (whole != nullptr && end > 12000 && stream.wants_whole_text()) stream.search_in(*whole);
  }
}

TEST(MatchStream, GivesTheMatchesOfTheWholeText) {
  const std::pair<const char*, uint32_t> queries[] = {
      {"aa", 0},
      {"aa", SKF_OVERLAPPING},
      {"a", SKF_WHOLE_WORD},
      {"e", SKF_CANONICAL},
      {"a\n", SKF_ANY_NEWLINE},
      {"a ", SKF_ANY_SPACING},
      {"🇩🇩", SKF_WHOLE_GRAPHEME},
      {"a\naa\na\\ne", SKF_ANY_TERM | SKF_ESCAPES},
      {"a\naaa e", SKF_ANY_TERM | SKF_ANY_SPACING | SKF_CANONICAL},
      {"e.|a +$", SKF_REGEX | SKF_IGNORE_ACCENTS},
      {R"(a\n?e|e )", SKF_REGEX | SKF_CANONICAL | SKF_ANY_SPACING},
      {R"(🇩🇩|a\n)", SKF_REGEX | SKF_WHOLE_GRAPHEME},
      {"a{0,3}", SKF_REGEX},
      {"^|$", SKF_REGEX},
      {R"((?<=a)e|\ba)", SKF_REGEX},
      {R"(a\K.?)", SKF_REGEX},
      {R"(\n.?|\Aa|a\z)", SKF_REGEX},
      {R"(\r?\n{0,2})", SKF_REGEX},
      {R"(a+|e\s*)", SKF_REGEX},
      {R"((?s)\A.*a\z)", SKF_REGEX},
      {R"(^.*e|(?<=^a*)a$)", SKF_REGEX},
      {R"(e[^e]*\n(?=[^e]*a))", SKF_REGEX},
      {R"(\Ga|e)", SKF_REGEX},
      {R"(^a\|e.$)", SKF_REGEX | SKF_VIM},
      {"aa e", SKF_TYPOS},
      {"a e", SKF_ANY_STYLE},
      {R"(a.(*SKIP)(*F)|[ae]\n?)", SKF_REGEX}};
  const std::vector<std::vector<std::string>> alphabets = {
      {"a", "a", "e", " ", "\u0301", "\n", "\r\n", "\r"}, {"a", "e", " ", "\u3000"}, {"a"}, {"🇩"}};
  std::mt19937 random(1);
  for (const auto& [needle, flags] : queries) {
    cli::Options options;
    options.pattern = needle;
    options.flags = flags;
    const cli::Query query(options, skipfind::linked_api());
    if (flags != SKF_OVERLAPPING) options.replacement = "${#}";
    options.is_template = true;
    const cli::Query numbering(options, skipfind::linked_api());
    for (const auto& alphabet : alphabets) {
      std::string text;
      while (text.size() < 30000) text += alphabet[random() % alphabet.size()];
      text += 'a';
      Ranges whole;
      const skipfind::FlatText flat(text);
      for (const skf_range& match : query.pattern.matches(flat))
        whole.emplace_back(match.start, match.end);
      for (const skf_text* file :
           {&static_cast<const skf_text&>(flat), static_cast<const skf_text*>(nullptr)}) {
        for (const cli::Query* each : {&query, &numbering}) {
          EXPECT_TRUE(streamed(*each, text, file, random) == whole)
              << needle << ' ' << alphabet.size() << ' ' << file << ' '
              << each->replacement.has_value();
        }
      }
    }
  }
}

TEST_F(Command, KeepsItsPlaceAcrossPieces) {
  const std::string text = repeated("é🐍\r\n", 70000) + repeated("🐍", 70000) + "x\r\n";
  for (const char* encoding : {"UTF-8", "UTF-16", "GB18030"}) {
    write("file", saved_as(encoding, text));
    const std::string command = "skipfind --encoding "s + encoding;
    EXPECT_EQ(shell(command + " x file").out, "70001:70001:…" + repeated("🐍", 30) + "x\n");
    EXPECT_EQ(shell(command + " --offsets x file").out, "490000 490001\n");
    EXPECT_EQ(shell(command + R"( -c --escapes '🐍\r\né' file)").out, "69999\n");
  }
}

// The writer ends only once it has heard the answer, which it passes on as standard error.
std::string with_a_writer_that_waits(const std::string& arguments) {
  return "rm -f back; mkfifo back; { echo 'an ERROR'; read -r line <back; echo \"$line\" >&2; } | "
         "timeout 20 skipfind " +
         arguments + " >back";
}

TEST_F(Command, AnswersALineBeforeThePipeEnds) {
  for (const char* arguments : {"-o ERROR", R"(-oE 'E\x52+OR')", "-o --any-spacing ERROR"})
    EXPECT_EQ(shell(with_a_writer_that_waits(arguments)).error, "1:4:ERROR\n") << arguments;
}

TEST_F(Command, ReplacesInALineBeforeThePipeEnds) {
  for (const char* arguments : {"ERROR", "-i error", "-E 'ER+OR'", "--encoding latin1 ERROR"}) {
    EXPECT_EQ(shell(with_a_writer_that_waits("--replace axe "s + arguments)).error, "an axe\n")
        << arguments;
  }
}

TEST_F(Command, FindsAMatchOfAnyLength) {
  write("file", repeated(repeated("0123456789", 100), 40000) + "END\n");
  for (const char* command :
       {R"(skipfind -cE '(?s)\A.*END' file)", "cat file | skipfind -cE '^.*END'"})
    EXPECT_EQ(shell(command).out, "1\n") << command;
}

TEST_F(Command, ReplacesMatchesThatOnlyTheWholeFileShows) {
  const std::string filler = repeated("é line\n", 800000);
  write("file", "\uFEFF<" + filler + "> <b>" + filler + "<c");
  EXPECT_TRUE(shell(R"(skipfind -E --replace '${#}' '(?s)<.*?>' file)").out ==
              "\uFEFF1 2" + filler + "<c");
}

TEST_F(Command, FindsMatchesThatOnlyTheWholePipeShows) {
  const std::string filler = repeated(repeated("line é ", 100) + "\n", 45000);
  write("file", saved_as("latin1", "a\n" + filler + "<é\n>" + filler + "<"));
  const std::string command = "cat file | skipfind --encoding latin1 ";
  EXPECT_EQ(shell(command + R"(-oE '(?s)<.*?>')").out, "45002:1:<é\\u{A}>\n");
  EXPECT_TRUE(shell(command + R"(-E --replace '${#}' '(?s)<.*?>')").out ==
              saved_as("latin1", "a\n" + filler + "1" + filler + "<"));
}

TEST_F(Command, TellsOfAFileThatShrinks) {
  write("file", repeated("x\n", 1000000));
  const Result result = shell("skipfind x file | { read -r line; : >file; cat >/dev/null; }");
  EXPECT_EQ(result.error, "skipfind: file: it shrank while it was being read\n");
}

TEST_F(Command, DoesNotReadItsOwnOutput) {
  write("file", repeated("x\n", 100000));
  EXPECT_EQ(shell("timeout 20 skipfind x file >>file; wc -l <file").out, "200000\n");
}

#if !defined(SKIPFIND_SANITIZED)
TEST_F(Command, NeedsNoMemoryForTheWholeInput) {
  const std::string text = "{ head -c 160000000 /dev/zero | tr '\\0' a; echo b; }";
  const std::string limited = "(ulimit -v 150000; skipfind ";
  for (const char* arguments : {"-c b", "-cE 'b$'", R"(-cE 'b\s*\n')", "--encoding latin1 -c b"}) {
    const Result result = shell(text + " | " += limited + arguments + ")");
    EXPECT_EQ(result.out + result.error, "1\n") << arguments;
  }
  shell(text + " >file");
  for (const char* arguments : {"-cE 'c*b'", R"(-cE '\Gc|b\n')"}) {
    const Result result = shell(limited + arguments + " file)");
    EXPECT_EQ(result.out + result.error, "1\n") << arguments;
  }
}
#endif

}  // namespace
}  // namespace test
