#include "text_stream.hpp"

#include <array>
#include <cstdio>
#include <cstdlib>
#include <cstring>

#include "temporary_file.hpp"
#include "utf8.hpp"

namespace cli {
namespace {

constexpr size_t kBinaryTestBytes = 65536;
constexpr int kBusyWriterMilliseconds = 20;

}  // namespace

TextStream::TextStream(Input& input, const std::optional<Encoding>& named, bool keeps_source)
    : input_(&input), keeps_source_(keeps_source), buffer_(nullptr, std::free) {
  // A pipe may cut the mark short, but a line that is shorter than a mark must not have to wait.
  do {
    fetch_piece();
  } while (!ended_ && size_ < kMaxMarkBytes && !unseen().ends_with('\n'));
  encoding_ = Encoding::of_file(unseen(), named);
  if (!encoding_.is_utf8) decoder_.emplace(encoding_);
  decode_piece();
  if (!ended_ && size_ < kBinaryTestBytes && !input.is_quiet_for(kBusyWriterMilliseconds))
    read_more(kBinaryTestBytes - size_);
  is_binary_ = window().text.substr(0, kBinaryTestBytes).find('\0') != std::string_view::npos;
  if (!window().text.starts_with(kByteOrderMark)) return;
  has_mark_ = true;
  forget_before(kByteOrderMark.size());
  start_ = 0;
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
  const size_t wanted = input_->next_piece_bytes();
  size_ += input_->read(room_for(wanted), wanted);
  ended_ = input_->has_ended();
}

void TextStream::decode_piece() {
  if (decoder_) {
    if (keeps_source_) source_ += unseen();
    const std::string_view text = decoder_->decode(unseen(), ended_);
    size_ = whole_;
    size_ += text.copy(room_for(text.size()), text.size());
    whole_ = size_;
    if (const auto bad = decoder_->first_bad_byte(); bad && !fault_) note_fault(*bad);
    return;
  }
  const std::string_view text = ended_ ? unseen() : whole_code_points(unseen());
  if (!fault_ && !is_valid_utf8(text)) {
    size_t at = 0;
    while (!code_point_at(text, at).is_stray()) at += code_point_at(text, at).bytes;
    note_fault({(has_mark_ ? kByteOrderMark.size() : 0) + start_ + whole_ + at, text[at]});
  }
  whole_ += text.size();
}

void TextStream::note_fault(BadByte bad) {
  std::array<char, 8> value{};
  std::snprintf(value.data(), value.size(), "0x%02X", static_cast<uint8_t>(bad.value));
  fault_ = std::string("byte ") + value.data() + " at offset " + std::to_string(bad.offset) +
           " is not valid " + encoding_.name;
}

void TextStream::read_more(size_t bytes) {
  const size_t wanted = size_ + bytes;
  do {
    fetch_piece();
    decode_piece();
  } while (!ended_ && size_ < wanted && !input_->is_quiet_for(kBusyWriterMilliseconds));
}

void TextStream::forget_before(uint64_t offset) {
  const size_t count = window().index(offset);
  if (count == 0) return;
  std::memmove(buffer_.get(), buffer_.get() + count, size_ - count);
  size_ -= count;
  whole_ -= count;
  start_ = offset;
}

bool TextStream::holds_too_much() const {
  // A copy waits for the end of a pipe, so a long line in one that stays open must not cause it.
  return whole_ > (is_on_disk() ? size_t{4} << 20 : size_t{32} << 20);
}

const skf_text& TextStream::whole_text() {
  if (is_on_disk())
    return whole_text_.emplace(*input_, has_mark_ ? kByteOrderMark.size() : 0).text();
  return whole_text_.emplace(copy_the_rest(), 0).text();
}

// The stream then goes on from the copy, in which each byte has its offset in the text.
Input& TextStream::copy_the_rest() {
  const uint64_t start = start_;
  const size_t held = whole_;
  TemporaryFile file;
  file.seek(start);
  for (file.write(window().text); !ended_; file.write(window().text)) {
    forget_before(window().end());
    read_more(kPieceBytes);
  }
  input_ = &copy_.emplace(file.path());
  input_->seek(start);
  decoder_.reset();
  size_ = whole_ = 0;
  start_ = start;
  read_more(held);
  return *input_;
}

}  // namespace cli
