#include "unicode/break_oracle.hpp"

#include <unicode/ubrk.h>

#include <atomic>
#include <cerrno>
#include <memory>
#include <string_view>
#include <utility>

#include "base/error.hpp"
#include "text/utf.hpp"
#include "unicode/icu.hpp"

namespace skf::unicode {
namespace {

text::Encoded<char16_t> encode_for_icu(char32_t code_point) {
  return text::Encoded<char16_t>(text::is_scalar_value(code_point) ? code_point : 0xFFFD);
}

// A break iterator that runs out of memory says nothing and gives a different answer. The only
// trace is what malloc leaves in errno.
template <class Call>
void call_icu(Call call) {
  UErrorCode status = U_ZERO_ERROR;
  errno = 0;
  call(&status);
  require(errno != ENOMEM, SKF_ERROR_MEMORY);
  check_icu(status);
}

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
    // room.
    if (!words) return;
    for (const std::u16string_view word :
         {u"日本語です", u"ภาษาไทย", u"ພາສາລາວ", u"ភាសាខ្មែរ", u"မြန်မာစာ", u"한국어"}) {
      ask(word, 2);
    }
  }

  bool is_boundary(const BreakContext& context) {
    for (const Answer& answer : recent_) {
      if (answer.context == context) return answer.boundary;
    }
    const std::u16string_view text(context.units_.data() + context.start_,
                                   static_cast<size_t>(context.end_ - context.start_));
    require_room(kRoomToAskBytes);
    const bool boundary = ask(text, BreakContext::kEdge - context.start_);
    recent_[asked_++ % recent_.size()] = {context, boundary};
    return boundary;
  }

 private:
  // A dictionary takes a few arrays, each with an integer for every code point.
  static constexpr size_t kRoomToAskBytes = 16384;

  struct Answer {
    BreakContext context;
    bool boundary = false;
  };

  bool ask(std::u16string_view text, int32_t edge) {
    bool boundary = false;
    call_icu([&](UErrorCode* status) {
      ubrk_setText(iterator_.getAlias(), text.data(), static_cast<int32_t>(text.size()), status);
      boundary = U_SUCCESS(*status) != 0 && ubrk_isBoundary(iterator_.getAlias(), edge) != 0;
    });
    return boundary;
  }

  icu::LocalUBreakIteratorPointer iterator_;
  // Repetitive text, where candidates are densest, asks the same few questions over and over.
  std::array<Answer, 8> recent_;
  size_t asked_ = 0;
};

namespace {

// Iterators that no search is using. Opening one takes far longer than a find-next.
class Spares {
 public:
  Spares() = default;
  Spares(const Spares&) = delete;
  Spares& operator=(const Spares&) = delete;
  ~Spares() {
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

}  // namespace

BreakOracle::~BreakOracle() { spares_by_kind[static_cast<size_t>(kind_)].put(iterator_); }

bool BreakOracle::is_boundary(const BreakContext& context) {
  if (iterator_ == nullptr) iterator_ = spares_by_kind[static_cast<size_t>(kind_)].take();
  // Held apart, so that one that fails is closed and not used again.
  std::unique_ptr<BreakIterator> in_use(std::exchange(iterator_, nullptr));
  if (!in_use) in_use = std::make_unique<BreakIterator>(kind_);
  const bool boundary = in_use->is_boundary(context);
  iterator_ = in_use.release();
  return boundary;
}

}  // namespace skf::unicode
