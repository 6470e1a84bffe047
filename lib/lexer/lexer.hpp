// Tells code from comments and strings. It keeps a stack of what is open, such as a string with
// code interpolated into it, and each step reads one token by the rules of the innermost. That
// stack is all of its state, so it can stop after any token and go on from a copy.
#pragma once

#include <skipfind/bar.h>

#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace skf::lexer {

class Lexer;

enum Tag : uint8_t {
  kCode = 0,
  kComment = SKF_BAR_COMMENT,
  kString = SKF_BAR_STRING,
  kProse = SKF_BAR_PROSE
};

// Reads the token that starts here, or returns false if it knows of none. A language is the rule
// for the tokens of its code.
using Rule = bool (*)(Lexer&);
// A rule that also holds in all that is opened within the frame at `level`, as </script> ends a
// script even in the middle of a string.
using Watch = bool (*)(Lexer&, size_t level);

// The last token of code. It says whether / divides or starts a regex, and the like.
enum class Last : uint8_t {
  kOperator,   // Or a keyword, or nothing: an operand is due.
  kCondition,  // The same, and a statement will follow the next pair of brackets, as after `if`.
  kDot,
  kName,  // In some languages it may be a call that has no brackets.
  kVariable,
  kValue
};

// How a string is quoted.
enum : uint8_t {
  kEscapes = 1 << 0,      // By a backslash.
  kOneLine = 1 << 1,      // If it is not closed, it ends with its line.
  kDoubles = 1 << 2,      // Two closers stand for one.
  kLastQuotes = 1 << 3,   // Of more quotes than the closer has, the last ones close it.
  kHasFlags = 1 << 4,     // Letters follow the closer, as in /x/gi.
  kIndentedEnd = 1 << 5,  // A here-document's closer may be indented.
  kCodeFollows = 1 << 6,  // Code may follow a here-document's closer on its line.
  kRunsFirst = 1 << 7,    // It is a template's, which is filled in before the page is read.
  kPlain = kEscapes | kOneLine
};

// Something that is open.
struct Frame {
  bool expects_operand() const { return last <= Last::kCondition; }

  Tag tag = kCode;
  uint8_t quoting = 0;
  char opener = 0;  // In a string: the bracket that pairs with the closer, if it nests.
  Last last = Last::kOperator;
  uint32_t depth = 0;  // Of brackets.
  uint32_t count = 0;  // For its rule.
  // A bit for each open bracket, the innermost lowest: whether it came after Last::kCondition.
  uint32_t conditions = 0;
  Rule rule = nullptr;  // Tried first.
  Rule language = nullptr;
  Watch watch = nullptr;  // If it has one, the closer is for that alone to find.
  std::string closer;
};

struct State {
  uint64_t offset = 0;
  Tag last_tag = kCode;
  std::vector<Frame> frames;
  std::vector<Frame> here_documents;  // They open at the start of the next line.
};

// Sorted, and none is of code.
struct Tokens {
  std::vector<skf_range> ranges;
  std::vector<uint32_t> tags;
};

// No step sees further than this, so an edit changes nothing that was read further before it.
inline constexpr size_t kLookAhead = 2048;

bool is_in_name(char unit);
bool is_letter(char unit);
bool is_digit(char unit);
// Literals are passed as C strings all through. In WebAssembly, each view costs its caller several
// instructions.
bool is_one_of(char unit, const char* units);
bool holds(std::string_view text, char unit);
bool holds(std::string_view text, const char* word);
// `words` are parted by spaces.
bool is_among(std::string_view word, const char* words);

inline constexpr const char* kBlanks = " \t";
inline constexpr const char* kLineEnds = "\r\n";
inline constexpr const char* kSpaces = " \t\r\n";

class Lexer {
 public:
  // `window` is as in window.hpp. It starts at `origin`, before the state's offset unless that is
  // 0.
  Lexer(State& state, std::string_view window, uint64_t origin, Tokens& tokens);

  // The window must reach kLookAhead past `end`, or to the text's end.
  void read_until(uint64_t end);

  // Looking. `skip` counts units from here. All that is out of sight is empty, or NUL.
  char peek(size_t skip = 0) const { return skip < ahead_.size() ? ahead_[skip] : '\0'; }
  char previous() const;  // LF at the text's start.
  std::string_view ahead(size_t skip = 0, size_t most = kLookAhead) const;
  std::string_view run_of(const char* units, size_t skip = 0) const;
  std::string_view until_any_of(const char* units, size_t skip = 0) const;
  std::string_view line(size_t skip = 0) const { return until_any_of(kLineEnds, skip); }
  std::string_view name(size_t skip = 0) const;
  std::string_view ascii_name(size_t skip) const;
  bool line_holds(char unit, size_t skip) const;
  bool sees(const char* word, size_t skip = 0) const;
  bool sees_caseless(const char* lower_case, size_t skip = 0) const;
  bool starts_line() const;
  bool follows(Tag tag) const { return state_.last_tag == tag; }

  // References to frames last for the whole step.
  Frame& top() { return state_.frames.back(); }
  std::span<Frame> frames() { return state_.frames; }

  // Reading. Those that return true do so for a rule to pass on.
  bool take(size_t units, Tag tag);
  bool take_code(size_t units, Last last);
  // A backslash, if one is here, with what it escapes.
  bool take_escape(Tag tag);
  // The same, but it leaves a line end, after which a here-document may close.
  bool take_escape_in_line();
  // One sign, which may open or close a bracket.
  bool take_sign();
  // `units` are its opening. It has the language of the frame that it is in.
  bool open(size_t units, Tag tag, std::string_view closer, uint8_t quoting = 0,
            Rule rule = nullptr);
  bool open(size_t units, Tag tag, const char* closer, uint8_t quoting = 0, Rule rule = nullptr);
  // Opens code in another language.
  bool embed(size_t units, Rule language, std::string_view closer, Watch watch);
  // Keeps the frame that was just opened until the next line of code.
  bool defer();
  bool close(size_t units) { return close_from(state_.frames.size() - 1, units); }
  bool close_from(size_t level, size_t units);

 private:
  bool step();
  bool code_token(Frame& frame);
  bool text_token(Frame& frame);

  State& state_;
  std::string_view window_;
  uint64_t origin_;
  Tokens& tokens_;
  std::string_view ahead_;
};

}  // namespace skf::lexer
