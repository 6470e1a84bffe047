#include "options.hpp"

#include <CLI/CLI.hpp>
#include <algorithm>
#include <array>
#include <cstdlib>
#include <map>

#include "output/printing.hpp"

namespace cli {
namespace {

struct FlagOption {
  const char* names;
  uint32_t flag;
  const char* help;
};

constexpr FlagOption kFlagOptions[] = {
    {"-E,--regex,--extended-regexp", SKF_REGEX,
     "PATTERN is a regular expression, in PCRE2's dialect"},
    {"--vim", SKF_REGEX | SKF_VIM, "PATTERN is a regular expression, in Vim's dialect"},
    {"--no-work-limit", SKF_NO_WORK_LIMIT, "Never refuse a regex as too costly"},
    {"--across-lines", SKF_ACROSS_LINES, "Give a regex the whole text, not each line"},
    {"-i,--ignore-case", SKF_IGNORE_CASE, "Ignore case, in every script"},
    {"-S,--smart-case", SKF_SMART_CASE, "Ignore case unless PATTERN has a capital"},
    {"--full-fold", SKF_FULL_FOLD, "When ignoring case, let ss match ß"},
    {"--turkic", SKF_TURKIC, "When ignoring case, pair i with İ and ı with I"},
    {"--smart-canonical", SKF_SMART_CANONICAL, "Match composed and decomposed alike (default)"},
    {"--canonical", SKF_CANONICAL, "The same, even if PATTERN is about code points"},
    {"--ignore-accents", SKF_IGNORE_ACCENTS, "Let e match é"},
    {"--ignore-width", SKF_IGNORE_WIDTH, "Match fullwidth and halfwidth forms alike"},
    {"--ignore-kana", SKF_IGNORE_KANA, "Match hiragana and katakana alike"},
    {"--ignore-typography", SKF_IGNORE_TYPOGRAPHY, "Match plain and fancy quotes, dashes, spaces"},
    {"--ignore-invisibles", SKF_IGNORE_INVISIBLES, "Skip joiners, direction marks and selectors"},
    {"--ignore-variants", SKF_IGNORE_VARIANTS, "Match variants of letters and digits alike"},
    {"--compatibility", SKF_COMPATIBILITY, "Let fi match the ligature ﬁ, and 2 match ²"},
    {"--any-spacing", SKF_ANY_SPACING, "Match any runs of white space alike"},
    {"--open-end", SKF_OPEN_END, "Let PATTERN stop inside the last character"},
    {"--any-newline", SKF_ANY_NEWLINE, "Match LF, CRLF and CR alike (default)"},
    {"--any-term", SKF_ANY_TERM, "Each line of PATTERN is a literal to find"},
    {"--any-style", SKF_ANY_STYLE, "Let pageSize match page_size and PAGE-SIZE"},
    {"--typos", SKF_TYPOS, "Match whole words with a typo, or two if long"},
    {"-w,--whole-word,--word-regexp", SKF_WHOLE_WORD, "Match only whole words"},
    {"--whole-grapheme", SKF_WHOLE_GRAPHEME, "Never match part of a visible character"},
    {"--overlapping", SKF_OVERLAPPING, "Report matches that overlap too"},
    {"--escapes", SKF_ESCAPES, R"(Read \n \r \t \0 \\ \u{HEX} in PATTERN)"},
    {"--prose",
     SKF_IGNORE_CASE | SKF_CANONICAL | SKF_WHOLE_GRAPHEME | SKF_IGNORE_TYPOGRAPHY |
         SKF_ANY_SPACING | SKF_IGNORE_INVISIBLES,
     "Ignore case, spacing, typography and the like"},
};

// Options of grep's that are left out on purpose.
struct LeftOut {
  const char* names;
  const char* advice;
};

constexpr std::array<LeftOut, 12> kLeftOut = {{
    {"-v,--invert-match",
     "skipfind finds matches, not lines; use -E '^(?!.*PATTERN).+', or grep -v"},
    {"-x,--line-regexp", "skipfind finds matches, not lines; use -E '^PATTERN$'"},
    {"-m,--max-count", "pipe the output to head, or use -l or -q to stop at the first match"},
    {"-A,--after-context", "skipfind prints no other lines; use grep -A"},
    {"-B,--before-context", "skipfind prints no other lines; use grep -B"},
    {"-C,--context", "skipfind prints no other lines; use grep -C"},
    {"-G,--basic-regexp", "there is one dialect of regexes; use -E"},
    {"-P,--perl-regexp", "use -E, whose dialect is PCRE2's"},
    {"-R,--dereference-recursive", "use -r, or find -L with xargs to follow symbolic links"},
    {"-L,--files-without-match", "use -c, and look for a count of 0"},
    {"-b,--byte-offset", "use --offsets, which counts UTF-16 units"},
    {"-a,--text", "a binary file that is named is searched as text already"},
}};

void refuse_left_out_options(CLI::App& app) {
  for (const LeftOut& option : kLeftOut) {
    const auto refuse = [option](const CLI::results_t& /*values*/) -> bool {
      throw std::runtime_error(std::string(option.names, 2) + " is left out: " + option.advice);
    };
    app.add_option(option.names, CLI::callback_t(refuse))
        ->expected(0, 1)
        ->take_last()
        ->take_last()
        ->trigger_on_parse()
        ->group("");
  }
}

template <class Value>
CLI::Option* add_choice(CLI::App& app, const char* name, Value& value,
                        const std::map<std::string, Value>& choices, const char* help) {
  return app
      .add_option_function<std::string>(
          name, [&value, choices](const std::string& choice) { value = choices.at(choice); }, help)
      ->check(CLI::IsMember(choices))
      ->type_name("");
}

// CLI11's own would list what each option needs and excludes, which hides what it does.
class PlainHelp : public CLI::Formatter {
  std::string make_option_opts(const CLI::Option* option) const override {
    return option->get_items_expected_max() != 0 && option->nonpositional()
               ? ' ' + option->get_type_name()
               : "";
  }
};

bool terminal_wants_color() {
  const char* no_color = std::getenv("NO_COLOR");
  const char* terminal = std::getenv("TERM");
  return output_is_terminal() && (no_color == nullptr || *no_color == '\0') &&
         (terminal == nullptr || std::string_view(terminal) != "dumb");
}

// CLI11 wants its arguments reversed. It takes "[a,b]", "{}" and "%%" for lists, and what follows
// "--name=" for the missing value. A NUL at the end, which no argument can hold, prevents all that.
std::vector<std::string> shielded_arguments(int argc, char** argv) {
  constexpr std::string_view kStartsOfText[] = {
      "[",         "-e[",     "--word-characters=", "--replace=", "--regexp=",     "--encoding=",
      "--plugin=", "--file=", "--include=",         "--exclude=", "--exclude-dir="};
  std::vector<std::string> arguments;
  for (int index = argc - 1; index > 0; --index) {
    std::string& argument = arguments.emplace_back(argv[index]);
    const auto starts_it = [&](std::string_view start) { return argument.starts_with(start); };
    if (argument == "{}" || argument == "%%" || argument == "--color=" ||
        std::ranges::any_of(kStartsOfText, starts_it))
      argument.push_back('\0');
  }
  return arguments;
}

bool takes_next_argument(const CLI::App& app, const std::string& argument) {
  if (argument.size() < 2 || argument[0] != '-') return false;
  if (argument[1] != '-') return argument.find_first_of("ef") == argument.size() - 1;
  const CLI::Option* option = app.get_option_no_throw(argument);
  return option != nullptr && option->get_items_expected_max() > 0;
}

// As in grep a bare --color is --color=auto, but here its value may be the next argument too.
void complete_bare_color(const CLI::App& app, std::vector<std::string>& reversed) {
  for (size_t left = reversed.size(); left > 0 && reversed[left - 1] != "--";) {
    std::string& argument = reversed[--left];
    const std::string next = left > 0 ? reversed[left - 1] : "";
    if ((argument == "--color" || argument == "--colour") && next != "auto" && next != "always" &&
        next != "never")
      argument += "=auto";
    if (left > 0 && takes_next_argument(app, argument)) --left;
  }
}

void unshield(std::string& argument) {
  if (argument.ends_with('\0')) argument.pop_back();
}

void add_matching_options(CLI::App& app, Options& options) {
  app.option_defaults()->group("Matching");
  app.add_option("-e,--regexp", options.patterns, "A PATTERN; give it again for more")
      ->take_all()
      ->allow_extra_args(false);
  app.add_option("-f,--file", options.pattern_files, "A file with a PATTERN on each line")
      ->take_all()
      ->allow_extra_args(false);
  CLI::Option* fixed =
      app.add_flag("-F,--fixed-strings")->description("PATTERN is literal, as it is by default");
  for (const FlagOption& option : kFlagOptions) {
    app.add_flag_callback(
        option.names, [&options, flag = option.flag] { options.flags |= flag; }, option.help);
  }
  fixed->excludes("--regex", "--vim");
  app.add_flag("--exact")->description("Turn off the two defaults above");
  app.add_option("--word-characters", options.word_characters, "More word characters, for -w");
}

// Each is taken as it is met, since their order matters.
void add_glob(CLI::App& app, const char* name, const char* help,
              std::function<void(const std::string&)> use) {
  app.add_option_function<std::string>(
         name,
         [use = std::move(use)](std::string glob) {
           unshield(glob);
           use(glob);
         },
         help)
      ->take_last()
      ->trigger_on_parse()
      ->type_name("GLOB");
}

void add_output_options(CLI::App& app, Options& options) {
  app.option_defaults()->group("Input and output");
  app.add_flag("-r,--recursive", options.recursive, "Search the text files in folders");
  app.add_flag("--gitignore", options.follows_git, "In folders, pass over what git does");
  FileChoice& choice = options.choice;
  add_glob(app, "--include", "Search only files of such a name or path",
           [&](const std::string& glob) { choice.add_file_glob(glob, true); });
  add_glob(app, "--exclude", "Pass over files of such a name or path",
           [&](const std::string& glob) { choice.add_file_glob(glob, false); });
  add_glob(app, "--exclude-dir", "Pass over folders of such a name or path",
           [&](const std::string& glob) { choice.add_folder_glob(glob); });
  app.add_option("--encoding", options.encoding, "Any iconv name; by default a BOM's, else UTF-8");
  CLI::Option* count = app.add_flag("-c,--count")->description("Print the number of matches");
  app.add_flag("--offsets")
      ->description("Print START END of each match, in UTF-16 units")
      ->excludes(count);
  app.add_flag("-l,--files-with-matches")->description("Print the names of the files that match");
  app.add_flag("-q,--quiet,--silent")->description("Print nothing, and stop at the first match");
  app.add_flag("-o,--only-matching", options.only_matching, "Print the match in place of its line");
  app.add_flag("-H,--with-filename")->description("Always print the file's name");
  app.add_flag("-h,--no-filename")->description("Never print it; with no PATTERN, print this help");
  app.add_flag("-Z,--null", options.null_after_names, "End a file's name with a NUL");
  app.add_flag("-n,--line-number")->description("Print line numbers, as is done by default");
  app.add_flag("--vimgrep", options.vimgrep, "Print FILE:LINE:COLUMN:text, with columns in bytes");
  options.color = terminal_wants_color();
  add_choice<bool>(app, "--color,--colour", options.color,
                   {{"auto", options.color}, {"always", true}, {"never", false}},
                   "Colour matches; auto does on a terminal")
      ->take_last();  // So that it can override an alias.
  app.add_flag("--json")
      ->description("Print ripgrep's JSON Lines")
      ->excludes("--count", "--offsets", "--files-with-matches", "--vimgrep");
}

void add_replacing_options(CLI::App& app, Options& options) {
  app.option_defaults()->group("Replacing");
  CLI::Option* replace =
      app.add_option_function<std::string>(
             "--replace", [&](const std::string& text) { options.replacement = text; },
             "Print the text with its matches replaced")
          ->excludes("--count", "--offsets", "--files-with-matches", "--overlapping");
  CLI::Option* diff = app.add_flag("--diff")->description("Print a unified diff instead");
  CLI::Option* write = app.add_flag("--write")->description("Rewrite the files instead");
  for (CLI::Option* option : {diff, write})
    option->needs(replace)->excludes("--only-matching", "--json", "--vimgrep");
  write->excludes("--diff", "--quiet");
  app.add_flag("--template", options.is_template, "Read $0, ${#} and the like even without -E")
      ->needs(replace);
  app.add_flag("--keep-case", options.keep_case, "Give new text the case and style of its match")
      ->needs(replace);
}

bool is_set(const CLI::App& app, const char* flag) {
  return app.count(flag) != 0 && app[flag]->as<bool>();
}

// As in grep, the option that prints less wins.
Output chosen_output(const CLI::App& app, const Options& options) {
  constexpr std::pair<const char*, Output> kOutputs[] = {
      {"--quiet", Output::kNothing}, {"--files-with-matches", Output::kNames},
      {"--count", Output::kCount},   {"--offsets", Output::kOffsets},
      {"--json", Output::kJson},     {"--diff", Output::kDiff},
      {"--write", Output::kWrite}};
  for (const auto& [name, output] : kOutputs) {
    if (is_set(app, name)) return output;
  }
  if (!options.replacement || options.only_matching) return Output::kLines;
  if (options.recursive || options.vimgrep) {
    throw std::runtime_error(options.recursive ? "-r --replace needs --diff, --write, --json or -o"
                                               : "--vimgrep --replace needs -o");
  }
  return Output::kReplaced;
}

// A CR by itself, as in $'\r', is meant as that. Were it any line end, to delete it would join
// lines.
uint32_t default_flags(const Options& options) {
  for (const std::string& pattern : options.patterns) {
    for (size_t at = 0; at < pattern.size(); ++at) {
      if (pattern[at] == '\r' && pattern[at + 1] != '\n') return SKF_SMART_CANONICAL;
    }
  }
  return SKF_SMART_CANONICAL | SKF_ANY_NEWLINE;
}

// The last of -H and -h decides.
bool wants_names(const CLI::App& app, const Options& options) {
  bool wanted = options.files.size() > 1 || options.recursive || options.vimgrep;
  for (const CLI::Option* option : app.parse_order()) {
    if (option->check_name("-H") || option->check_name("-h")) wanted = option->check_name("-H");
  }
  return wanted;
}

void add_engine_options(CLI::App& app, Options& options) {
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
}

}  // namespace

std::variant<Options, Help> parse_command_line(int argc, char** argv) {
  Options options;
  std::string first_argument;
  CLI::App app("Find PATTERN in each FILE.", "skipfind");
  app.set_help_flag("--help", "Print this help message and exit");
  app.footer("Exit status: 0 if a match was found, 1 if none was, 2 on an error.");
  app.formatter(std::make_shared<PlainHelp>());
  app.get_formatter()->column_width(34);
  app.add_option("PATTERN", first_argument, "The text to find, or under -E a regex");
  app.add_option("FILE", options.files, "Standard input if there is none, or for -")->take_all();
  app.add_flag("-V,--version", options.version, "Print the version and exit");
  add_matching_options(app, options);
  add_output_options(app, options);
  add_replacing_options(app, options);
  add_engine_options(app, options);
  refuse_left_out_options(app);

  try {
    std::vector<std::string> arguments = shielded_arguments(argc, argv);
    complete_bare_color(app, arguments);
    app.parse(arguments);
    if (app.count("PATTERN") + app.count("-e") + app.count("-f") == 0 && !options.version) {
      if (app.count("-h") != 0) throw CLI::CallForHelp();
      throw CLI::RequiredError("PATTERN");
    }
    options.output = chosen_output(app, options);
  } catch (const CLI::CallForHelp&) {
    return Help{app.help()};
  } catch (const CLI::ParseError& error) {
    for (const CLI::Option* option : app.get_options()) {
      if (option->count() > 1 && option->get_items_expected_max() == 1 &&
          option->get_multi_option_policy() == CLI::MultiOptionPolicy::Throw)
        throw std::runtime_error(option->get_name() + " is given more than once");
    }
    throw std::runtime_error(std::string(error.what()) + " (see skipfind --help)");
  }
  if (app.count("-e") + app.count("-f") == 0) {
    options.patterns = {first_argument};
  } else if (app.count("PATTERN") != 0) {
    options.files.insert(options.files.begin(), first_argument);
  }
  for (std::string* text : {&options.word_characters, &options.plugin, &options.encoding}) {
    unshield(*text);
  }
  if (options.replacement) unshield(*options.replacement);
  for (auto* texts : {&options.files, &options.patterns, &options.pattern_files})
    std::ranges::for_each(*texts, unshield);
  if (!is_set(app, "--exact")) options.flags |= default_flags(options);
  options.with_names = wants_names(app, options);
  if (options.files.empty() && !options.recursive) options.files = {"-"};
  return options;
}

}  // namespace cli
