#include "encoding/decoding.hpp"

#include <unicode/ucnv.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <stdexcept>

namespace cli {
namespace {

// ICU also knows the signatures of some rare encodings, and that of UTF-7 is plain ASCII.
std::optional<Encoding> marked_encoding(std::string_view head) {
  UErrorCode status = U_ZERO_ERROR;
  int32_t mark_bytes = 0;
  const char* found = ucnv_detectUnicodeSignature(
      head.data(), static_cast<int32_t>(std::min(head.size(), kMaxMarkBytes)), &mark_bytes,
      &status);
  const std::string_view name = found != nullptr ? found : "";
  if (!name.starts_with("UTF-16") && !name.starts_with("UTF-32")) return std::nullopt;
  return Encoding{
      .name = std::string(name), .is_utf8 = false, .unit_bytes = static_cast<size_t>(mark_bytes)};
}

}  // namespace

Converter::Converter(const std::string& from, const std::string& to)
    : handle_(iconv_open(to.c_str(), from.c_str())) {
  if (reinterpret_cast<intptr_t>(handle_) == -1) {
    throw std::runtime_error("unknown encoding " + (from == "UTF-8" ? to : from) +
                             "; iconv -l lists the names");
  }
}

int Converter::convert(std::string_view& input, std::string& output) {
  // glibc does its work twice when the output fills up, so each step leaves it room to spare.
  constexpr size_t kStepBytes = 4096;
  std::array<char, 5 * kStepBytes> room;
  while (!input.empty()) {
    const bool is_last_step = input.size() <= kStepBytes;
    char* from = const_cast<char*>(input.data());
    char* to = room.data();
    size_t from_left = std::min(input.size(), kStepBytes);
    size_t to_left = room.size();
    const int error = iconv(handle_, &from, &from_left, &to, &to_left) == SIZE_MAX ? errno : 0;
    input.remove_prefix(static_cast<size_t>(from - input.data()));
    output.append(room.data(), room.size() - to_left);
    if (error == EILSEQ || (error == EINVAL && is_last_step)) return error;
  }
  return 0;
}

void Converter::finish(std::string& output) {
  std::array<char, 32> room;
  char* to = room.data();
  size_t to_left = room.size();
  iconv(handle_, nullptr, nullptr, &to, &to_left);
  output.append(room.data(), room.size() - to_left);
}

std::optional<std::string> Converter::convert_all(std::string_view input) {
  std::string output;
  const int error = convert(input, output);
  finish(output);
  return error == 0 ? std::optional(std::move(output)) : std::nullopt;
}

// iconv tells nothing about an encoding, but how it writes a few characters does.
Encoding Encoding::named(const std::string& name) {
  if (name.find("//") != std::string::npos)
    throw std::runtime_error("--encoding takes no //TRANSLIT or //IGNORE, which lose text");
  Converter encoder("UTF-8", name);
  const std::string one_letter = encoder.convert_all("a").value_or("");
  if (std::optional<Encoding> marked = marked_encoding(one_letter)) {
    marked->has_either_byte_order = true;
    return *marked;
  }
  const size_t two_letters = encoder.convert_all("aa").value_or("").size();
  const std::optional<std::string> far_letters = encoder.convert_all("é🐍");
  std::string_view ideograph = "日";
  std::string shift_in;
  std::string shift_back;
  encoder.convert(ideograph, shift_in);
  encoder.finish(shift_back);
  return {.name = name,
          .is_utf8 = far_letters == "é🐍",
          .is_unicode = far_letters.has_value() && shift_back.empty(),
          .has_shifts = !shift_back.empty(),
          .unit_bytes = std::max<size_t>(two_letters - one_letter.size(), 1)};
}

Encoding Encoding::of_file(std::string_view head, const std::optional<Encoding>& named) {
  const std::optional<Encoding> marked = marked_encoding(head);
  if (!named) return marked.value_or(Encoding{});
  return named->has_either_byte_order && marked && marked->unit_bytes == named->unit_bytes ? *marked
                                                                                           : *named;
}

std::string_view Decoder::decode(std::string_view piece, bool is_last) {
  bytes_given_ += piece.size();
  std::string_view rest = unfinished_.append(piece);
  text_.clear();
  while (const int error = converter_.convert(rest, text_)) {
    if (error == EINVAL && !is_last) break;
    // Some converters hold a letter back, in case an accent follows.
    if (!encoding_.has_shifts) converter_.finish(text_);
    text_ += "\uFFFD";
    if (!first_bad_byte_)
      first_bad_byte_ =
          BadByte{bytes_given_ - rest.size(), rest.empty() ? unfinished_.back() : rest[0]};
    rest.remove_prefix(std::min(rest.size(), encoding_.unit_bytes));
  }
  if (is_last) converter_.finish(text_);
  unfinished_.erase(0, unfinished_.size() - rest.size());
  return text_;
}

}  // namespace cli
