// The command's reading and writing: any bytes get an encoding, decode alike however they are cut,
// are written back as they were, and print with no control character.
#include "checks.hpp"
#include "encoding/declaration.hpp"
#include "encoding/decoding.hpp"
#include "encoding/detection.hpp"
#include "encoding/guessing.hpp"
#include "encoding/rewriter.hpp"
#include "output/printing.hpp"
#include "utf8.hpp"

extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
  const std::string bytes(data, data + size);
  const auto match_all = [](std::string_view text) { return std::vector{text}; };
  const std::string encoding = cli::unicode_encoding(bytes).value_or(
      cli::choose_encoding(bytes, cli::declared_encoding(bytes), match_all).name);
  const std::string text = cli::decode(bytes, encoding);
  for (const int32_t printed : test::decode(cli::printable(text))) {
    const bool harmless = printed == '\t' || (printed >= 0x20 && printed < 0x7F) || printed >= 0xA0;
    test::require_equal("printed text is harmless", harmless, true);
  }
  test::require_equal("code points", cli::count_code_points(bytes), test::decode(bytes).size());
  if (cli::is_utf8(encoding)) return 0;

  cli::Decoder decoder(encoding);
  std::string in_pieces(decoder.decode(bytes.substr(0, size / 2), false));
  in_pieces += decoder.decode(bytes.substr(size / 2), true);
  test::require_equal("a cut changes nothing", in_pieces == text, true);

  std::string written;
  const auto rewriter =
      cli::Rewriter::create({encoding}, [&](std::string_view part) { written += part; });
  try {
    rewriter->add_source(bytes);
    rewriter->keep(text);
    rewriter->finish();
  } catch (const std::runtime_error&) {
    return 0;  // A refusal loses nothing.
  }
  test::require_equal("written back as it was", written == bytes, true);
  return 0;
}
