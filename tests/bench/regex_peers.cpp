#include "regex_peers.hpp"

#define PCRE2_CODE_UNIT_WIDTH 16
#include <pcre2.h>
#include <re2/re2.h>
#include <unicode/unistr.h>
#include <unicode/uregex.h>

#include <memory>
#include <stdexcept>

namespace bench {
namespace {

PCRE2_SPTR units_of(std::u16string_view text) { return reinterpret_cast<PCRE2_SPTR>(text.data()); }

struct Compiled {
  explicit Compiled(std::u16string_view regex) {
    const std::shared_ptr<pcre2_compile_context> context(pcre2_compile_context_create(nullptr),
                                                         pcre2_compile_context_free);
    pcre2_set_newline(context.get(), PCRE2_NEWLINE_ANYCRLF);
    int error = 0;
    size_t offset = 0;
    code.reset(pcre2_compile(units_of(regex), regex.size(),
                             PCRE2_UTF | PCRE2_UCP | PCRE2_MULTILINE | PCRE2_ALT_CIRCUMFLEX, &error,
                             &offset, context.get()),
               pcre2_code_free);
    if (!code || pcre2_jit_compile(code.get(), PCRE2_JIT_COMPLETE) != 0)
      throw std::runtime_error("PCRE2 could not compile a regex");
    match.reset(pcre2_match_data_create_from_pattern(code.get(), nullptr), pcre2_match_data_free);
  }

  std::shared_ptr<pcre2_code> code;
  std::shared_ptr<pcre2_match_data> match;
};

}  // namespace

Job pcre2_regex(std::u16string_view regex, std::u16string_view text) {
  return [peer = Compiled(regex), text] {
    const size_t* found = pcre2_get_ovector_pointer(peer.match.get());
    uint64_t count = 0;
    for (size_t at = 0; pcre2_jit_match(peer.code.get(), units_of(text), text.size(), at, 0,
                                        peer.match.get(), nullptr) > 0;
         at = found[1])
      ++count;
    return count;
  };
}

Job pcre2_replace_all(std::u16string_view regex, std::u16string_view replacement,
                      std::u16string_view text) {
  return [peer = Compiled(regex), replacement, text,
          out = std::vector<PCRE2_UCHAR>(2 * text.size())]() mutable {
    size_t length = out.size();
    pcre2_substitute(peer.code.get(), units_of(text), text.size(), 0,
                     PCRE2_SUBSTITUTE_GLOBAL | PCRE2_NO_UTF_CHECK, peer.match.get(), nullptr,
                     units_of(replacement), replacement.size(), out.data(), &length);
    return length;
  };
}

Job icu_regex(std::u16string_view regex, std::u16string_view text) {
  UErrorCode status = U_ZERO_ERROR;
  const std::shared_ptr<URegularExpression> peer(
      uregex_open(regex.data(), static_cast<int32_t>(regex.size()), UREGEX_MULTILINE, nullptr,
                  &status),
      uregex_close);
  uregex_setText(peer.get(), text.data(), static_cast<int32_t>(text.size()), &status);
  if (U_FAILURE(status) != 0) return nullptr;
  return [peer] {
    UErrorCode result = U_ZERO_ERROR;
    uregex_reset(peer.get(), 0, &result);
    uint64_t count = 0;
    while (uregex_findNext(peer.get(), &result) != 0) ++count;
    return count;
  };
}

Job re2_regex(std::u16string_view regex, std::string_view text) {
  std::string source = "(?m)";
  icu::UnicodeString(regex.data(), static_cast<int32_t>(regex.size())).toUTF8String(source);
  const auto peer = std::make_shared<RE2>(source, RE2::Quiet);
  if (!peer->ok()) return nullptr;
  return [peer, text] {
    uint64_t count = 0;
    re2::StringPiece found;
    for (size_t at = 0;
         peer->Match({text.data(), text.size()}, at, text.size(), RE2::UNANCHORED, &found, 1);
         ++count) {
      at = static_cast<size_t>(found.data() - text.data()) + found.size();
    }
    return count;
  };
}

}  // namespace bench
