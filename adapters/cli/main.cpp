// The skipfind command: a host like any other, which reaches the engine only through the plugin.
#include <cerrno>
#include <cstdio>
#include <cstring>
#include <skipfind/skipfind.hpp>

#include "decoding.hpp"
#include "detection.hpp"
#include "held_text.hpp"
#include "options.hpp"
#include "plugin.hpp"
#include "printing.hpp"

namespace cli {
namespace {

std::string display_name(const std::string& file) {
  return file == "-" ? "(standard input)" : file;
}

std::string read_bytes(const std::string& file) {
  const std::unique_ptr<FILE, int (*)(FILE*)> opened(
      file == "-" ? nullptr : std::fopen(file.c_str(), "rb"), std::fclose);
  FILE* stream = file == "-" ? stdin : opened.get();
  if (stream == nullptr) throw std::runtime_error(std::strerror(errno));
  std::string bytes;
  std::array<char, 65536> buffer;
  while (const size_t count = std::fread(buffer.data(), 1, buffer.size(), stream)) {
    bytes.append(buffer.data(), count);
  }
  if (std::ferror(stream) != 0) throw std::runtime_error(std::strerror(errno));
  return bytes;
}

std::u16string read_text(const std::string& file, const std::string& encoding) {
  const std::string bytes = read_bytes(file);
  const Detected detected = encoding.empty() ? detect_encoding(bytes) : Detected{encoding, false};
  if (detected.guessed) {
    complain(display_name(file) + ": guessed the encoding " + detected.encoding +
             "; if that is wrong, use --encoding");
  }
  std::u16string text = decode(bytes, detected.encoding);
  if (text.starts_with(u'\uFEFF')) text.erase(0, 1);
  if (const size_t bad = count_bad_bytes(text); bad != 0) {
    complain(display_name(file) + ": " + std::to_string(bad) + " of its bytes are not valid " +
             detected.encoding);
  }
  return text;
}

// The same words can be saved in more than one way, and nothing on a screen shows which.
struct OtherSpelling {
  skipfind::Pattern pattern;
  const char* advice;
};

struct Patterns {
  skipfind::Pattern asked;
  std::vector<OtherSpelling> others;
};

// Returns whether the file has a match.
bool search_file(const std::string& file, const Patterns& patterns, const Options& options) {
  const skipfind::Pattern& pattern = patterns.asked;
  const std::u16string units = read_text(file, options.encoding);
  const HeldText held(units, options.buffer, pattern.api());
  const std::string prefix = options.files.size() > 1 ? printable(display_name(file)) + ':' : "";
  const bool count_needed = options.output == Output::kCount || !patterns.others.empty();
  const uint64_t count = count_needed ? pattern.count(held.text()) : 0;
  for (const OtherSpelling& other : patterns.others) {
    if (other.pattern.count(held.text()) <= count) continue;
    complain(display_name(file) + ": it has more matches with " + other.advice);
  }
  if (options.output == Output::kCount) {
    write_output(prefix + std::to_string(count) + '\n');
    return count != 0;
  }
  bool found = false;
  LinePrinter lines(units, prefix, options.color);
  for (const skf_range& match : pattern.matches(held.text())) {
    found = true;
    if (options.output == Output::kLines) {
      lines.print(match);
    } else {
      write_output(prefix + std::to_string(match.start) + ' ' + std::to_string(match.end) + '\n');
    }
  }
  return found;
}

Patterns compile(const Options& options, const skf_api& api) {
  const std::u16string needle = decode(options.pattern, "UTF-8");
  const std::u16string word_characters = decode(options.word_characters, "UTF-8");
  skf_query query = skipfind::make_query(needle, options.flags);
  query.algorithm = options.algorithm;
  query.word_characters = {word_characters.data(), word_characters.size()};
  Patterns patterns = {skipfind::Pattern(query, api), {}};
  const auto also_try = [&](uint32_t flag, const char* advice) {
    query.flags = options.flags | flag;
    try {
      if (query.flags != options.flags)
        patterns.others.push_back({skipfind::Pattern(query, api), advice});
    } catch (const skipfind::Error&) {
      // The flag has limits of its own, and advice that cannot be taken is no loss.
    }
  };
  if (has_other_normal_form(needle))
    also_try(SKF_CANONICAL, "accents stored differently; use --canonical");
  if (needle.find(u'\n') != std::u16string::npos ||
      ((options.flags & SKF_ESCAPES) != 0 && needle.find(u"\\n") != std::u16string::npos)) {
    also_try(SKF_ANY_NEWLINE, "other line ends; use --any-newline");
  }
  return patterns;
}

int search_files(const Options& options, const skf_api& api) {
  if (!options.encoding.empty() && !is_known_encoding(options.encoding)) {
    throw std::runtime_error("unknown encoding " + options.encoding);
  }
  const Patterns patterns = compile(options, api);
  bool found = false;
  bool failed = false;
  for (const std::string& file : options.files) {
    try {
      found = search_file(file, patterns, options) || found;
    } catch (const std::bad_alloc&) {
      complain(display_name(file) + ": too large for the memory available");
      failed = true;
    } catch (const std::exception& error) {
      complain(display_name(file) + ": " + error.what());
      failed = true;
    }
    flush_output();  // Keeps each file's results in order with its messages.
  }
  return failed ? kTrouble : found ? kFound : kNotFound;
}

int run(int argc, char** argv) {
  const std::variant<Options, Help> parsed = parse_command_line(argc, argv);
  if (const auto* help = std::get_if<Help>(&parsed)) {
    write_output(help->text);
    return kFound;
  }
  const auto& options = std::get<Options>(parsed);
  const skf_api& api = load_plugin(options.plugin);
  if (!options.version) return search_files(options, api);
  const skf_info& info = *api.get_info();
  write_output(std::string("skipfind ") + info.version + " (Unicode " + info.unicode_version +
               ", " + info.vector_target + ")\n");
  return kFound;
}

}  // namespace
}  // namespace cli

int main(int argc, char** argv) {
  try {
    const int status = cli::run(argc, argv);
    cli::flush_output();
    return status;
  } catch (const cli::WriteFailure& failure) {
    // A reader that has seen enough, as head does, is no cause for a message.
    if (failure.error_number != EPIPE) {
      cli::complain(std::string("cannot write the output: ") + std::strerror(failure.error_number));
    }
  } catch (const std::exception& error) {
    cli::complain(error.what());
  }
  return cli::kTrouble;
}
