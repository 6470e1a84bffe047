#include "file_search.hpp"

#include <unistd.h>

#include <algorithm>

#include "match_stream.hpp"
#include "output/match_printer.hpp"
#include "output/printing.hpp"
#include "replacing.hpp"

namespace cli {
namespace {

std::vector<std::string_view> matches_in(std::string_view text, const skipfind::Pattern& pattern) {
  std::vector<std::string_view> matches;
  const skipfind::FlatText flat(text, pattern.api());
  try {
    for (const skf_range& match : pattern.matches(flat)) {
      matches.emplace_back(text.data() + match.start, text.data() + match.end);
    }
  } catch (const skipfind::Error&) {
    // The search itself reports what is too costly in the real text.
  }
  return matches;
}

// Under -Z a program reads the name, and needs it as it is. A terminal never gets it so.
std::string name_ended_by(char usual_end, const std::string& name, const Options& options) {
  static const bool is_terminal = isatty(STDOUT_FILENO) != 0;
  if (!options.null_after_names) return printable(name) + usual_end;
  return (is_terminal ? printable(name) : name) + '\0';
}

class FileSearch {
 public:
  FileSearch(const std::string& file, Input& input, const Job& job)
      : name_(display_name(file)),
        prefix_(job.options.with_names ? name_ended_by(':', name_, job.options) : ""),
        job_(job),
        matches_(job.query, job.options.buffer),
        printer_(job.options, prefix_),
        stream_(input, job.options.encoding, hooks()) {
    if (job.options.output == Output::kNothing) return;
    for (const OtherSpelling& other : job.others)
      others_.emplace_back(other.query, BufferKind::kFlat);
  }

  bool is_binary() const { return stream_.is_binary(); }

  bool run() {
    if (job_.options.output == Output::kReplaced) {
      stream_.settle();
      replacing_.emplace(job_.options, stream_);
    }
    const bool read_all = walk();
    if (replacing_) replacing_->finish();
    if (job_.options.output == Output::kCount) {
      write_output(prefix_ + std::to_string(matches_.count()) + '\n');
    } else if (job_.options.output == Output::kNames && matches_.count() != 0) {
      write_output(name_ended_by('\n', name_, job_.options));
    }
    if (read_all) tell_of_hidden_matches();
    return matches_.count() != 0;
  }

 private:
  TextStream::Hooks hooks() {
    return {[this](std::string_view text) { return matches_in(text, job_.query.pattern); },
            [this](const Encoding& encoding) { tell_of(encoding); },
            [this] {
              if (replacing_) replacing_->before_waiting();
              flush_output();
            },
            [this](std::string_view bytes) {
              if (replacing_) replacing_->add_source(bytes);
            }};
  }

  // False if the first match was enough.
  bool walk() {
    for (size_t wanted = kPieceBytes;;) {
      stream_.read_more(wanted);
      const Window window = stream_.window();
      if (!search(window)) return false;
      uint64_t needed_from = matches_.needed_from(window);
      for (MatchStream& other : others_) {
        other.each_match(window, [](skf_range /*match*/) { return true; });
        needed_from = std::min(needed_from, other.needed_from(window));
      }
      if (window.is_last) return true;
      if (prints_matches()) printer_.pass(window, needed_from);
      stream_.forget_before(needed_from);
      // What is kept may be searched again, so it must be a small part of the next window.
      constexpr size_t kMuch = size_t{1} << 22;
      const size_t kept = stream_.window().text.size();
      wanted = std::max({kPieceBytes, kept / 2, std::min(4 * kept, kMuch)});
    }
  }

  bool prints_matches() const {
    return job_.options.output == Output::kLines || job_.options.output == Output::kOffsets;
  }

  bool search(const Window& window) {
    if (replacing_) {
      replacing_->advance(window, matches_);
    } else if (prints_matches()) {
      matches_.each_match(window, [&](skf_range match) {
        printer_.print(window, match);
        return true;
      });
      printer_.flush();
    } else {
      const bool counts = job_.options.output == Output::kCount;
      matches_.each_match(window, [&](skf_range /*match*/) { return counts; });
      return counts || matches_.count() == 0;
    }
    return true;
  }

  void tell(const std::string& message) const {
    flush_output();  // Keeps results in order with messages.
    complain(name_ + ": " + message);
  }

  void tell_of(const Encoding& encoding) const {
    if (encoding.basis == Encoding::Basis::kKnown) return;
    tell("guessed the encoding " + encoding.name +
         (encoding.basis == Encoding::Basis::kPattern ? ", in which the pattern occurs" : "") +
         "; if that is wrong, use --encoding");
  }

  void tell_of_hidden_matches() const {
    if (stream_.bad_bytes() != 0) {
      tell(std::to_string(stream_.bad_bytes()) + " of its bytes are not valid " +
           stream_.encoding().name);
    }
    for (size_t index = 0; index < others_.size(); ++index) {
      if (others_[index].count() <= matches_.count()) continue;
      tell(std::string("it has more matches with ") + job_.others[index].advice);
    }
  }

  std::string name_;
  std::string prefix_;
  const Job& job_;
  MatchStream matches_;
  std::vector<MatchStream> others_;
  MatchPrinter printer_;
  std::optional<Replacing> replacing_;
  TextStream stream_;
};

}  // namespace

std::string display_name(const std::string& file) {
  return file == "-" ? "(standard input)" : file;
}

bool search_file(const FilePath& file, bool met_in_folder, const Job& job) {
  Input input(file);
  if (met_in_folder && input.is_the_output()) return false;
  FileSearch search(file.whole, input, job);
  return !(met_in_folder && search.is_binary()) && search.run();
}

}  // namespace cli
