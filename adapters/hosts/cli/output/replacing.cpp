#include "output/replacing.hpp"

#include "output/printing.hpp"

namespace cli {
namespace {

std::string printable_lines(std::string_view text) {
  std::string lines;
  for (size_t end = 0; (end = text.find_first_of("\r\n")) != std::string_view::npos;) {
    append_printable(lines, text.substr(0, end));
    lines += '\n';
    text.remove_prefix(end + (text.substr(end, 2) == "\r\n" ? 2 : 1));
  }
  append_printable(lines, text);
  return lines;
}

}  // namespace

Replacing::Replacing(TextStream& stream, Destination& destination)
    : stream_(stream), destination_(destination) {
  if (destination.is_terminal()) {
    rewriters_.push_back(Rewriter::create(stream.encoding(), nowhere_));
    rewriters_.push_back(Rewriter::create(Encoding{}, destination));
  } else {
    rewriters_.push_back(Rewriter::create(stream.encoding(), destination));
  }
  rewriters_.front()->add_source(stream.take_source());
  if (stream.has_mark()) rewriters_.front()->keep(kByteOrderMark);
}

uint64_t Replacing::advance(const Window& window, MatchStream& matches) {
  rewriters_.front()->add_source(stream_.take_source());
  matches.each_match(window, [&](skf_range match) {
    for (const auto& rewriter : rewriters_) {
      rewriter->keep(window.between(written_to_, match.start));
      rewriter->replace(window.between(match.start, match.end), matches.new_text());
    }
    written_to_ = match.end;
    return true;
  });
  for (const auto& rewriter : rewriters_) {
    rewriter->keep(window.between(written_to_, matches.resume()));
    if (window.is_last) rewriter->finish();
  }
  written_to_ = matches.resume();
  return matches.needed_from(window);
}

bool PrintedText::is_terminal() const { return output_is_terminal(); }

void PrintedText::keep(std::string_view bytes) {
  is_terminal() ? output_.write(printable_lines(bytes)) : output_.write(bytes);
  if (!holds_all_ && output_.bytes_in_memory() >= HeldOutput::kMostBytesInMemory) finish();
}

void PrintedText::before_waiting(const Input& pipe) {
  // A writer that is only slow must not cause half a text to be printed, and the rest refused.
  constexpr int kQuietMilliseconds = 200;
  if (pipe.is_quiet_for(holds_all_ ? kQuietMilliseconds : 0)) finish();
}

void PrintedText::finish() {
  output_.release([this](std::string_view bytes) { report_.write(bytes); });
}

}  // namespace cli
