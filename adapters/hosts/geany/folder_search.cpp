#include "folder_search.hpp"

#include <dlfcn.h>
#include <skipfind/skipfind.h>

#include <array>
#include <stdexcept>
#include <utility>

namespace geany_host {
namespace {

constexpr std::pair<uint32_t, const char*> kFlagOptions[] = {
    {SKF_IGNORE_CASE, "--ignore-case"},
    {SKF_SMART_CASE, "--smart-case"},
    {SKF_FULL_FOLD, "--full-fold"},
    {SKF_TURKIC, "--turkic"},
    {SKF_CANONICAL, "--canonical"},
    {SKF_IGNORE_ACCENTS, "--ignore-accents"},
    {SKF_IGNORE_WIDTH, "--ignore-width"},
    {SKF_IGNORE_KANA, "--ignore-kana"},
    {SKF_IGNORE_TYPOGRAPHY, "--ignore-typography"},
    {SKF_ANY_NEWLINE, "--any-newline"},
    {SKF_WHOLE_WORD, "--whole-word"},
    {SKF_WHOLE_GRAPHEME, "--whole-grapheme"},
    {SKF_OVERLAPPING, "--overlapping"},
    {SKF_ESCAPES, "--escapes"},
    {SKF_REGEX, "--regex"},
    {SKF_ACROSS_LINES, "--across-lines"},
    {SKF_ANY_SPACING, "--any-spacing"},
    {SKF_IGNORE_INVISIBLES, "--ignore-invisibles"},
    {SKF_COMPATIBILITY, "--compatibility"},
    {SKF_IGNORE_VARIANTS, "--ignore-variants"},
    {SKF_OPEN_END, "--open-end"},
    {SKF_NO_WORK_LIMIT, "--no-work-limit"},
    {SKF_ANY_TERM, "--any-term"},
    {SKF_REGEX | SKF_VIM, "--vim"},
    {SKF_SMART_CANONICAL, "--smart-canonical"},
    {SKF_TYPOS, "--typos"},
    {SKF_ANY_STYLE, "--any-style"}};

// The one that was installed with the library, or else the one on the PATH.
std::string command_path() {
  Dl_info library{};
  if (dladdr(skf_get_info(), &library) == 0) return "skipfind";
  const std::string beside =
      take_string(g_path_get_dirname(library.dli_fname)) + "/../bin/skipfind";
  return g_file_test(beside.c_str(), G_FILE_TEST_IS_EXECUTABLE) != FALSE ? beside : "skipfind";
}

}  // namespace

FolderSearch::FolderSearch(const Query& query, Listener listener) : listener_(std::move(listener)) {
  const std::string command = command_path();
  const std::string needle = "--regexp=" + query.needle;
  std::vector arguments = {command.c_str(), "-r", "--json", "--gitignore", "--exact"};
  for (const auto& [flags, option] : kFlagOptions) {
    if ((query.flags & flags) == flags) arguments.push_back(option);
  }
  arguments.insert(arguments.end(), {needle.c_str(), "--", query.folder.c_str(), nullptr});
  GError* error = nullptr;
  const auto piped = G_SUBPROCESS_FLAGS_STDOUT_PIPE | G_SUBPROCESS_FLAGS_STDERR_PIPE;
  command_.reset(g_subprocess_newv(arguments.data(), static_cast<GSubprocessFlags>(piped), &error));
  if (!command_) {
    const std::string message = error->message;
    g_error_free(error);
    throw std::runtime_error(message);
  }
  listen(output_, g_subprocess_get_stdout_pipe(command_.get()), &FolderSearch::take_json);
  listen(errors_, g_subprocess_get_stderr_pipe(command_.get()), &FolderSearch::take_message);
}

FolderSearch::~FolderSearch() { g_subprocess_force_exit(command_.get()); }

// Not by GIO's asynchronous reads, whose last callback could come after the plugin is unloaded.
void FolderSearch::listen(Pipe& pipe, GInputStream* stream,
                          void (FolderSearch::*take_line)(const std::string&)) {
  pipe.search = this;
  pipe.take_line = take_line;
  pipe.source.reset(
      g_pollable_input_stream_create_source(G_POLLABLE_INPUT_STREAM(stream), nullptr));
  const auto on_ready = [](GObject* ready, gpointer data) -> gboolean {
    Pipe& own = *static_cast<Pipe*>(data);
    return static_cast<gboolean>(own.search->read(own, G_POLLABLE_INPUT_STREAM(ready)));
  };
  g_source_set_callback(pipe.source.get(), G_SOURCE_FUNC(+on_ready), &pipe, nullptr);
  g_source_set_priority(pipe.source.get(), G_PRIORITY_DEFAULT_IDLE);
  g_source_attach(pipe.source.get(), nullptr);
}

// Returns whether there may be more.
bool FolderSearch::read(Pipe& pipe, GPollableInputStream* stream) {
  std::array<char, 1 << 16> bytes;
  GError* error = nullptr;
  const gssize count =
      g_pollable_input_stream_read_nonblocking(stream, bytes.data(), bytes.size(), nullptr, &error);
  const bool must_wait = g_error_matches(error, G_IO_ERROR, G_IO_ERROR_WOULD_BLOCK) != FALSE;
  g_clear_error(&error);
  if (must_wait) return true;
  if (count <= 0) {
    if (--open_pipes_ == 0) listener_.ended(has_summary_);
    return false;
  }
  for (std::string_view rest(bytes.data(), static_cast<size_t>(count)); !rest.empty();) {
    const size_t end = rest.find('\n');
    // A line that holds a match can be as long as its file, and none of it is needed.
    if (pipe.line.size() < bytes.size()) pipe.line += rest.substr(0, end);
    if (end == rest.npos) break;
    (this->*pipe.take_line)(pipe.line);
    pipe.line.clear();
    rest.remove_prefix(end + 1);
  }
  return true;
}

void FolderSearch::take_json(const std::string& line) {
  constexpr std::string_view kBeforePath = R"({"type":"end","data":{"path":)";
  has_summary_ = line.find(R"("type":"summary")") != line.npos;
  if (!line.starts_with(kBeforePath)) return;
  const bool is_binary = line.find(R"("binary_offset":null)") == line.npos;
  // An object of strings is written the same way in JSON and in GVariant's text.
  const char* end = nullptr;
  GVariant* object = g_variant_parse(G_VARIANT_TYPE("a{ss}"), line.c_str() + kBeforePath.size(),
                                     nullptr, &end, nullptr);
  if (object == nullptr) return take_message("a file's name could not be read: " + line);
  const char* value = nullptr;
  std::string path;
  if (g_variant_lookup(object, "text", "&s", &value) != FALSE) {
    path = value;
  } else if (g_variant_lookup(object, "bytes", "&s", &value) != FALSE) {
    path = value;
    gsize length = 0;
    g_base64_decode_inplace(path.data(), &length);
    path.resize(length);
  }
  g_variant_unref(object);
  is_binary ? take_message(path + " matches, but has a NUL, which Geany cannot edit")
            : listener_.found(path);
}

void FolderSearch::take_message(const std::string& line) {
  listener_.complained(take_string(g_utf8_make_valid(line.c_str(), -1)));
}

}  // namespace geany_host
