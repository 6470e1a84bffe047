// The skipfind command: a host like any other, which reaches the engine only through the plugin.
#include <cerrno>
#include <cstring>
#include <skipfind/skipfind.hpp>

#include "file_search.hpp"
#include "folders.hpp"
#include "output/printing.hpp"
#include "patterns.hpp"
#include "plugin.hpp"
#include "replacing.hpp"

namespace cli {
namespace {

void give_any_hint(const Options& options, const skf_api& api) {
  if (!skipfind::detail::has_version_1_3(api)) return;
  if (const auto hint =
          skipfind::hint_for(skipfind::make_query(options.pattern, options.flags), api)) {
    flush_output();
    complain("nothing was found. " + *hint);
  }
}

int search_files(const Options& options, const skf_api& api) {
  if (!options.encoding.empty() && !is_known_encoding(options.encoding)) {
    throw std::runtime_error("unknown encoding " + options.encoding);
  }
  const Job job = {options, Query(options, 0, api), other_spellings(options, api)};
  if (options.output == Output::kReplaced) check_replacement(job.query, replacement_of(options));

  bool found = false;
  bool failed = false;
  const auto is_answered = [&] { return found && options.output == Output::kNothing; };
  const auto fail = [&](const std::string& file, const std::string& cause) {
    flush_output();
    complain(display_name(file) + ": " + cause);
    failed = true;
  };
  const auto search = [&](const FilePath& file, bool met_in_folder) {
    if (!met_in_folder) flush_output();  // It may be a pipe, and keep us waiting.
    try {
      found = search_file(file, met_in_folder, job) || found;
    } catch (const std::bad_alloc&) {
      fail(file.whole, "too large for the memory available");
    } catch (const std::exception& error) {
      fail(file.whole, error.what());
    }
    return !is_answered();
  };
  const FolderVisitor visitor = {options.choice, options.follows_git,
                                 [&](const FilePath& file) { return search(file, true); }, fail};
  if (options.files.empty()) walk_folder("", visitor);
  for (const std::string& file : options.files) {
    const bool names_folder = is_folder(file);
    if (file != "-" &&
        !(names_folder ? options.choice.takes_folder(file) : options.choice.takes_file(file)))
      continue;
    const bool walks = options.recursive && names_folder;
    if (!(walks ? walk_folder(file, visitor) : search({file}, false))) break;
  }
  if (!found && !failed && options.output != Output::kNothing) give_any_hint(options, api);
  return failed && !is_answered() ? kTrouble : found ? kFound : kNotFound;
}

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
    return search_files(options, api);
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
