// The skipfind command: a host like any other, which reaches the engine only through the plugin.
#include <cerrno>
#include <cstring>
#include <skipfind/skipfind.hpp>

#include "file_search.hpp"
#include "output/new_file.hpp"
#include "output/printing.hpp"
#include "patterns.hpp"
#include "plugin.hpp"
#include "tree/workers.hpp"

namespace cli {
namespace {

std::string counted(uint64_t count, const char* one, const char* many) {
  return std::to_string(count) + ' ' + (count == 1 ? one : many);
}

class Search {
 public:
  Search(const Options& options, const skf_api& api) : options_(options), job_(options, api) {}

  int run() {
    if (options_.output == Output::kWrite) prepare_to_write_files();
    if (options_.files.empty()) search_folder("");
    for (const std::string& file : options_.files) {
      if (!is_answered()) search_named(file);
    }
    sum_up();
    return total_.failed && !is_answered() ? kTrouble : total_.found ? kFound : kNotFound;
  }

 private:
  bool is_answered() const { return total_.found && options_.output == Output::kNothing; }

  void search_named(const std::string& file) {
    const bool names_folder = is_folder(file);
    const FileChoice& choice = options_.choice;
    if (file != "-" && !(names_folder ? choice.takes_folder(file) : choice.takes_file(file)))
      return;
    if (names_folder && options_.recursive) return search_folder(file);
    flush_output();  // It may be a pipe, and keep us waiting.
    Report report;
    add(search_file(file, false, job_, report));
  }

  void search_folder(const std::string& folder) {
    Walk walk(folder, options_.choice, options_.follows_git);
    take_on_every_core(walk, [this](const Walk::Step& step, Report& report) {
      if (step.kind == Walk::Step::Kind::kFile)
        return add(search_file(step.path, true, job_, report));
      report.tell(step.path + ": " + step.message);
      return add({.failed = step.kind == Walk::Step::Kind::kError});
    });
  }

  // Returns whether to go on.
  bool add(const Outcome& outcome) {
    const std::lock_guard lock(mutex_);
    has_searched_ = true;
    total_.found |= outcome.found;
    total_.failed |= outcome.failed;
    total_.statistics += outcome.statistics;
    return !is_answered();
  }

  void sum_up() const {
    Report report;
    const Statistics& statistics = total_.statistics;
    if (options_.output == Output::kJson)
      report.write(json_summary(statistics, std::chrono::steady_clock::now() - started_));
    if (options_.output == Output::kWrite) {
      report.tell("replaced " + counted(statistics.matches, "match", "matches") + " in " +
                  counted(statistics.files, "file", "files"));
    }
    if (total_.found || total_.failed || options_.output == Output::kNothing) return;
    if (!has_searched_ && options_.choice.has_globs()) {
      report.tell("no file was searched, since --include, --exclude and --exclude-dir leave none");
    } else if (const auto hint =
                   skipfind::hint_for(skipfind::make_query(options_.pattern, options_.flags),
                                      job_.query.pattern.api())) {
      report.tell("nothing was found. " + *hint);
    }
  }

  const Options& options_;
  std::chrono::steady_clock::time_point started_ = std::chrono::steady_clock::now();
  Job job_;
  std::mutex mutex_;
  Outcome total_;
  bool has_searched_ = false;
};

int run(int argc, char** argv) {
  std::variant<Options, Help> parsed = parse_command_line(argc, argv);
  if (const auto* help = std::get_if<Help>(&parsed)) {
    write_output(help->text);
    return kFound;
  }
  auto& options = std::get<Options>(parsed);
  const skf_api& api = load_plugin(options.plugin);
  if (!options.version) {
    join_patterns(options, api);
    return Search(options, api).run();
  }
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
