// The command's reading and writing: in any encoding, any bytes decode alike however they are cut,
// are written back as they were, and print with no control character.
#include "checks.hpp"
#include "encoding/rewriter.hpp"
#include "output/printing.hpp"
#include "utf8.hpp"

namespace {

struct Written : cli::Sink {
  void keep(std::string_view bytes) override { all += bytes; }

  std::string all;
};

// Of every kind: wide, of one byte or several, composing, with pairs of code points, with shifts.
const cli::Encoding& encoding_for(size_t number) {
  static const std::vector<cli::Encoding> encodings = [] {
    std::vector<cli::Encoding> all;
    for (const char* name : {"UTF-16", "UTF-32BE", "CP1252", "CP932", "GB18030", "EUC-JP", "CP1258",
                             "BIG5-HKSCS", "ISO-2022-JP"})
      all.push_back(cli::Encoding::named(name));
    return all;
  }();
  return encodings[number % encodings.size()];
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
  const std::string bytes(data, data + size);
  for (const int32_t printed : test::decode(cli::printable(bytes))) {
    const bool harmless = printed == '\t' || (printed >= 0x20 && printed < 0x7F) || printed >= 0xA0;
    test::require_equal("printed text is harmless", harmless, true);
  }
  test::require_equal("code points", cli::count_code_points(bytes), test::decode(bytes).size());

  const cli::Encoding encoding = cli::Encoding::of_file(bytes, encoding_for(size));
  const std::string text(cli::Decoder(encoding).decode(bytes, true));
  test::require_equal("the text is UTF-8", cli::is_valid_utf8(text), true);
  cli::Decoder decoder(encoding);
  std::string in_pieces(decoder.decode(bytes.substr(0, size / 2), false));
  in_pieces += decoder.decode(bytes.substr(size / 2), true);
  test::require_equal("a cut changes nothing", in_pieces == text, true);

  Written written;
  const auto rewriter = cli::Rewriter::create(encoding, written);
  const std::string_view kept = cli::whole_code_points(std::string_view(text).substr(0, size / 3));
  const std::string_view carried = std::string_view(text).substr(kept.size());
  try {
    rewriter->add_source(bytes);
    rewriter->keep(kept);
    rewriter->replace(carried, {carried, [&] {
                                  return std::vector<skf_copy>{{{0, carried.size()}, 0}};
                                }});
    rewriter->finish();
  } catch (const std::runtime_error&) {
    // A refusal loses nothing, but only shifts or a cut inside a character are cause for one.
    test::require_equal("a refusal has a cause",
                        encoding.has_shifts || encoding.name == "BIG5-HKSCS", true);
    return 0;
  }
  test::require_equal("written back as it was", written.all == bytes, true);
  return 0;
}
