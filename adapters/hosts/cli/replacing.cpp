#include "replacing.hpp"

#include <unistd.h>

#include "output/printing.hpp"

namespace cli {
namespace {

std::string_view first_line_end(const Window& window) {
  const size_t at = window.text.find_first_of("\r\n");
  if (at == std::string_view::npos) return {};
  const std::string_view rest = window.text.substr(at, 2);
  if (rest == "\r" && !window.is_last) return {};
  return rest == "\r\n" ? "\r\n" : rest[0] == '\r' ? "\r" : "\n";
}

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

skf_replacement replacement_of(const Options& options, std::string_view line_end) {
  const uint32_t flags = ((options.flags & SKF_REGEX) != 0 ? SKF_TEMPLATE : 0) |
                         (options.template_logic ? SKF_TEMPLATE : 0) |
                         (options.keep_case ? SKF_KEEP_CASE : 0);
  return skipfind::make_replacement(options.replacement, flags, line_end);
}

Replacing::Replacing(const Options& options, const TextStream& stream)
    : options_(options),
      stream_(stream),
      output_(!is_unicode(stream.encoding().name)),
      rewriter_(
          Rewriter::create(stream.encoding(), [this](std::string_view bytes) { write(bytes); })) {
  if (isatty(STDOUT_FILENO) != 0) for_terminal_.emplace(stream.encoding().name);
}

void Replacing::write(std::string_view bytes) {
  if (!for_terminal_) return output_.write(bytes);
  output_.write(printable_lines(for_terminal_->decode(bytes, false)));
}

void Replacing::advance(const Window& window, MatchStream& matches) {
  if (stream_.has_mark() && !wrote_mark_) rewriter_->keep("\uFEFF");
  wrote_mark_ = stream_.has_mark();
  if (line_end_.empty()) line_end_ = first_line_end(window);
  matches.each_change(window, replacement_of(options_, line_end_),
                      [&](skf_range match, const NewText& new_text) {
                        rewriter_->keep(window.between(written_to_, match.start));
                        rewriter_->replace(window.between(match.start, match.end), new_text);
                        written_to_ = match.end;
                        return true;
                      });
  rewriter_->keep(window.between(written_to_, matches.resume()));
  written_to_ = matches.resume();
}

void Replacing::before_waiting() {
  // Where new text may yet be refused, only a pipe that has really gone quiet is answered early.
  constexpr int kQuietMilliseconds = 200;
  if (!output_.holds_all() || stream_.is_quiet_for(kQuietMilliseconds)) output_.release();
}

void Replacing::finish() {
  rewriter_->finish();
  output_.release();
}

}  // namespace cli
