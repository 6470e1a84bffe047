#include "encoding/rewriter.hpp"

#include <algorithm>
#include <array>
#include <cstdio>
#include <deque>
#include <map>
#include <stdexcept>
#include <utility>

#include "utf8.hpp"

namespace cli {
namespace {

std::string_view first_code_point(std::string_view text) {
  return text.substr(0, code_point_at(text, 0).bytes);
}

class Utf8Rewriter : public Rewriter {
 public:
  explicit Utf8Rewriter(Sink& sink) : sink_(sink) {}

  void keep(std::string_view text) override { sink_.keep(text); }
  void replace(std::string_view old_text, const NewText& new_text) override {
    sink_.change(old_text, new_text.text);
  }

 private:
  Sink& sink_;
};

class ConvertingRewriter : public Rewriter {
 public:
  explicit ConvertingRewriter(const Encoding& encoding)
      : encoding_(encoding), encoder_("UTF-8", encoding.name), decoder_(encoding) {}

  void add_source(std::string_view bytes) override {
    source_.erase(0, std::exchange(taken_, 0)).append(bytes);
  }

 protected:
  const Encoding& encoding() const { return encoding_; }
  std::optional<std::string> encode(std::string_view text) { return encoder_.convert_all(text); }
  std::string_view decode(std::string_view bytes) { return decoder_.decode(bytes, true); }
  std::string_view source_left() const { return std::string_view(source_).substr(taken_); }
  std::string_view take(size_t bytes) {
    return std::string_view(source_).substr(std::exchange(taken_, taken_ + bytes), bytes);
  }

  // iconv drops some characters, and writes others as ones that look like them, so the bytes are
  // read back. ASCII is trusted as itself, since Shift_JIS reads the backslash back as a yen sign.
  std::string encode_new(std::string_view text) {
    if (auto bytes = encode(text); bytes && decode(*bytes) == text) return std::move(*bytes);
    std::string all;
    for (std::string_view one; !text.empty(); text.remove_prefix(one.size())) {
      one = first_code_point(text);
      const std::optional<std::string> bytes = encode(one);
      if (!bytes || (decode(*bytes) != one && *bytes != one)) refuse(one);
      all += *bytes;
    }
    return all;
  }

  [[noreturn]] void give_up() const {
    throw std::runtime_error("this " + encoding_.name + " cannot be written back byte for byte");
  }

 private:
  [[noreturn]] void refuse(std::string_view one) const {
    const CodePoint code_point = code_point_at(one, 0);
    std::array<char, 16> number{};
    std::snprintf(number.data(), number.size(), "U+%04X", static_cast<unsigned>(code_point.value));
    throw std::runtime_error(encoding_.name + " cannot hold " +
                             (code_point.is_stray()
                                  ? "a byte that is not valid"
                                  : std::string(one) + " (" + number.data() + ")"));
  }

  Encoding encoding_;
  Converter encoder_;
  Decoder decoder_;
  std::string source_;
  size_t taken_ = 0;
};

// Copies the file's own bytes, since it may have bad ones, and a code page can have two spellings
// of one character.
class SplicingRewriter : public ConvertingRewriter {
 public:
  SplicingRewriter(const Encoding& encoding, Sink& sink)
      : ConvertingRewriter(encoding), sink_(sink) {}

  void keep(std::string_view text) override {
    const std::string_view start = source_left();
    if (!take_if_spelled_as_usual(text)) {
      while (!text.empty()) text.remove_prefix(take_character(text).text.size());
    }
    sink_.keep(start.substr(0, start.size() - source_left().size()));
  }

  void replace(std::string_view old_text, const NewText& new_text) override {
    const std::string_view start = source_left();
    const std::string bytes = take_if_spelled_as_usual(old_text)
                                  ? encode_new(new_text.text)
                                  : with_old_spellings(old_text, new_text);
    sink_.change(start.substr(0, start.size() - source_left().size()), bytes);
  }

  void finish() override {
    if (!source_left().empty()) give_up();
  }

 private:
  // A character of the file, which is at times two code points.
  struct Spelled {
    std::string_view text;
    std::string_view bytes;
  };

  bool take_if_spelled_as_usual(std::string_view text) {
    const std::optional<std::string> usual = encode(text);
    if (!usual || !source_left().starts_with(*usual)) return false;
    take(usual->size());
    return true;
  }

  // Takes the first of `text`.
  Spelled take_character(std::string_view text) {
    constexpr size_t kMaxCharacterBytes = 4;
    const std::string_view source = source_left();
    if (take_if_spelled_as_usual(first_code_point(text)))
      return {first_code_point(text), source.substr(0, source.size() - source_left().size())};
    const size_t unit = encoding().unit_bytes;
    for (size_t bytes = unit; bytes <= kMaxCharacterBytes; bytes += unit) {
      const std::string_view read = decode(source.substr(0, bytes));
      if (!read.empty() && text.starts_with(read))
        return {text.substr(0, read.size()), take(std::min(bytes, source.size()))};
    }
    give_up();
  }

  // Takes `old_text`, and spells what groups carry over from it as the file did.
  std::string with_old_spellings(std::string_view old_text, const NewText& new_text) {
    std::vector<Spelled> old;
    for (size_t at = 0; at < old_text.size(); at += old.back().text.size())
      old.push_back(take_character(old_text.substr(at)));
    const auto offset_of = [&](const Spelled& one) {
      return static_cast<uint64_t>(one.text.data() - old_text.data());
    };
    // For each character, where groups put it and how it was spelled. A change of case can move it.
    std::map<std::string_view, std::deque<std::pair<size_t, const Spelled*>>> carried;
    bool has_moved = false;
    for (const auto& [from, at] : new_text.copies()) {
      const std::string_view copied = old_text.substr(from.start, from.end - from.start);
      has_moved |= at > new_text.text.size() || !new_text.text.substr(at).starts_with(copied);
      for (auto one = std::ranges::lower_bound(old, from.start, {}, offset_of);
           one != old.end() && offset_of(*one) + one->text.size() <= from.end; ++one)
        carried[first_code_point(one->text)].emplace_back(at + offset_of(*one) - from.start, &*one);
    }
    std::string bytes;
    for (size_t at = 0; at < new_text.text.size();) {
      const std::string_view rest = new_text.text.substr(at);
      auto& waiting = carried[first_code_point(rest)];
      if (waiting.empty() || (waiting.front().first != at && !has_moved) ||
          !rest.starts_with(waiting.front().second->text)) {
        bytes += encode_new(first_code_point(rest));
        at += first_code_point(rest).size();
        continue;
      }
      bytes += waiting.front().second->bytes;
      at += waiting.front().second->text.size();
      waiting.pop_front();
    }
    return bytes;
  }

  Sink& sink_;
};

// Where what a byte means depends on earlier ones, no part can be swapped for another. So all is
// encoded anew, provided that this gives the file's own bytes when nothing is replaced.
class ReencodingRewriter : public ConvertingRewriter {
 public:
  ReencodingRewriter(const Encoding& encoding, Sink& sink)
      : ConvertingRewriter(encoding),
        sink_(sink),
        old_encoder_("UTF-8", encoding.name),
        new_encoder_("UTF-8", encoding.name) {}

  void keep(std::string_view text) override { encode_both(text, text); }

  void replace(std::string_view old_text, const NewText& new_text) override {
    encode_new(new_text.text);
    encode_both(old_text, new_text.text);
  }

  void finish() override {
    std::string old_bytes;
    std::string new_bytes;
    old_encoder_.finish(old_bytes);
    new_encoder_.finish(new_bytes);
    if (source_left() != old_bytes) give_up();
    sink_.change(old_bytes, new_bytes);
  }

 private:
  void encode_both(std::string_view old_text, std::string_view new_text) {
    std::string old_bytes;
    std::string new_bytes;
    if (old_encoder_.convert(old_text, old_bytes) != 0 ||
        new_encoder_.convert(new_text, new_bytes) != 0 || !source_left().starts_with(old_bytes))
      give_up();
    const std::string_view source = take(old_bytes.size());
    // Kept text differs at most by a shift at its start.
    const auto [old_end, new_end] =
        std::mismatch(source.rbegin(), source.rend(), new_bytes.rbegin(), new_bytes.rend());
    sink_.change({source.begin(), old_end.base()}, {new_bytes.begin(), new_end.base()});
    sink_.keep({old_end.base(), source.end()});
  }

  Sink& sink_;
  Converter old_encoder_;
  Converter new_encoder_;
};

}  // namespace

std::unique_ptr<Rewriter> Rewriter::create(const Encoding& encoding, Sink& sink) {
  if (encoding.is_utf8) return std::make_unique<Utf8Rewriter>(sink);
  if (encoding.has_shifts) return std::make_unique<ReencodingRewriter>(encoding, sink);
  return std::make_unique<SplicingRewriter>(encoding, sink);
}

}  // namespace cli
