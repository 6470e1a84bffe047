// PCRE2's JIT as an editor would drive it to find the same matches as skipfind.
#define PCRE2_CODE_UNIT_WIDTH 0
#include <pcre2.h>

#include <memory>
#include <stdexcept>

#include "regex_peers.hpp"
#include "texts.hpp"

namespace bench {
namespace {

constexpr uint32_t kOptions = PCRE2_UTF | PCRE2_UCP | PCRE2_MULTILINE | PCRE2_ALT_CIRCUMFLEX;
constexpr size_t kStackBytes = size_t{256} << 20;

// PCRE2 has a set of functions for each width, and only macros can choose among them. The result
// finds the first match from an offset, and returns its start and end, or else null.
#define DEFINE_MATCHER(bits, View)                                                            \
  auto matcher_for(View regex, bool caseless) {                                               \
    int error = 0;                                                                            \
    size_t offset = 0;                                                                        \
    const std::shared_ptr<pcre2_code_##bits> code(                                            \
        pcre2_compile_##bits(reinterpret_cast<PCRE2_SPTR##bits>(regex.data()), regex.size(),  \
                             kOptions | (caseless ? PCRE2_CASELESS : 0), &error, &offset,     \
                             nullptr),                                                        \
        pcre2_code_free_##bits);                                                              \
    if (!code || pcre2_jit_compile_##bits(code.get(), PCRE2_JIT_COMPLETE) != 0)               \
      throw std::logic_error("PCRE2 could not compile a regex");                              \
    const std::shared_ptr<pcre2_match_data_##bits> data(                                      \
        pcre2_match_data_create_from_pattern_##bits(code.get(), nullptr),                     \
        pcre2_match_data_free_##bits);                                                        \
    static auto* const context = [] {                                                         \
      auto* made = pcre2_match_context_create_##bits(nullptr);                                \
      pcre2_jit_stack_assign_##bits(                                                          \
          made, nullptr, pcre2_jit_stack_create_##bits(kStackBytes, kStackBytes, nullptr));   \
      return made;                                                                            \
    }();                                                                                      \
    const size_t* found = pcre2_get_ovector_pointer_##bits(data.get());                       \
    return [code, data, found](View text, size_t from) {                                      \
      const int status =                                                                      \
          pcre2_jit_match_##bits(code.get(), reinterpret_cast<PCRE2_SPTR##bits>(text.data()), \
                                 text.size(), from, 0, data.get(), context);                  \
      if (status < PCRE2_ERROR_NOMATCH) throw std::runtime_error("PCRE2 passed a limit");     \
      return status > 0 ? found : nullptr;                                                    \
    };                                                                                        \
  }
DEFINE_MATCHER(8, std::string_view)
DEFINE_MATCHER(16, std::u16string_view)

template <class Unit>
Job match_set(std::basic_string_view<Unit> regex, bool caseless, bool by_lines,
              std::basic_string_view<Unit> text, Compiling compiling) {
  // Finding the lines is not timed.
  std::vector<std::basic_string_view<Unit>> lines;
  for (size_t end = 0; by_lines && (end = text.find('\n')) != text.npos;
       text.remove_prefix(end + 1))
    lines.push_back(text.substr(0, end));
  lines.push_back(text);
  return [=, source = std::basic_string(regex), compiled = matcher_for(regex, caseless)] {
    const auto find = compiling == Compiling::kTimed ? matcher_for(source, caseless) : compiled;
    uint64_t count = 0;
    for (const auto line : lines) {
      size_t last_end = SIZE_MAX;
      const size_t* match = nullptr;
      for (size_t from = 0; from <= line.size() && (match = find(line, from)) != nullptr;) {
        count += match[1] != last_end ? 1 : 0;
        from = last_end = match[1];
        if (match[0] != match[1]) continue;
        do {
          ++from;
        } while (from < line.size() &&
                 (sizeof(Unit) == 1 ? (line[from] & 0xC0) == 0x80 : line[from] >> 10 == 0x37));
      }
    }
    return count;
  };
}

}  // namespace

Job pcre2_match_set(const std::string& regex, bool caseless, bool by_lines,
                    const std::u16string& text, Compiling compiling) {
  return match_set<char16_t>(from_utf8(regex, regex.size()).utf16, caseless, by_lines, text,
                             compiling);
}

Job pcre2_match_set(const std::string& regex, bool caseless, bool by_lines, const std::string& text,
                    Compiling compiling) {
  return match_set<char>(regex, caseless, by_lines, text, compiling);
}

}  // namespace bench
