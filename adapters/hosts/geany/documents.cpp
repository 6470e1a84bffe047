#include "documents.hpp"

#include <glib/gstdio.h>

#include <utility>

#include "gap_text.hpp"

namespace geany_host {
namespace {

// In the order of their tabs.
std::vector<GeanyDocument*> open_documents(const GeanyData& geany) {
  std::vector<GeanyDocument*> documents;
  const gint count = gtk_notebook_get_n_pages(GTK_NOTEBOOK(geany.main_widgets->notebook));
  for (guint page = 0; page < static_cast<guint>(count); ++page) {
    if (GeanyDocument* document = document_get_from_page(page)) documents.push_back(document);
  }
  return documents;
}

Language language_of(const GeanyDocument& document) {
  return language_of_file(document.file_type,
                          document.file_name != nullptr ? document.file_name : "");
}

std::string text_of(const GeanyDocument& document) {
  const GapText text(Sender{document.editor->sci});
  return std::string(text.before).append(text.after);
}

size_t hash_of(std::string_view text) { return std::hash<std::string_view>()(text); }

// Of a file that is not open.
skf_bar_document description(uint64_t id, std::string_view name, const Language& language,
                             uint32_t flags) {
  const std::string_view word_characters = more_word_characters(language);
  return {.size = sizeof(skf_bar_document),
          .flags = flags,
          .id = id,
          .name = {name.data(), name.size()},
          .line_end = {},
          .word_characters = {word_characters.data(), word_characters.size()},
          .most_selections = 1,
          .most_new_units = kMostNewUnits,
          .language = language.name.c_str()};
}

// Geany itself would find that out only on saving.
bool is_read_only(const std::string& path) {
  GStatBuf status;
  return g_stat(path.c_str(), &status) == 0 &&
         ((status.st_mode & (S_IWUSR | S_IWGRP | S_IWOTH)) == 0 ||
          g_access(path.c_str(), W_OK) != 0);
}

// Geany goes by a byte-order mark when it opens a file, but not in the call that it offers.
const char* charset_of_mark(std::string_view bytes) {
  using namespace std::string_view_literals;
  if (bytes.starts_with("\xFF\xFE\0\0"sv) || bytes.starts_with("\0\0\xFE\xFF"sv)) return "UTF-32";
  return bytes.starts_with("\xFF\xFE") || bytes.starts_with("\xFE\xFF") ? "UTF-16" : nullptr;
}

// As Geany would show it. If that proves wrong once it is opened, it is searched afresh.
std::optional<std::string> text_of_file(const std::string& path) {
  constexpr gsize kMostBytes = gsize{1} << 30;  // Scintilla addresses 2 GiB.
  gchar* bytes = nullptr;
  gsize length = 0;
  if (g_file_get_contents(path.c_str(), &bytes, &length, nullptr) == FALSE) return std::nullopt;
  Held<gchar> text(bytes, g_free);
  if (length > kMostBytes) return std::nullopt;
  const auto size = static_cast<gssize>(length);
  if (const char* charset = charset_of_mark({bytes, length})) {
    text.reset(encodings_convert_to_utf8_from_charset(bytes, size, charset, FALSE));
  } else if (g_utf8_validate(bytes, size, nullptr) == FALSE) {
    text.reset(encodings_convert_to_utf8(bytes, size, nullptr));
  }
  if (!text) return std::nullopt;
  constexpr std::string_view kByteOrderMark = "\uFEFF";
  const std::string_view all = text.get();
  return std::string(all.substr(all.starts_with(kByteOrderMark) ? kByteOrderMark.size() : 0));
}

}  // namespace

Documents::Documents(GeanyData& geany, find_bar::Bar& bar) : geany_(geany), bar_(bar) {
  for (const GeanyDocument* document : open_documents(geany))
    define_indicators(document->editor->sci);
  connect_signals();
}

void Documents::connect_signals() {
  GObject* events = geany_.object;
  const auto on = [&](const char* signal, auto handler) {
    connections_.add<GeanyDocument*>(events, signal, handler);
  };
  for (const char* signal : {"document-new", "document-open"})
    on(signal, [this](GeanyDocument*) { offer_is_due(); });
  on("document-save", [this](GeanyDocument* document) { follow_language(document); });
  on("document-close", [this](GeanyDocument* document) { closing(document); });
  // Half a replace must never reach the disk.
  on("document-before-save", [this](GeanyDocument*) { bar_.restart_changes(); });
  on("document-reload", [this](GeanyDocument* document) {
    if (!open_.contains(document)) return;
    report_edits();
    bar_.reloaded(open_[document].view->id());
    offer_is_due();
  });
  connections_.add<GeanyDocument*, GeanyFiletype*>(events, "document-filetype-set",
                                                   [this](GeanyDocument* document, GeanyFiletype*) {
                                                     // Geany has just set its own styles, so ours
                                                     // cost nothing more.
                                                     define_indicators(document->editor->sci);
                                                     follow_language(document);
                                                   });
}

void Documents::follow_language(GeanyDocument* document) {
  offer_is_due();
  if (!open_.contains(document)) return;
  ScintillaDocument& shared = *open_[document].shared;
  if (shared.syntax.language() == language_of(*document)) return;
  shared.syntax.set_language(language_of(*document));
  bar_.syntax_changed(shared.id);
}

void Documents::follow_options() {
  const skf_bar_toggle* options = bar_.state().options;
  const bool is_wanted = options[SKF_BAR_ALL_DOCUMENTS].on != 0 && options[SKF_BAR_IN_CODE].on != 0;
  if (std::exchange(takes_unknown_for_prose_, is_wanted) == is_wanted) return;
  for (const auto& [document, open] : open_) {
    open.shared->syntax.takes_unknown_for_prose = is_wanted;
    bar_.syntax_changed(open.shared->id);
  }
  for (const auto& [id, path] : paths_) bar_.syntax_changed(id);
  last_read_.reset();
  is_offer_due_ = true;
}

void Documents::offer_is_due() {
  is_offer_due_ = true;
  bar_.view_changed();
}

const Documents::Open& Documents::of(GeanyDocument* document) {
  Open& open = open_[document];
  if (open.view) return open;
  ScintillaObject* pane = document->editor->sci;
  // A file that was on offer keeps its id, and so its ticks.
  const std::string path = document->real_path != nullptr ? document->real_path : "";
  auto was_file = (files_.contains(path) ? files_ : former_files_).extract(path);
  const uint64_t id = was_file ? was_file.mapped().id : ++last_id_;
  open.shared = std::make_shared<ScintillaDocument>(pane, id);
  open.shared->edits.emplace(pane, id, bar_);
  open.shared->syntax.set_language(language_of(*document));
  open.shared->syntax.takes_unknown_for_prose = takes_unknown_for_prose_;
  open.view = std::make_shared<ScintillaView>(pane, open.shared);
  if (was_file) {
    paths_.erase(id);
    note_text(was_file.mapped(), text_of(*document));
  }
  is_offer_due_ = true;
  return open;
}

void Documents::closing(GeanyDocument* document) {
  report_edits();
  if (const auto open = open_.extract(document); open && is_in_folder(*document)) {
    const uint64_t id = open.mapped().view->id();
    former_files_[document->real_path] = {id, {}, {}, false, hash_of(text_of(*document))};
    bar_.closed(open.mapped().view);
    if (document->changed != FALSE) bar_.reloaded(id);  // The user has thrown its changes away.
  } else if (open) {
    bar_.forget(open.mapped().view->id());
  }
  if (is_in_folder(*document)) add_file(document->real_path);
  offer_is_due();
}

GeanyDocument* Documents::find(uint64_t id) const {
  const auto found =
      std::ranges::find(open_, id, [](const auto& entry) { return entry.second.view->id(); });
  return found != open_.end() ? found->first : nullptr;
}

void Documents::report_edits() {
  for (const auto& [document, open] : open_) {
    if (std::optional<EditReporter>& edits = open.shared->edits) edits->flush();
  }
}

bool Documents::is_in_folder(const GeanyDocument& document) const {
  return folder_ && document.real_path != nullptr &&
         std::string_view(document.real_path).starts_with(*folder_);
}

std::string Documents::name_in_folder(const std::string& path) const {
  return take_string(g_filename_display_name(path.c_str() + folder_.value_or("").size()));
}

void Documents::set_folder(std::optional<std::string> folder) {
  if (folder && !folder->ends_with('/')) *folder += '/';
  folder_ = std::move(folder);
  former_files_.merge(files_);
  files_.clear();
  last_read_.reset();
  reader_ = {};
  paths_.clear();
  is_offer_due_ = true;
  offer_if_changed();
}

void Documents::add_file(const std::string& path) {
  if (files_.contains(path) || !folder_ || !path.starts_with(*folder_)) return;
  const std::string name = take_string(utils_get_utf8_from_locale(path.c_str()));
  const auto former = former_files_.extract(path);
  const File file = {former ? former.mapped().id : ++last_id_,
                     language_of_file(filetypes_detect_from_file(name.c_str()), name),
                     name_in_folder(path), is_read_only(path),
                     former ? former.mapped().hash : std::nullopt};
  files_.emplace(path, file);
  paths_.emplace(file.id, path);
}

void Documents::add_files(const std::vector<std::string>& paths) {
  for (const std::string& path : paths) {
    if (document_find_by_real_path(path.c_str()) == nullptr) add_file(path);
  }
  is_offer_due_ = true;
  offer_if_changed();
}

void Documents::offer_if_changed() {
  follow_options();
  if (!is_offer_due_) return;
  std::vector<skf_bar_document> offered;
  for (GeanyDocument* document : open_documents(geany_)) {
    const Open& open = of(document);
    open.shared->name = is_in_folder(*document)
                            ? name_in_folder(document->real_path)
                            : take_string(document_get_basename_for_display(document, 200));
    if (!folder_ || is_in_folder(*document)) offered.push_back(open.view->describe());
  }
  for (const auto& [path, file] : files_) {
    const bool has_syntax = takes_unknown_for_prose_ || !file.language.name.empty();
    offered.push_back(description(file.id, file.name, file.language,
                                  (has_syntax ? uint32_t{SKF_BAR_HAS_SYNTAX} : 0) |
                                      (file.is_read_only ? uint32_t{SKF_BAR_READ_ONLY} : 0)));
  }
  const Language none;
  if (folder_ && offered.empty()) offered.push_back(description(kEmptyDocument, "", none, 0));
  if (folder_) {
    std::ranges::stable_sort(offered, {}, [](const skf_bar_document& document) {
      return std::string_view(static_cast<const char*>(document.name.data), document.name.length);
    });
  }
  is_offer_due_ = false;
  bar_.offer(offered);
}

void Documents::note_text(File& file, std::string_view text) {
  const size_t hash = hash_of(text);
  if (std::exchange(file.hash, hash).value_or(hash) != hash) bar_.reloaded(file.id);
}

std::shared_ptr<find_bar::Editor> Documents::editor_of(uint64_t id, bool opens_it) {
  if (GeanyDocument* document = find(id)) return of(document).view;
  if (id == kEmptyDocument) return load_reader(id, {filetypes_index(GEANY_FILETYPES_NONE)}, "");
  const auto known = paths_.find(id);
  if (known == paths_.end()) return nullptr;
  const std::string path = known->second;
  return opens_it ? open(path, files_.at(path).is_read_only) : read(path, files_.at(path));
}

std::shared_ptr<find_bar::Editor> Documents::read(const std::string& path, File& file) {
  if (last_read_ && last_read_->id() == file.id) return last_read_;
  const std::optional<std::string> text = text_of_file(path);
  if (!text) return nullptr;
  note_text(file, *text);
  return load_reader(file.id, file.language, *text);
}

std::shared_ptr<find_bar::Editor> Documents::load_reader(uint64_t id, const Language& language,
                                                         std::string_view text) {
  ScintillaObject* pane = reader_.load(language.type, text);
  const auto document = std::make_shared<ScintillaDocument>(pane, id);
  document->syntax.set_language(language);
  document->syntax.takes_unknown_for_prose = takes_unknown_for_prose_;
  return last_read_ = std::make_shared<ScintillaView>(pane, document);
}

// The user stays where they are, since leaving a document would cancel the replace.
std::shared_ptr<find_bar::Editor> Documents::open(const std::string& path, bool is_read_only) {
  GeanyDocument* current = document_get_current();
  GtkWidget* focus = gtk_window_get_focus(GTK_WINDOW(geany_.main_widgets->window));
  GeanyDocument* opened =
      document_open_file(path.c_str(), static_cast<gboolean>(is_read_only), nullptr, nullptr);
  if (current != nullptr) {
    gtk_notebook_set_current_page(GTK_NOTEBOOK(geany_.main_widgets->notebook),
                                  document_get_notebook_page(current));
  }
  if (focus != nullptr && gtk_widget_is_focus(focus) == FALSE) gtk_widget_grab_focus(focus);
  if (opened == nullptr) return nullptr;
  const std::shared_ptr<ScintillaView> view = of(opened).view;
  offer_if_changed();  // Only now are its line ends known, and whether it is read-only.
  // If it has become a link to another file, that one's matches were never shown.
  return files_.contains(path) ? nullptr : view;
}

}  // namespace geany_host
