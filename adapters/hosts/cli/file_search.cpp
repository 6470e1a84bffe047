#include "file_search.hpp"

#include <algorithm>

#include "output/diff.hpp"
#include "output/match_printer.hpp"
#include "output/new_file.hpp"
#include "output/printing.hpp"

namespace cli {
namespace {

// Under -Z a program reads the name, and needs it as it is. A terminal never gets it so.
std::string name_ended_by(char usual_end, const std::string& name, const Options& options) {
  if (!options.null_after_names) return printable(name) + usual_end;
  return (output_is_terminal() ? printable(name) : name) + '\0';
}

class Counter : public Presenter {
 public:
  explicit Counter(bool stops_at_first) : stops_at_first_(stops_at_first) {}

  uint64_t advance(const Window& window, MatchStream& matches) override {
    matches.each_match(window, [&](skf_range /*match*/) { return !stops_at_first_; });
    return matches.needed_from(window);
  }

 private:
  bool stops_at_first_;
};

class FileSearch {
 public:
  FileSearch(const std::string& file, Job& job, Report& report, Outcome& outcome)
      : file_(file),
        job_(job),
        options_(job.options),
        report_(report),
        outcome_(outcome),
        input_(file) {}

  void run(bool met_in_folder) {
    if (met_in_folder && input_.is_the_output()) return;
    if (options_.output == Output::kDiff || options_.output == Output::kWrite)
      return change(met_in_folder);
    TextStream stream(input_, job_.encoding, options_.output == Output::kReplaced);
    if (met_in_folder && stream.is_binary()) {
      outcome_.found = has_match(stream);
      if (outcome_.found && options_.output != Output::kNothing) tell("binary file matches");
      return;
    }
    if (options_.output == Output::kReplaced) return print_replaced(stream);
    outcome_.found = present(stream);
    tell_of_encoding(stream);
  }

 private:
  enum class Mode : uint8_t {
    kFirstMatch,
    kAllMatches,
    kReplacing,  // It refuses a text that may have been misread.
    kChanging,   // And one that is binary.
  };

  // Returns whether there was a match.
  bool present(TextStream& stream) {
    const std::string name = display_name(file_);
    const auto prefix = [&] {
      return options_.with_names ? name_ended_by(':', name, options_) : "";
    };
    switch (options_.output) {
      case Output::kLines:
      case Output::kOffsets: {
        MatchPrinter printer(options_, prefix(), report_);
        return walk(stream, printer, options_.replacement ? Mode::kReplacing : Mode::kAllMatches) !=
               0;
      }
      case Output::kCount: {
        Counter counter(false);
        const uint64_t count = walk(stream, counter, Mode::kAllMatches);
        report_.write(prefix() + std::to_string(count) + '\n');
        return count != 0;
      }
      case Output::kJson:
        return print_json(stream);
      default: {
        const bool found = has_match(stream);
        if (found && options_.output == Output::kNames)
          report_.write(name_ended_by('\n', name, options_));
        return found;
      }
    }
  }

  bool has_match(TextStream& stream) {
    Counter counter(true);
    return walk(stream, counter, Mode::kFirstMatch) != 0;
  }

  bool print_json(TextStream& stream) {
    JsonPrinter printer(file_, options_.replacement.has_value(), report_);
    try {
      walk(stream, printer, Mode::kAllMatches);
    } catch (const std::exception&) {
      outcome_.statistics = printer.finish();
      throw;
    }
    outcome_.statistics = printer.finish();
    return outcome_.statistics.matches != 0;
  }

  void print_replaced(TextStream& stream) {
    PrintedText printed(stream.encoding(), report_);
    if (stream.window().is_last || !input_.is_seekable() || job_.encoding) {
      outcome_.found = replace(stream, printed, Mode::kReplacing) != 0;
    } else {
      // A large file is printed as it is read, so it is checked first.
      while (!stream.window().is_last && !stream.fault()) {
        stream.forget_before(stream.window().end());
        stream.take_source();
        stream.read_more(kPieceBytes);
      }
      require_valid(stream);
      TextStream again = read_again();
      outcome_.found = replace(again, printed, Mode::kReplacing) != 0;
    }
    printed.finish();
  }

  // Most files have no match, so a first reading finds that out before anything is prepared.
  void change(bool met_in_folder) {
    const bool writes = options_.output == Output::kWrite;

    TextStream first(input_, job_.encoding, !input_.is_seekable());
    if (!input_.is_seekable() && !writes) return print_diff(first);
    if (!has_match(first)) {
      if (!met_in_folder && !first.is_binary()) require_valid(first);
      if (!met_in_folder || !first.is_binary()) tell_of_encoding(first);
      return;
    }
    const std::filesystem::path real = file_ == "-" ? "-" : std::filesystem::canonical(file_);
    if (!job_.claim(real)) return;
    if (!writes) {
      TextStream again = read_again();
      return print_diff(again);
    }
    NewFile new_file(real, input_);
    TextStream again = read_again();
    const uint64_t count = replace(again, new_file, Mode::kChanging);
    new_file.finish();
    outcome_ = {.found = true, .statistics = {.files = 1, .matches = count}};
  }

  void print_diff(TextStream& stream) {
    Diff diff(file_, options_.color, report_);
    outcome_.found = replace(stream, diff, Mode::kChanging) != 0;
    diff.finish();
  }

  TextStream read_again() {
    input_.seek(0);
    return {input_, job_.encoding, true};
  }

  uint64_t replace(TextStream& stream, Destination& destination, Mode mode) {
    Replacing replacing(stream, destination);
    const uint64_t count = walk(stream, replacing, mode);
    outcome_.found = count != 0;
    tell_of_encoding(stream);
    return count;
  }

  // Returns the number of matches.
  uint64_t walk(TextStream& stream, Presenter& presenter, Mode mode) {
    MatchStream matches(job_.query, options_.buffer);
    for (;;) {
      const Window window = stream.window();
      if (mode == Mode::kChanging && window.text.find('\0') != std::string_view::npos)
        throw std::runtime_error("it is a binary file");
      if (mode == Mode::kReplacing || mode == Mode::kChanging) require_valid(stream);
      const uint64_t needed_from = presenter.advance(window, matches);
      if (window.is_last || (mode == Mode::kFirstMatch && matches.count() != 0)) break;
      stream.forget_before(needed_from);
      if (matches.wants_whole_text() && stream.holds_too_much())
        matches.search_in(stream.whole_text());
      if (input_.is_quiet_for(0)) {
        presenter.before_waiting();
        report_.flush();
      }
      // What is kept may be searched again, so it must be a small part of the next window.
      constexpr size_t kMuch = size_t{1} << 22;
      const size_t kept = stream.window().text.size();
      stream.read_more(std::max({kPieceBytes, kept / 2, std::min(4 * kept, kMuch)}));
    }
    return matches.count();
  }

  void require_valid(const TextStream& stream) const {
    const std::optional<std::string>& fault = stream.fault();
    if (fault && !job_.encoding)
      throw std::runtime_error(*fault + "; to replace in it, name its encoding with --encoding");
  }

  void tell_of_encoding(const TextStream& stream) {
    if (const std::optional<std::string>& fault = stream.fault()) {
      tell(*fault + "; if it is in another encoding, name that with --encoding");
    } else if (stream.is_binary() && !outcome_.found && !job_.encoding) {
      tell("it has NULs; if it is UTF-16 or UTF-32, name that with --encoding");
    }
  }

  void tell(const std::string& message) { report_.tell(display_name(file_) + ": " + message); }

  const std::string& file_;
  Job& job_;
  const Options& options_;
  Report& report_;
  Outcome& outcome_;
  Input input_;
};

}  // namespace

Job::Job(const Options& given, const skf_api& api)
    : options(given),
      query(given, api),
      encoding(given.encoding.empty() ? std::nullopt
                                      : std::optional(Encoding::named(given.encoding))) {}

bool Job::claim(const std::string& real_path) {
  const std::lock_guard lock(mutex_);
  return claimed_.insert(real_path).second;
}

Outcome search_file(const std::string& file, bool met_in_folder, Job& job, Report& report) {
  Outcome outcome;
  std::string cause;
  const bool writes = job.options.output == Output::kWrite;
  try {
    // Before it is opened, since that waits for ever on a pipe with no writer.
    if (writes && (file == "-" || std::filesystem::is_other(file)))
      throw std::runtime_error("--write takes only ordinary files");
    FileSearch(file, job, report, outcome).run(met_in_folder);
    return outcome;
  } catch (const std::bad_alloc&) {
    cause = "too large for the memory available";
  } catch (const std::system_error& error) {
    cause = error.code().message();
  } catch (const std::exception& error) {
    cause = error.what();
  }
  report.tell(display_name(file) + (writes ? ": not changed: " : ": ") + cause);
  outcome.failed = true;
  return outcome;
}

}  // namespace cli
