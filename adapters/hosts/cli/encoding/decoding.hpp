// Between UTF-8 and a file's encoding, through iconv.
#pragma once

#include <iconv.h>

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace cli {

inline constexpr std::string_view kByteOrderMark = "\uFEFF";
inline constexpr size_t kMaxMarkBytes = 4;

class Converter {
 public:
  // Throws std::runtime_error if iconv lacks either encoding.
  Converter(const std::string& from, const std::string& to);
  Converter(const Converter&) = delete;
  Converter& operator=(const Converter&) = delete;
  ~Converter() { iconv_close(handle_); }

  // Moves as much as it can from `input` to `output`. Returns 0 if that was all, EINVAL if the rest
  // is an unfinished character, and EILSEQ if the next one cannot be converted.
  int convert(std::string_view& input, std::string& output);
  // Ends the text: gives what iconv has held back, and returns to the initial shift state.
  void finish(std::string& output);
  // `input` as a text of its own, unless some of it cannot be converted.
  std::optional<std::string> convert_all(std::string_view input);

 private:
  iconv_t handle_;
};

struct Encoding {
  // Throws std::runtime_error for a name that iconv does not know.
  static Encoding named(const std::string& name);
  // The one that is named, else that of the byte-order mark that `head` starts with, else UTF-8.
  static Encoding of_file(std::string_view head, const std::optional<Encoding>& named);

  std::string name = "UTF-8";
  bool is_utf8 = true;
  bool is_unicode = true;   // It can hold every character.
  bool has_shifts = false;  // What a byte means depends on earlier ones, as in ISO-2022-JP.
  bool has_either_byte_order = false;  // "UTF-16" and "UTF-32" leave that to the mark.
  size_t unit_bytes = 1;
};

struct BadByte {
  uint64_t offset;
  char value;
};

// Each code unit that is not valid becomes U+FFFD.
class Decoder {
 public:
  explicit Decoder(const Encoding& encoding)
      : encoding_(encoding), converter_(encoding.name, "UTF-8") {}

  // The pieces may be cut anywhere. The result lasts until the next call.
  std::string_view decode(std::string_view piece, bool is_last);
  const std::optional<BadByte>& first_bad_byte() const { return first_bad_byte_; }

 private:
  Encoding encoding_;
  Converter converter_;
  std::string unfinished_;
  std::string text_;
  uint64_t bytes_given_ = 0;
  std::optional<BadByte> first_bad_byte_;
};

}  // namespace cli
