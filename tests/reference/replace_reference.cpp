#include "replace_reference.hpp"

#include <unicode/locid.h>
#include <unicode/uchar.h>
#include <unicode/unistr.h>

#include <algorithm>
#include <cctype>
#include <cerrno>
#include <climits>
#include <regex>
#include <utility>

namespace test {
namespace {

bool ill_formed(int32_t c) { return c < 0 || U_IS_SURROGATE(c); }
bool is_in(int32_t c, uint32_t mask) { return !ill_formed(c) && (U_GET_GC_MASK(c) & mask) != 0; }
bool is_capital(int32_t c) {
  return !ill_formed(c) && (u_isUUppercase(c) != 0 || is_in(c, U_GC_LT_MASK));
}
bool is_small(int32_t c) { return !ill_formed(c) && u_isULowercase(c) != 0; }

void append(CodePoints& to, const CodePoints& more) {
  to.insert(to.end(), more.begin(), more.end());
}

// `how` is U, L, u for title case, or E for no change.
CodePoints in_case(const CodePoints& text, char how, bool turkic) {
  const auto bad = std::ranges::find_if(text, ill_formed);
  auto string =
      icu::UnicodeString::fromUTF32(text.data(), static_cast<int32_t>(bad - text.begin()));
  const icu::Locale locale(turkic ? "tr" : "");
  if (how == 'U') string.toUpper(locale);
  if (how == 'L' || how == 'l') string.toLower(locale);
  if (how == 'u')
    string.toTitle(nullptr, locale, U_TITLECASE_NO_LOWERCASE | U_TITLECASE_NO_BREAK_ADJUSTMENT);
  CodePoints result =
      decode(std::u16string(string.getBuffer(), static_cast<size_t>(string.length())));
  if (bad == text.end()) return result;
  result.push_back(*bad);
  append(result, in_case({bad + 1, text.end()}, how, turkic));
  return result;
}

bool shouts(const CodePoints& text) {
  return std::ranges::count_if(text, is_capital) >= 2 && std::ranges::none_of(text, is_small);
}

CodePoints shaped(CodePoints text, const CodePoints& model, bool turkic) {
  const auto cased =
      std::ranges::find_if(model, [](int32_t c) { return is_capital(c) || is_small(c); });
  if (cased == model.end()) return text;
  if (shouts(model)) return in_case(text, 'U', turkic);
  if (std::ranges::none_of(text, is_small)) text = in_case(text, 'L', turkic);
  const auto first =
      std::ranges::find_if(text, [](int32_t c) { return is_in(c, U_GC_L_MASK | U_GC_ND_MASK); });
  if (first == text.end()) return text;
  CodePoints result(text.begin(), first);
  append(result, in_case({*first}, is_capital(*cased) ? 'u' : 'l', turkic));
  append(result, {first + 1, text.end()});
  return result;
}

// The words are those with odd numbers.
std::vector<CodePoints> cut_at_words(const CodePoints& text) {
  std::vector<CodePoints> parts(1);
  for (const int32_t c : text) {
    if (is_in(c, U_GC_L_MASK | U_GC_M_MASK | U_GC_ND_MASK) != (parts.size() % 2 == 0))
      parts.emplace_back();
    parts.back().push_back(c);
  }
  return parts;
}

CodePoints with_case_kept(const CodePoints& text, const CodePoints& match, bool turkic) {
  const std::vector<CodePoints> parts = cut_at_words(text);
  const std::vector<CodePoints> models = cut_at_words(match);
  if (shouts(match) || parts.size() / 2 != models.size() / 2) return shaped(text, match, turkic);
  CodePoints result;
  for (size_t i = 0; i < parts.size(); ++i)
    append(result, i % 2 == 1 ? shaped(parts[i], models[i], turkic) : parts[i]);
  return result;
}

class Expansion {
 public:
  Expansion(const Replacement& replacement, bool turkic, const Units& text, const Match& match)
      : replacement_(replacement),
        turkic_(turkic),
        text_(text),
        match_(match),
        typed_(decode(replacement.text)) {
    // So that std::regex can read it, with one byte for each code point.
    for (const int32_t c : typed_)
      ascii_ += c > 0 && c < 0x80                      ? static_cast<char>(c)
                : is_in(c, U_GC_L_MASK | U_GC_ND_MASK) ? 'z'
                                                       : '?';
  }

  std::optional<Units> expand() {
    while (at_ < typed_.size()) {
      if ((replacement_.flags & SKF_TEMPLATE) == 0 ||
          !(read_logic() || read_code() || read_special()))
        write(typed_[at_++]);
    }
    end_run();
    if (!valid_ || !open_.empty()) return std::nullopt;
    const Units result = encode(written_, text_.encoding);
    if ((replacement_.flags & SKF_KEEP_CASE) == 0) return result;
    return encode(with_case_kept(decode(result), text_of(match_.range), turkic_), text_.encoding);
  }

 private:
  struct Condition {
    bool is_taken;  // The branch that is being read.
    bool is_last;
  };

  CodePoints text_of(skf_range range) const {
    Units part = text_;
    part.bytes = range.start == UINT64_MAX
                     ? ""
                     : text_.bytes.substr(range.start * part.unit_bytes(),
                                          (range.end - range.start) * part.unit_bytes());
    return decode(part);
  }

  bool is_taken() const {
    return std::ranges::all_of(open_, [](Condition open) { return open.is_taken; });
  }

  bool read_logic() {
    static const std::regex kLogic(
        R"(\$\{(\w+):([-+])|\\(?:k<|g<(?=\w+>))(?:(\w+)>)?|\$\{#(?:(?::(-?\d+)(?::(-?\d+))?)?(\}))?|\\([:}])|([:}]))");
    std::smatch found;
    if (!std::regex_search(ascii_.cbegin() + static_cast<ptrdiff_t>(at_), ascii_.cend(), found,
                           kLogic, std::regex_constants::match_continuous) ||
        ((found[7].matched || found[8].matched) && open_.empty()) ||
        (found[8] == ":" && open_.back().is_last))
      return false;
    at_ += static_cast<size_t>(found.length());
    if (found[7].matched) {
      write(found.str(7)[0]);
    } else if (found[8] == ":") {
      open_.back() = {!open_.back().is_taken, true};
    } else if (found[8] == "}") {
      open_.pop_back();
    } else if (found.str().starts_with("${#")) {
      valid_ = valid_ && found[6].matched;
      write_number(found[4].matched ? found.str(4) : "1", found[5].matched ? found.str(5) : "1");
    } else {
      const std::string name = found.str(1) + found.str(3);
      const uint64_t number = std::strtoull(name.c_str(), nullptr, 10);
      valid_ = valid_ && !name.empty() && std::ranges::all_of(name, isdigit) &&
               number <= match_.groups.size();
      const skf_range group = valid_ && number != 0 ? match_.groups[number - 1] : match_.range;
      if (found[2] != "+" && is_taken()) append(run_, text_of(group));
      if (found[2].matched)
        open_.push_back({(group.start != UINT64_MAX) == (found[2] == "+"), found[2] == "-"});
      valid_ = valid_ && open_.size() <= 32;
    }
    after_cr_ = false;
    return true;
  }

  void write_number(const std::string& first, const std::string& step) {
    errno = 0;
    const int64_t number =
        std::strtoll(first.c_str(), nullptr, 10) +
        std::strtoll(step.c_str(), nullptr, 10) * static_cast<int64_t>(replacement_.numbered);
    valid_ = valid_ && errno == 0;
    std::string digits = std::to_string(number).substr(number < 0 ? 1 : 0);
    const std::string written = first.substr(first[0] == '-' ? 1 : 0);
    while (written[0] == '0' && digits.size() < written.size()) digits.insert(0, "0");
    for (const char c : (number < 0 ? "-" : "") + digits) write(c);
  }

  // The number that a code such as \x41 stands for, if one comes next.
  std::optional<int64_t> take_code() {
    static const std::regex kCode(
        R"(\\(?:x\{([0-9a-fA-F]{1,8})\}|x([0-9a-fA-F]{2})|u([0-9a-fA-F]{4})))");
    std::smatch found;
    if (!std::regex_search(ascii_.cbegin() + static_cast<ptrdiff_t>(at_), ascii_.cend(), found,
                           kCode, std::regex_constants::match_continuous))
      return std::nullopt;
    at_ += static_cast<size_t>(found.length());
    return std::stoll(found.str(1) + found.str(2) + found.str(3), nullptr, 16);
  }

  bool read_code() {
    if (typed_[at_] == '\\' && at_ + 1 < typed_.size() && typed_[at_ + 1] > 0 &&
        typed_[at_ + 1] < 0x80 && ispunct(typed_[at_ + 1]) != 0) {
      write(typed_[at_ + 1]);
      at_ += 2;
      return true;
    }
    std::optional<int64_t> value = take_code();
    if (!value) return false;
    if (*value >= 0xD800 && *value < 0xDC00) {
      const int64_t trail = take_code().value_or(0);
      if (trail >= 0xDC00 && trail < 0xE000) value = U16_GET_SUPPLEMENTARY(*value, trail);
    }
    valid_ = valid_ && *value <= 0x10FFFF && !ill_formed(static_cast<int32_t>(*value));
    if (valid_) write(static_cast<int32_t>(*value));
    return true;
  }

  bool read_special() {
    static const std::regex kSpecial(
        R"(\$(\d+)|\$\+?\{(\w+)\}|\$<(\w+)>|\\(\d)|\\u\{([0-9a-fA-F]{1,6})\}|\$([$&])|\\([nrtULEul]))");
    std::smatch found;
    if (!std::regex_search(ascii_.cbegin() + static_cast<ptrdiff_t>(at_), ascii_.cend(), found,
                           kSpecial, std::regex_constants::match_continuous))
      return false;
    std::string name =
        found.str(1) + found.str(2) + found.str(3) + found.str(4) + (found[6] == "&" ? "0" : "");
    const auto number = [&] {
      return std::ranges::all_of(name, isdigit) ? std::strtoull(name.c_str(), nullptr, 10)
                                                : ULLONG_MAX;
    };
    at_ += static_cast<size_t>(found.length());
    for (; found[1].matched && name.size() > 1 && number() > match_.groups.size(); --at_)
      name.pop_back();
    const char letter = (found.str(6) + found.str(7) + ' ')[0];
    const auto value = static_cast<int32_t>(std::strtol(found.str(5).c_str(), nullptr, 16));
    if (!name.empty()) {
      valid_ = valid_ && number() <= match_.groups.size();
      if (valid_ && is_taken())
        append(run_, text_of(number() == 0 ? match_.range : match_.groups[number() - 1]));
      after_cr_ = false;
    } else if (found[5].matched && value <= 0x10FFFF && !ill_formed(value)) {
      write(value);
    } else if (found[5].matched) {
      at_ -= static_cast<size_t>(found.length()) - 2;
      change_case('u');
    } else if (std::string_view("ULEul").find(letter) != std::string_view::npos) {
      change_case(letter);
    } else {
      write(letter == 'n' ? '\n' : letter == 'r' ? '\r' : letter == 't' ? '\t' : letter);
    }
    return true;
  }

  void write(int32_t c) {
    const bool ends_line = c == '\n' && !after_cr_ && replacement_.line_end.length() != 0;
    const bool foreign = ill_formed(c) && replacement_.text.encoding != text_.encoding;
    if (is_taken())
      append(run_, ends_line ? decode(replacement_.line_end) : CodePoints{foreign ? 0xFFFD : c});
    after_cr_ = c == '\r';
  }

  void change_case(char letter) {
    if (!is_taken()) return;
    end_run();
    (letter == 'u' || letter == 'l' ? next_ : mode_) = letter;
  }

  void end_run() {
    run_ = decode(encode(run_, text_.encoding));
    CodePoints changed = in_case(run_, mode_, turkic_);
    if (next_ != 0 && !run_.empty()) {
      changed.erase(changed.begin(),
                    changed.begin() + std::ssize(in_case({run_[0]}, mode_, turkic_)));
      append(written_, in_case({run_[0]}, std::exchange(next_, 0), turkic_));
    }
    append(written_, changed);
    run_.clear();
  }

  const Replacement& replacement_;
  bool turkic_;
  const Units& text_;
  const Match& match_;
  CodePoints typed_;
  std::string ascii_;
  size_t at_ = 0;
  bool valid_ = true;
  bool after_cr_ = false;
  char mode_ = 'E';
  char next_ = 0;
  std::vector<Condition> open_;
  CodePoints run_;
  CodePoints written_;
};

}  // namespace

std::optional<Units> reference_new_text(const Replacement& replacement, bool turkic,
                                        const Units& text, const Match& match) {
  return Expansion(replacement, turkic, text, match).expand();
}

}  // namespace test
