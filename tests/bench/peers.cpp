#include "peers.hpp"

#define PCRE2_CODE_UNIT_WIDTH 0
#include <pcre2.h>
#include <unicode/ucol.h>
#include <unicode/usearch.h>

#include <QStringMatcher>
#include <array>
#include <cstring>
#include <numeric>
#include <stdexcept>

namespace bench {
namespace {

template <class Unit>
struct Pcre2Api;

#define DEFINE_PCRE2_API(Unit, bits)                                     \
  template <>                                                            \
  struct Pcre2Api<Unit> {                                                \
    using Code = pcre2_code_##bits;                                      \
    using Match = pcre2_match_data_##bits;                               \
    using Pointer = PCRE2_SPTR##bits;                                    \
    static constexpr auto compile = pcre2_compile_##bits;                \
    static constexpr auto jit_compile = pcre2_jit_compile_##bits;        \
    static constexpr auto jit_match = pcre2_jit_match_##bits;            \
    static constexpr auto free_code = pcre2_code_free_##bits;            \
    static constexpr auto create_match = pcre2_match_data_create_##bits; \
    static constexpr auto free_match = pcre2_match_data_free_##bits;     \
    static constexpr auto offsets = pcre2_get_ovector_pointer_##bits;    \
  }
DEFINE_PCRE2_API(char, 8);
DEFINE_PCRE2_API(char16_t, 16);

// `find` gives the end of the first match from an offset on, or 0.
template <class Find>
uint64_t count_by(Find find) {
  uint64_t count = 0;
  for (size_t offset = 0; (offset = find(offset)) != 0;) ++count;
  return count;
}

#ifdef __x86_64__
[[gnu::target_clones("avx512f", "avx2", "default")]]
#endif
uint64_t
fold_words(const void* data, size_t count) {
  // Independent lanes, so that only the memory sets the pace.
  std::array<uint64_t, 32> lanes{};
  for (size_t start = 0; start + lanes.size() <= count; start += lanes.size()) {
    for (size_t lane = 0; lane < lanes.size(); ++lane) {
      uint64_t word = 0;
      std::memcpy(&word, static_cast<const char*>(data) + (start + lane) * sizeof word,
                  sizeof word);
      lanes[lane] ^= word;
    }
  }
  return std::accumulate(lanes.begin(), lanes.end(), uint64_t{0});
}

}  // namespace

template <class Unit>
Pcre2<Unit>::Pcre2(std::basic_string_view<Unit> needle, bool caseless) {
  using Api = Pcre2Api<Unit>;
  int error = 0;
  size_t error_offset = 0;
  auto* code = Api::compile(reinterpret_cast<typename Api::Pointer>(needle.data()), needle.size(),
                            PCRE2_LITERAL | PCRE2_UTF | (caseless ? PCRE2_CASELESS : 0), &error,
                            &error_offset, nullptr);
  code_.reset(code, Api::free_code);
  if (code == nullptr || Api::jit_compile(code, PCRE2_JIT_COMPLETE) != 0) {
    throw std::runtime_error("PCRE2 could not compile a needle");
  }
  match_.reset(Api::create_match(1, nullptr), Api::free_match);
}

template <class Unit>
size_t Pcre2<Unit>::find(std::basic_string_view<Unit> text, size_t offset) const {
  using Api = Pcre2Api<Unit>;
  auto* match = static_cast<typename Api::Match*>(match_.get());
  const int found = Api::jit_match(static_cast<typename Api::Code*>(code_.get()),
                                   reinterpret_cast<typename Api::Pointer>(text.data()),
                                   text.size(), offset, 0, match, nullptr);
  return found > 0 ? Api::offsets(match)[1] : 0;
}

template <class Unit>
uint64_t Pcre2<Unit>::count(std::basic_string_view<Unit> text) const {
  return count_by([&](size_t offset) { return find(text, offset); });
}

template class Pcre2<char>;
template class Pcre2<char16_t>;

Job icu_usearch(std::u16string_view needle, std::u16string_view text) {
  UErrorCode status = U_ZERO_ERROR;
  const std::shared_ptr<UCollator> collator(ucol_open("", &status), ucol_close);
  ucol_setStrength(collator.get(), UCOL_PRIMARY);
  const auto kept = std::make_shared<std::u16string>(needle);
  const std::shared_ptr<UStringSearch> search(
      usearch_openFromCollator(kept->data(), static_cast<int32_t>(kept->size()), text.data(),
                               static_cast<int32_t>(text.size()), collator.get(), nullptr, &status),
      usearch_close);
  if (U_FAILURE(status) != 0) throw std::runtime_error(u_errorName(status));
  return [collator, kept, search] {
    UErrorCode result = U_ZERO_ERROR;
    uint64_t count = 0;
    for (int32_t at = usearch_first(search.get(), &result); at != USEARCH_DONE;
         at = usearch_next(search.get(), &result)) {
      ++count;
    }
    return count;
  };
}

Job qt_matcher(std::u16string_view needle, std::u16string_view text, bool caseless) {
  const QString pattern = QStringView(needle).toString();
  return [matcher = QStringMatcher(pattern, caseless ? Qt::CaseInsensitive : Qt::CaseSensitive),
          size = needle.size(), text] {
    return count_by([&](size_t offset) {
      const qsizetype at = matcher.indexIn(QStringView(text), static_cast<qsizetype>(offset));
      return at < 0 ? 0 : static_cast<size_t>(at) + size;
    });
  };
}

Job std_horspool(std::u16string_view needle, std::u16string_view text) {
  const auto kept = std::make_shared<std::u16string>(needle);
  return [kept, searcher = std::boyer_moore_horspool_searcher(kept->cbegin(), kept->cend()), text] {
    return count_by([&](size_t offset) {
      const auto [start, end] = searcher(text.data() + offset, text.data() + text.size());
      return start == end ? 0 : static_cast<size_t>(end - text.data());
    });
  };
}

Job glibc_memmem(std::string_view needle, std::string_view text) {
  return [kept = std::string(needle), text] {
    return count_by([&](size_t offset) {
      const auto* at = static_cast<const char*>(
          memmem(text.data() + offset, text.size() - offset, kept.data(), kept.size()));
      return at == nullptr ? 0 : static_cast<size_t>(at - text.data()) + kept.size();
    });
  };
}

Job plain_read(std::u16string_view text) {
  return [text] { return fold_words(text.data(), text.size() / 4); };
}

}  // namespace bench
