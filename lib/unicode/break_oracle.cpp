#include "unicode/break_oracle.hpp"

#include <unicode/ubrk.h>

#include <cerrno>
#include <string_view>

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

bool ask(UBreakIterator* iterator, std::u16string_view text, int32_t edge) {
  bool boundary = false;
  call_icu([&](UErrorCode* status) {
    ubrk_setText(iterator, text.data(), static_cast<int32_t>(text.size()), status);
    boundary = U_SUCCESS(*status) != 0 && ubrk_isBoundary(iterator, edge) != 0;
  });
  return boundary;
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

struct BreakOracle::State {
  struct Answer {
    BreakContext context;
    bool boundary = false;
  };

  icu::LocalUBreakIteratorPointer iterator;
  // Repetitive text, where candidates are densest, asks the same few questions over and over.
  std::array<Answer, 8> recent;
  size_t asked = 0;
};

void BreakOracle::Close::operator()(State* state) const { delete state; }

bool BreakOracle::is_boundary(const BreakContext& context) {
  if (!state_) {
    keep_icu_loaded();
    std::unique_ptr<State, Close> opened(new State);
    call_icu([&](UErrorCode* status) {
      opened->iterator.adoptInstead(
          ubrk_open(kind_ == Kind::kWord ? UBRK_WORD : UBRK_CHARACTER, "", nullptr, 0, status));
    });
    // An iterator takes up the Japanese dictionary only on meeting a letter that it is sure needs
    // it. Until then it cuts some text differently, so its answers would depend on their order.
    if (kind_ == Kind::kWord) ask(opened->iterator.getAlias(), u"日本語です", 2);
    state_ = std::move(opened);
  }
  for (const State::Answer& answer : state_->recent) {
    if (answer.context == context) return answer.boundary;
  }
  const std::u16string_view text(context.units_.data() + context.start_,
                                 static_cast<size_t>(context.end_ - context.start_));
  const bool boundary =
      ask(state_->iterator.getAlias(), text, BreakContext::kEdge - context.start_);
  state_->recent[state_->asked++ % state_->recent.size()] = {context, boundary};
  return boundary;
}

}  // namespace skf::unicode
