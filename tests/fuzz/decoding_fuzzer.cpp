// The command's reading and printing: any bytes decode, as the reference says if they are UTF-8,
// and nothing that is printed holds a control character.
#include "checks.hpp"
#include "decoding.hpp"
#include "detection.hpp"
#include "printing.hpp"

extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
  const std::string bytes(data, data + size);
  const std::u16string text = cli::decode(bytes, cli::detect_encoding(bytes).encoding);
  for (const int32_t printed : test::decode(cli::printable(text))) {
    const bool harmless = printed == '\t' || (printed >= 0x20 && printed < 0x7F) || printed >= 0xA0;
    test::require_equal("printed text is harmless", harmless, true);
  }

  test::CodePoints expected = test::decode(bytes);
  for (int32_t& value : expected) value = value < 0 ? 0xDC00 + (-1 - value) : value;
  test::require_equal("UTF-8", test::decode(cli::decode(bytes, "UTF-8")) == expected, true);
  return 0;
}
