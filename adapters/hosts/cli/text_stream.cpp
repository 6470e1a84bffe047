#include "text_stream.hpp"

#include <algorithm>
#include <cstdlib>
#include <cstring>
#include <utility>

#include "encoding/declaration.hpp"
#include "encoding/detection.hpp"
#include "utf8.hpp"

namespace cli {
namespace {

constexpr std::string_view kMark = "\uFEFF";
// Once this much has been valid UTF-8, later bytes are not read twice to be sure.
constexpr uint64_t kEnoughValidBytes = 4 << 20;
constexpr int kBusyWriterMilliseconds = 20;

std::string peek_at_head(Input& pipe) {
  std::string head;
  while (head.size() < kSampleBytes) {
    const std::string_view piece = pipe.peek(head.size());
    if (piece.empty()) break;
    head += piece.substr(0, kSampleBytes - head.size());
  }
  return head;
}

// ICU's UTF-16 and UTF-32 take their byte order from the mark, but would not write in it.
std::string with_byte_order(const std::string& encoding, std::string_view head) {
  const UConverterType type = ucnv_getType(open_converter(encoding).getAlias());
  if (type != UCNV_UTF16 && type != UCNV_UTF32) return encoding;
  const std::string family = type == UCNV_UTF16 ? "UTF-16" : "UTF-32";
  for (const char* order : {"LE", "BE"}) {
    if (decode(head.substr(0, 4), family + order).starts_with(kMark)) return family + order;
  }
  return ucnv_compareNames(encoding.c_str(), family.c_str()) == 0 ? family + "BE" : encoding;
}

bool is_seven_bit(const std::string& encoding) {
  const UConverterType type = ucnv_getType(open_converter(encoding).getAlias());
  return type == UCNV_ISO_2022 || type == UCNV_HZ;
}

// Their names are those of ISO 2022 and HZ-GB-2312.
bool may_declare_seven_bits(std::string_view sample, bool is_plain) {
  // With no way out of ASCII, the file reads the same whatever it declares.
  const auto has = [&](std::string_view part) { return sample.find(part) != sample.npos; };
  if (sample.size() < kSampleBytes && (is_plain || !has("\x1B")) && !has("~{")) return false;
  const std::string_view head = sample.substr(0, kDeclarationBytes);
  constexpr std::string_view kParts[] = {"2022", "2312", "JIS", "jis", "HZ", "hz"};
  return std::ranges::any_of(kParts,
                             [&](std::string_view part) { return head.find(part) != head.npos; });
}

}  // namespace

TextStream::TextStream(Input& input, const std::string& encoding, Hooks hooks)
    : input_(input), hooks_(std::move(hooks)), buffer_(nullptr, std::free) {
  if (!input.is_seekable()) {
    detect_from_head(peek_at_head(input), encoding);
    return;
  }
  fetch_piece();
  detect_from_head(unseen().substr(0, kSampleBytes), encoding);
}

void TextStream::detect_from_head(std::string_view head, const std::string& given_encoding) {
  if (!given_encoding.empty()) {
    use({with_byte_order(given_encoding, head)});
    is_binary_ = decode(head, encoding_.name).find('\0') != std::string::npos;
    return;
  }
  const bool is_plain = is_plain_ascii(head);
  if (is_plain) {
    plain_bytes_ = head.size();
  } else if (const auto unicode = unicode_encoding(head)) {
    return use({*unicode});
  } else if (head.find('\0') != std::string::npos) {
    is_binary_ = true;
    return use({"UTF-8"});
  }
  head_ = head.substr(0, kDeclarationBytes);
  // Most files have no need of their declaration, and looking for one takes longer than a search.
  if (!may_declare_seven_bits(head, is_plain)) return;
  const auto declared = declared_encoding(head_);
  if (declared && is_seven_bit(*declared) && is_all_ascii(head)) use({*declared});
}

void TextStream::use(const Encoding& encoding) {
  is_settled_ = true;
  encoding_ = encoding;
  if (!is_utf8(encoding.name)) decoder_.emplace(encoding.name);
  hooks_.on_encoding(encoding);
}

// `piece` has been read from the input, and all before it was ASCII.
void TextStream::settle_from(std::string_view piece) {
  Sample sample;
  uint64_t skip = 0;
  uint64_t since_evidence = 0;
  do {
    if (sample.lines().empty() && is_all_ascii(piece)) {
      if (const auto escaped = encoding_by_escapes(piece)) {
        return use({*escaped, Encoding::Basis::kGuessed});
      }
    }
    sample.add(piece);
    since_evidence += sample.lines().empty() ? 0 : piece.size();
    if (sample.is_full() || (since_evidence >= kEnoughValidBytes &&
                             count_stray_bytes(whole_code_points(sample.lines())) == 0)) {
      break;
    }
    piece = input_.peek(skip);
    skip += piece.size();
  } while (!piece.empty());
  // A cut in the last code point is no evidence, unless there is no other.
  const std::string_view whole = whole_code_points(sample.lines());
  const bool is_cut = !is_all_ascii(whole) && count_stray_bytes(whole) == 0;
  use(choose_encoding(is_cut ? whole : sample.lines(), declared_encoding(head_),
                      hooks_.find_matches));
}

void TextStream::settle() {
  if (is_settled_) return;
  settle_from(unseen());
}

char* TextStream::room_for(size_t bytes) {
  if (size_ + bytes > capacity_) {
    capacity_ = size_ + bytes + size_ / 2;
    // Unlike a vector's, this memory is not cleared, and a large block moves without a copy.
    void* grown = std::realloc(buffer_.get(), capacity_);
    if (grown == nullptr) throw std::bad_alloc();
    static_cast<void>(buffer_.release());
    buffer_.reset(static_cast<char*>(grown));
  }
  return buffer_.get() + size_;
}

void TextStream::fetch_piece() {
  const size_t wanted = input_.next_piece_bytes();
  const size_t count = input_.read(room_for(wanted), wanted);
  size_ += count;
  fetched_bytes_ = count;
}

void TextStream::read_piece() {
  if (!fetched_bytes_) fetch_piece();
  ended_ = std::exchange(fetched_bytes_, std::nullopt) == 0;
  const std::string_view fresh = unseen();
  if (!is_settled_) {
    const uint64_t known = plain_bytes_ - std::min(plain_bytes_, start_ + whole_);
    if (known >= fresh.size() || is_plain_ascii(fresh.substr(static_cast<size_t>(known)))) {
      whole_ = size_;
      return;
    }
    if (is_all_ascii(fresh) && !encoding_by_escapes(fresh)) {
      const std::string_view tail =
          fresh.substr(fresh.size() - std::min(fresh.size(), kMaxEscapeBytes - 1));
      const size_t escape =
          ended_ || tail.ends_with('\n') ? std::string_view::npos : tail.find('\x1B');
      whole_ = size_ - (escape == std::string_view::npos ? 0 : tail.size() - escape);
      return;
    }
    // A pipe may have been cut inside its first code point.
    if (!ended_ && is_all_ascii(whole_code_points(fresh)) && !is_all_ascii(fresh)) return;
    settle_from(fresh);
  }
  if (decoder_) {
    if (hooks_.on_source) hooks_.on_source(fresh);
    const std::string_view text = decoder_->decode(fresh, ended_);
    size_ = whole_;
    size_ += text.copy(room_for(text.size()), text.size());
    take_in(text.size());
  } else {
    take_in((ended_ ? fresh : whole_code_points(fresh)).size());
  }
}

void TextStream::take_in(size_t bytes) {
  const std::string_view text(buffer_.get() + whole_, bytes);
  bad_bytes_ += count_stray_bytes(text);
  const bool is_marked = start_ + whole_ == 0 && !has_mark_ && text.starts_with(kMark);
  whole_ += bytes;
  if (!is_marked) return;
  has_mark_ = true;
  forget_before(kMark.size());
  start_ = 0;
}

void TextStream::read_more(size_t bytes) {
  const size_t wanted = size_ - fetched_bytes_.value_or(0) + bytes;
  if (input_.is_quiet_for(0)) hooks_.before_waiting();
  do {
    read_piece();
  } while (!ended_ && size_ < wanted && !input_.is_quiet_for(kBusyWriterMilliseconds));
}

void TextStream::forget_before(uint64_t offset) {
  const size_t count = window().index(offset);
  std::memmove(buffer_.get(), buffer_.get() + count, size_ - count);
  size_ -= count;
  whole_ -= count;
  start_ = offset;
}

}  // namespace cli
