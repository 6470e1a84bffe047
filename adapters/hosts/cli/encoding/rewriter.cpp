#include "encoding/rewriter.hpp"

#include <unicode/utf16.h>

#include <array>
#include <cstdio>
#include <deque>
#include <map>
#include <stdexcept>
#include <utility>

#include "encoding/decoding.hpp"
#include "utf8.hpp"

namespace cli {
namespace {

class Encoder {
 public:
  explicit Encoder(const std::string& encoding)
      : encoding_(encoding),
        converter_(open_converter(encoding)),
        corrections_(Corrections::of(encoding)) {
    // ICU's own callback for stopping lets invisible characters vanish.
    const UConverterFromUCallback stop = [](auto... /*arguments*/) {};
    UErrorCode status = U_ZERO_ERROR;
    ucnv_setFromUCallBack(converter_.getAlias(), stop, nullptr, nullptr, nullptr, &status);
  }

  // `text` is one code point, or none to end the text.
  void encode(std::string_view text, std::string& bytes) {
    const CodePoint code_point = text.empty() ? CodePoint{0, 0} : code_point_at(text, 0);
    std::array<char16_t, 2> units{};
    size_t size = 0;
    if (!text.empty()) {
      const std::optional<int32_t> value = corrections_.for_converter(code_point.value);
      if (!value || code_point.is_stray()) refuse(text, code_point);
      U16_APPEND_UNSAFE(units, size, *value);
    }
    const char16_t* source = units.data();
    std::array<char, 64> buffer;
    char* target = buffer.data();
    UErrorCode status = U_ZERO_ERROR;
    ucnv_fromUnicode(converter_.getAlias(), &target, buffer.data() + buffer.size(), &source,
                     source + size, nullptr, static_cast<UBool>(text.empty()), &status);
    if (U_FAILURE(status) != 0) refuse(text, code_point);
    bytes.append(buffer.data(), target);
  }

 private:
  [[noreturn]] void refuse(std::string_view text, CodePoint code_point) const {
    std::array<char, 16> number{};
    std::snprintf(number.data(), number.size(), "U+%04X", static_cast<unsigned>(code_point.value));
    throw std::runtime_error(encoding_ + " cannot hold " +
                             (code_point.is_stray()
                                  ? "a byte that is not valid"
                                  : std::string(text) + " (" + number.data() + ")"));
  }

  std::string encoding_;
  icu::LocalUConverterPointer converter_;
  const Corrections& corrections_;
};

template <class Use>
void each_code_point(std::string_view text, Use use) {
  while (!text.empty()) {
    const size_t bytes = code_point_at(text, 0).bytes;
    use(text.substr(0, bytes));
    text.remove_prefix(bytes);
  }
}

class Utf8Rewriter : public Rewriter {
 public:
  explicit Utf8Rewriter(Write write) : write_(std::move(write)) {}

  void keep(std::string_view text) override { write_(text); }
  void replace(std::string_view /*old_text*/, const NewText& new_text) override {
    write_(new_text.text);
  }

 private:
  Write write_;
};

// Copies the file's own bytes, since a code page can have two spellings of one character.
class SplicingRewriter : public Rewriter {
 public:
  SplicingRewriter(const Encoding& encoding, Write write)
      : write_(std::move(write)),
        converter_(open_converter(encoding.name)),
        encoder_(encoding.declared.value_or(encoding.name)) {}

  void add_source(std::string_view bytes) override {
    source_.erase(0, std::exchange(taken_, 0)).append(bytes);
  }

  void keep(std::string_view text) override { write_(take(count_code_points(text))); }

  void replace(std::string_view old_text, const NewText& new_text) override {
    const std::vector<Spelled> old = take_characters(old_text);
    // For each character, where groups put it and how it was spelled. A change of case can move it.
    std::map<std::string_view, std::deque<std::pair<size_t, const Spelled*>>> carried;
    bool has_moved = false;
    for (const auto& [from, at] : new_text.copies()) {
      const std::string_view copied = old_text.substr(from.start, from.end - from.start);
      has_moved |= at > new_text.text.size() || !new_text.text.substr(at).starts_with(copied);
      for (auto one = std::ranges::lower_bound(old, from.start, {}, &Spelled::offset);
           one != old.end() && one->offset + one->text.size() <= from.end; ++one)
        carried[first_code_point(one->text)].emplace_back(at + one->offset - from.start, &*one);
    }
    std::string bytes;
    for (size_t at = 0; at < new_text.text.size();) {
      const std::string_view rest = new_text.text.substr(at);
      auto& waiting = carried[first_code_point(rest)];
      if (waiting.empty() || (waiting.front().first != at && !has_moved) ||
          !rest.starts_with(waiting.front().second->text)) {
        encoder_.encode(first_code_point(rest), bytes);
        at += first_code_point(rest).size();
        continue;
      }
      encoder_.encode({}, bytes);
      bytes += waiting.front().second->bytes;
      at += waiting.front().second->text.size();
      waiting.pop_front();
    }
    encoder_.encode({}, bytes);
    write_(bytes);
  }

 private:
  // A character of the file, which is at times two code points.
  struct Spelled {
    size_t offset;  // In the old text.
    std::string_view text;
    std::string_view bytes;
  };

  static std::string_view first_code_point(std::string_view text) {
    return text.substr(0, code_point_at(text, 0).bytes);
  }

  std::vector<Spelled> take_characters(std::string_view old_text) {
    std::vector<Spelled> characters;
    each_code_point(old_text, [&](std::string_view text) {
      const std::string_view bytes = take(1);
      if (!bytes.empty()) {
        characters.push_back({static_cast<size_t>(text.data() - old_text.data()), text, bytes});
      } else if (!characters.empty()) {
        Spelled& last = characters.back();
        last.text = old_text.substr(last.offset, last.text.size() + text.size());
      }
    });
    return characters;
  }

  // The bytes of the next code points.
  std::string_view take(size_t code_points) {
    const char* const start = source_.data() + taken_;
    const char* end = start;
    for (; code_points > 0; --code_points) {
      UErrorCode status = U_ZERO_ERROR;
      ucnv_getNextUChar(converter_.getAlias(), &end, source_.data() + source_.size(), &status);
    }
    taken_ += static_cast<size_t>(end - start);
    return {start, end};
  }

  Write write_;
  icu::LocalUConverterPointer converter_;
  Encoder encoder_;
  std::string source_;
  size_t taken_ = 0;
};

// Where what a byte means depends on earlier ones, no part can be swapped for another. So all is
// encoded anew, provided that this gives the file's own bytes when nothing is replaced.
class ReencodingRewriter : public Rewriter {
 public:
  ReencodingRewriter(const std::string& encoding, Write write)
      : encoding_(encoding),
        write_(std::move(write)),
        old_encoder_(encoding),
        new_encoder_(encoding) {}

  void add_source(std::string_view bytes) override {
    source_.erase(0, std::exchange(taken_, 0)).append(bytes);
  }

  void keep(std::string_view text) override { replace(text, {text, {}}); }

  void replace(std::string_view old_text, const NewText& new_text) override {
    std::string old_bytes;
    std::string new_bytes;
    each_code_point(old_text, [&](std::string_view text) { old_encoder_.encode(text, old_bytes); });
    each_code_point(new_text.text,
                    [&](std::string_view text) { new_encoder_.encode(text, new_bytes); });
    expect(source_.compare(taken_, old_bytes.size(), old_bytes) == 0);
    taken_ += old_bytes.size();
    write_(new_bytes);
  }

  void finish() override {
    std::string old_bytes;
    std::string new_bytes;
    old_encoder_.encode({}, old_bytes);
    new_encoder_.encode({}, new_bytes);
    expect(source_.substr(taken_) == old_bytes);
    write_(new_bytes);
  }

 private:
  void expect(bool same_bytes) const {
    if (same_bytes) return;
    throw std::runtime_error("this " + encoding_ + " cannot be written back byte for byte");
  }

  std::string encoding_;
  Write write_;
  Encoder old_encoder_;
  Encoder new_encoder_;
  std::string source_;
  size_t taken_ = 0;
};

}  // namespace

bool is_unicode(const std::string& encoding) {
  const UConverterType type = ucnv_getType(open_converter(encoding).getAlias());
  return type >= UCNV_UTF8 && type <= UCNV_UTF32_LittleEndian;
}

std::unique_ptr<Rewriter> Rewriter::create(const Encoding& encoding, Write write) {
  if (is_utf8(encoding.name)) return std::make_unique<Utf8Rewriter>(std::move(write));
  const UConverterType type = ucnv_getType(open_converter(encoding.name).getAlias());
  if (type <= UCNV_UTF32_LittleEndian || type == UCNV_US_ASCII) {
    return std::make_unique<SplicingRewriter>(encoding, std::move(write));
  }
  return std::make_unique<ReencodingRewriter>(encoding.name, std::move(write));
}

}  // namespace cli
