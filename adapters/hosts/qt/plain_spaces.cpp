#include "plain_spaces.hpp"

#include <algorithm>

namespace skipfind {

bool wants_plain_spaces(std::u16string_view needle, uint32_t flags) {
  const auto has = [&](std::u16string_view part) { return needle.find(part) != needle.npos; };
  if (!has(u" ") || has(u"\u00A0")) return false;
  const bool has_codes = (flags & (SKF_REGEX | SKF_ESCAPES)) != 0 && has(u"\\");
  if (has_codes && (has(u"A0") || has(u"a0"))) return false;
  if ((flags & SKF_REGEX) == 0) return true;
  // A class such as [^ -~] means just the code points that it names.
  bool is_in_class = false;
  for (size_t at = 0; at < needle.size(); ++at) {
    if (needle[at] == u'[' || needle[at] == u']') is_in_class = needle[at] == u'[';
    if (needle[at] == u'\\' && at + 1 < needle.size()) ++at;
    if (needle[at] == u' ' && !is_in_class) return true;
  }
  return false;
}

skf_text PlainSpaces::over(const skf_text& exact) {
  exact_ = exact;
  return {sizeof(skf_text), SKF_UTF16, exact.length, this, read};
}

int32_t PlainSpaces::read(void* host, uint64_t offset, uint32_t direction, skf_span* spans,
                          uint32_t capacity) {
  auto& self = *static_cast<PlainSpaces*>(host);
  const int32_t count = self.exact_.read(self.exact_.host, offset, direction, spans, capacity);
  if (count < 1) return count;
  const skf_span nearest =
      *std::find_if(spans, spans + count - 1, [](skf_span span) { return span.length != 0; });
  const size_t length = std::min(nearest.length, self.piece_.size());
  const char16_t* first = static_cast<const char16_t*>(nearest.data) +
                          (direction == SKF_FORWARD ? 0 : nearest.length - length);
  std::replace_copy(first, first + length, self.piece_.begin(), kNoBreakSpace, u' ');
  spans[0] = {self.piece_.data(), length};
  return 1;
}

}  // namespace skipfind
