#include "options.hpp"

#include <unistd.h>

#include <CLI/CLI.hpp>
#include <array>
#include <cstdlib>
#include <map>

namespace cli {
namespace {

struct FlagOption {
  const char* names;
  uint32_t flag;
  const char* help;
};

constexpr std::array<FlagOption, 14> kFlagOptions = {{
    {"-i,--ignore-case", SKF_IGNORE_CASE, "Ignore case, in every script"},
    {"-S,--smart-case", SKF_SMART_CASE, "Ignore case unless PATTERN has a capital"},
    {"--full-fold", SKF_FULL_FOLD, "When ignoring case, let ss match ß"},
    {"--turkic", SKF_TURKIC, "When ignoring case, pair i with İ and ı with I"},
    {"--canonical", SKF_CANONICAL, "Match composed and decomposed spellings alike"},
    {"--ignore-accents", SKF_IGNORE_ACCENTS, "Let e match é"},
    {"--ignore-width", SKF_IGNORE_WIDTH, "Match fullwidth and halfwidth forms alike"},
    {"--ignore-kana", SKF_IGNORE_KANA, "Match hiragana and katakana alike"},
    {"--ignore-typography", SKF_IGNORE_TYPOGRAPHY, "Match plain and fancy quotes, dashes, spaces"},
    {"--any-newline", SKF_ANY_NEWLINE, "Match LF, CRLF and CR alike"},
    {"-w,--whole-word", SKF_WHOLE_WORD, "Match only whole words"},
    {"--whole-grapheme", SKF_WHOLE_GRAPHEME, "Never match part of a visible character"},
    {"--overlapping", SKF_OVERLAPPING, "Report matches that overlap too"},
    {"--escapes", SKF_ESCAPES, R"(Read \n \r \t \0 \\ \u{HEX} in PATTERN)"},
}};

template <class Value>
void add_choice(CLI::App& app, const char* name, Value& value,
                const std::map<std::string, Value>& choices, const char* help) {
  app.add_option_function<std::string>(
         name, [&value, choices](const std::string& choice) { value = choices.at(choice); }, help)
      ->check(CLI::IsMember(choices))
      ->type_name("");
}

bool terminal_wants_color() {
  const char* no_color = std::getenv("NO_COLOR");
  const char* terminal = std::getenv("TERM");
  return isatty(STDOUT_FILENO) != 0 && (no_color == nullptr || *no_color == '\0') &&
         (terminal == nullptr || std::string_view(terminal) != "dumb");
}

// CLI11 wants its arguments reversed, and takes "[a,b]" for a list. A NUL, which no argument can
// hold, hides the closing bracket from it.
std::vector<std::string> shielded_arguments(int argc, char** argv) {
  std::vector<std::string> arguments;
  for (int index = argc - 1; index > 0; --index) {
    std::string& argument = arguments.emplace_back(argv[index]);
    if (argument.starts_with('[') && argument.ends_with(']')) argument.push_back('\0');
  }
  return arguments;
}

void unshield(std::string& argument) {
  if (argument.ends_with('\0')) argument.pop_back();
}

}  // namespace

std::variant<Options, Help> parse_command_line(int argc, char** argv) {
  Options options;
  CLI::App app("Find PATTERN, a literal string, in each FILE.", "skipfind");
  app.footer("Exit status: 0 if a match was found, 1 if none was, 2 on an error.");
  app.get_formatter()->column_width(34);
  app.option_defaults()->multi_option_policy(CLI::MultiOptionPolicy::TakeLast);
  const CLI::Option* pattern = app.add_option("PATTERN", options.pattern, "The text to find");
  app.add_option("FILE", options.files, "Standard input if there is none, or for -")->take_all();
  app.add_flag("-V,--version", options.version, "Print the version and exit");

  app.option_defaults()->group("Matching");
  for (const FlagOption& option : kFlagOptions) {
    app.add_flag_callback(
        option.names, [&options, flag = option.flag] { options.flags |= flag; }, option.help);
  }
  app.add_option("--word-characters", options.word_characters, "More word characters, for -w");

  app.option_defaults()->group("Input and output");
  CLI::Option* count = app.add_flag_callback(
      "-c,--count", [&] { options.output = Output::kCount; }, "Print the number of matches");
  app.add_flag_callback(
         "--offsets", [&] { options.output = Output::kOffsets; },
         "Print START END of each match, in UTF-16 units")
      ->excludes(count);
  options.color = terminal_wants_color();
  add_choice<bool>(app, "--color", options.color,
                   {{"auto", options.color}, {"always", true}, {"never", false}},
                   "Colour matches; auto does on a terminal");
  app.add_option("--encoding", options.encoding, "Any ICU converter name; by default, detected");

  app.option_defaults()->group("Engine");
  add_choice<BufferKind>(
      app, "--buffer", options.buffer,
      {{"flat", BufferKind::kFlat}, {"gap", BufferKind::kGap}, {"rope", BufferKind::kRope}},
      "The structure that holds the text");
  add_choice<uint32_t>(app, "--algorithm", options.algorithm,
                       {{"auto", SKF_ALGORITHM_AUTO},
                        {"horspool", SKF_ALGORITHM_HORSPOOL},
                        {"sunday", SKF_ALGORITHM_SUNDAY},
                        {"boyer-moore", SKF_ALGORITHM_BOYER_MOORE}},
                       "Changes the speed, never the result");
  app.add_option("--plugin", options.plugin, "Load this library instead of the command's own");

  try {
    std::vector<std::string> arguments = shielded_arguments(argc, argv);
    app.parse(arguments);
    if (pattern->count() == 0 && !options.version) throw CLI::RequiredError("PATTERN");
  } catch (const CLI::CallForHelp&) {
    return Help{app.help()};
  } catch (const CLI::ParseError& error) {
    throw std::runtime_error(std::string(error.what()) + " (see skipfind --help)");
  }
  for (std::string* text : {&options.pattern, &options.word_characters, &options.plugin}) {
    unshield(*text);
  }
  for (std::string& file : options.files) unshield(file);
  if (options.files.empty()) options.files = {"-"};
  return options;
}

}  // namespace cli
