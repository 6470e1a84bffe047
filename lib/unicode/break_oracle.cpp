#include "unicode/break_oracle.hpp"

#include <unicode/ubrk.h>
#include <unicode/uscript.h>
#include <unicode/utf16.h>

#include <algorithm>
#include <atomic>
#include <cerrno>
#include <memory>
#include <string_view>
#include <utility>

#include "base/error.hpp"
#include "text/utf.hpp"
#include "unicode/icu.hpp"

#if defined(__EMSCRIPTEN__)
// The WebAssembly module imports this, and leaves out the dictionaries, which are most of ICU's
// data. It gives 1 or 0, or -1 where JavaScript has no Intl.Segmenter.
extern "C" int32_t skipfind_is_word_boundary(const char16_t* text, size_t length, int32_t edge);
#endif

namespace skf::unicode {
namespace {

// For text whose dictionary ICU lacks.
bool ask_the_system([[maybe_unused]] std::u16string_view text, [[maybe_unused]] int32_t edge) {
#if defined(__EMSCRIPTEN__)
  const int32_t answer = skipfind_is_word_boundary(text.data(), text.size(), edge);
  if (answer >= 0) return answer != 0;
#endif
  throw Error{SKF_ERROR_UNSUPPORTED};
}

text::Encoded<char16_t> encode_for_icu(char32_t code_point) {
  return text::Encoded<char16_t>(text::is_scalar_value(code_point) ? code_point : 0xFFFD);
}

struct Dictionary {
  std::array<UScriptCode, 3> scripts;
  std::u16string_view words;  // Without the dictionary, ICU takes them for one.
};

constexpr Dictionary kDictionaries[] = {
    {{USCRIPT_HAN, USCRIPT_HIRAGANA, USCRIPT_KATAKANA}, u"我们是朋友"},
    {{USCRIPT_THAI}, u"ฉันรักภาษาไทย"},
    {{USCRIPT_LAO}, u"ຂ້ອຍຮັກພາສາລາວ"},
    {{USCRIPT_KHMER}, u"ខ្ញុំស្រឡាញ់អ្នក"},
    {{USCRIPT_MYANMAR}, u"ကျွန်တော်ကျောင်းသွားတယ်"}};

}  // namespace

void BreakContext::prepend(char32_t code_point) {
  const auto encoded = encode_for_icu(code_point);
  start_ -= static_cast<int32_t>(encoded.size());
  std::copy(encoded.begin(), encoded.end(), units_.data() + start_);
}

void BreakContext::append(char32_t code_point) {
  for (const char16_t unit : encode_for_icu(code_point)) units_[end_++] = unit;
}

class BreakIterator {
 public:
  explicit BreakIterator(BreakOracle::Kind kind) {
    prepare_for_icu();
    const bool words = kind == BreakOracle::Kind::kWord;
    call_icu([&](UErrorCode* status) {
      iterator_.adoptInstead(ubrk_open(words ? UBRK_WORD : UBRK_CHARACTER, "", nullptr, 0, status));
    });
    // An iterator takes up a dictionary only on meeting a letter that it is sure needs it, and
    // until then cuts some Japanese differently. Loading them all now also does so while there is
    // room, and shows which a trimmed ICU lacks.
    if (!words) return;
    for (const Dictionary& dictionary : kDictionaries) {
      if (!cuts(dictionary.words)) missing_.push_back(&dictionary);
    }
    ask(u"한국어", 2);
  }

  bool is_boundary(const BreakContext& context) {
    for (const Answer& answer : recent_) {
      if (answer.context == context) return answer.boundary;
    }
    const std::u16string_view text(context.units_.data() + context.start_,
                                   static_cast<size_t>(context.end_ - context.start_));
    const int32_t edge = BreakContext::kEdge - context.start_;
    require_room(kRoomToAskBytes);
    const bool can_ask = missing_.empty() || !needs_what_is_missing(text, edge);
    const bool boundary = can_ask ? ask(text, edge) : ask_the_system(text, edge);
    recent_[asked_++ % recent_.size()] = {context, boundary};
    return boundary;
  }

  // An iterator that is refused memory says nothing, and gives a different answer. The only trace
  // is in errno, but malloc also leaves that set when its first way fails and its second succeeds.
  bool may_have_lacked_memory() const { return saw_enomem_; }
  void trust() { saw_enomem_ = false; }

 private:
  // A dictionary takes a few arrays, each with an integer for every code point.
  static constexpr size_t kRoomToAskBytes = 16384;

  struct Answer {
    BreakContext context;
    bool boundary = false;
  };

  template <class Call>
  void call_icu(Call call) {
    UErrorCode status = U_ZERO_ERROR;
    errno = 0;
    call(&status);
    saw_enomem_ = saw_enomem_ || errno == ENOMEM;
    // ICU reports data that it had no memory to load as missing.
    require(!saw_enomem_ || U_SUCCESS(status) != 0, SKF_ERROR_MEMORY);
    check_icu(status);
  }

  bool cuts(std::u16string_view text) {
    ask(text, 0);
    int32_t first_end = 0;
    call_icu([&](UErrorCode*) { first_end = ubrk_following(iterator_.getAlias(), 0); });
    return first_end < static_cast<int32_t>(text.size());
  }

  bool needs_what_is_missing(std::u16string_view text, int32_t edge) const {
    UChar32 before = 0;
    UChar32 after = 0;
    U16_GET_UNSAFE(text, edge - 1, before);
    U16_GET_UNSAFE(text, edge, after);
    const auto is_at_edge = [&](UScriptCode script) {
      return script != USCRIPT_COMMON &&
             (uscript_hasScript(before, script) != 0 || uscript_hasScript(after, script) != 0);
    };
    return std::ranges::any_of(missing_, [&](const Dictionary* dictionary) {
      return std::ranges::any_of(dictionary->scripts, is_at_edge);
    });
  }

  bool ask(std::u16string_view text, int32_t edge) {
    bool boundary = false;
    call_icu([&](UErrorCode* status) {
      ubrk_setText(iterator_.getAlias(), text.data(), static_cast<int32_t>(text.size()), status);
      boundary = U_SUCCESS(*status) != 0 && ubrk_isBoundary(iterator_.getAlias(), edge) != 0;
    });
    return boundary;
  }

  icu::LocalUBreakIteratorPointer iterator_;
  std::vector<const Dictionary*> missing_;
  bool saw_enomem_ = false;
  // Repetitive text, where candidates are densest, asks the same few questions over and over.
  std::array<Answer, 8> recent_;
  size_t asked_ = 0;
};

namespace {

// Iterators that no search is using. Opening one takes far longer than a find-next.
class Spares {
 public:
  void clear() {
    for (auto& slot : slots_) delete slot.exchange(nullptr);
  }

  BreakIterator* take() {
    for (auto& slot : slots_) {
      if (BreakIterator* spare = slot.exchange(nullptr)) return spare;
    }
    return nullptr;
  }

  void put(BreakIterator* iterator) {
    for (auto& slot : slots_) {
      if (iterator != nullptr) iterator = slot.exchange(iterator);
    }
    delete iterator;
  }

 private:
  std::array<std::atomic<BreakIterator*>, 4> slots_{};
};

std::array<Spares, 2> spares_by_kind;
std::atomic<size_t> leases{0};

}  // namespace

BreakLease::BreakLease() { ++leases; }

BreakLease::~BreakLease() {
  if (--leases != 0) return;
  for (Spares& spares : spares_by_kind) spares.clear();
}

bool BreakLease::any_lives() { return leases != 0; }

BreakOracle::~BreakOracle() { spares_by_kind[static_cast<size_t>(kind_)].put(iterator_); }

bool BreakOracle::is_boundary(const BreakContext& context) {
  if (iterator_ == nullptr) iterator_ = spares_by_kind[static_cast<size_t>(kind_)].take();
  // Held apart, so that one that fails is closed and not used again.
  std::unique_ptr<BreakIterator> in_use(std::exchange(iterator_, nullptr));
  if (!in_use) in_use = std::make_unique<BreakIterator>(kind_);
  bool boundary = !in_use->may_have_lacked_memory() && in_use->is_boundary(context);
  if (in_use->may_have_lacked_memory()) {
    // A new one is made only where there is ample room, so its answer stands.
    in_use = std::make_unique<BreakIterator>(kind_);
    boundary = in_use->is_boundary(context);
    in_use->trust();
  }
  iterator_ = in_use.release();
  return boundary;
}

}  // namespace skf::unicode
