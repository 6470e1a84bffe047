#include "folder_row.hpp"

#include <utility>

namespace geany_host {
namespace {

// Long enough that no search is started for each key of a word.
constexpr guint kDelayMs = 200;

std::string counted(size_t count, const char* noun) {
  return std::to_string(count) + " " + noun + (count == 1 ? "" : "s");
}

}  // namespace

FolderRow::FolderRow(find_bar::Bar& bar, Documents& documents) : bar_(bar), documents_(documents) {
  GtkWidget* browse = pack(
      row_, described(icon_button("folder-open-symbolic"), "Choose a folder", "Choose a folder"));
  pack(row_, entry_, TRUE);
  gtk_widget_set_name(entry_, "skipfind-folder");
  gtk_entry_set_width_chars(GTK_ENTRY(entry_), 12);
  atk_object_set_name(gtk_widget_get_accessible(entry_), "Folder");
  gtk_widget_set_margin_start(pack(row_, progress_, TRUE), 3 * kSpacing);
  pack(row_, described(stop_, "Stop", "Stop searching the folder (Escape)"));
  gtk_widget_show_all(row_);
  gtk_widget_hide(row_);
  connections_.add(browse, "clicked", [this] { choose_folder(); });
  connections_.add(stop_, "clicked", [this] { stop(); });
  connections_.add(entry_, "activate", [this] { take_typed_folder(); });
  connections_.add<GParamSpec*>(entry_, "notify::is-focus", [this](GParamSpec*) {
    if (gtk_widget_is_focus(entry_) == FALSE) take_typed_folder();
  });
}

void FolderRow::take_typed_folder() {
  const std::string typed = gtk_entry_get_text(GTK_ENTRY(entry_));
  if (is_shown() && typed != take_string(g_filename_display_name(folder_.c_str())))
    show(take_string(utils_get_locale_from_utf8(typed.c_str())));
}

void FolderRow::choose_folder() {
  GtkWidget* dialog =
      gtk_file_chooser_dialog_new("Search in a Folder", GTK_WINDOW(gtk_widget_get_toplevel(row_)),
                                  GTK_FILE_CHOOSER_ACTION_SELECT_FOLDER, "_Cancel",
                                  GTK_RESPONSE_CANCEL, "_Search", GTK_RESPONSE_OK, nullptr);
  gtk_file_chooser_set_current_folder(GTK_FILE_CHOOSER(dialog), folder_.c_str());
  if (gtk_dialog_run(GTK_DIALOG(dialog)) == GTK_RESPONSE_OK)
    show(take_string(gtk_file_chooser_get_filename(GTK_FILE_CHOOSER(dialog))));
  gtk_widget_destroy(dialog);
}

void FolderRow::show(const std::string& folder) {
  // Geany knows an open file by its real path.
  const std::string real = take_string(utils_get_real_path(folder.c_str()));
  folder_ = real.empty() ? folder : real;
  gtk_entry_set_text(GTK_ENTRY(entry_),
                     take_string(g_filename_display_name(folder_.c_str())).c_str());
  gtk_widget_show(row_);
  query_.reset();
  follow_query();
}

void FolderRow::hide() {
  gtk_widget_hide(row_);
  end("");
  search_.reset();
  query_.reset();
  documents_.set_folder(std::nullopt);
}

void FolderRow::follow_query() {
  if (!is_shown()) return;
  const skf_bar_state& state = bar_.state();
  Query query = {folder_, {}, state.query_flags};
  if (state.needle.length != 0)
    query.needle.assign(static_cast<const char*>(state.needle.data), state.needle.length);
  if (query == query_) return;
  query_ = query;
  search_.reset();
  found_.clear();
  file_count_ = message_count_ = 0;
  documents_.set_folder(folder_);
  if (g_file_test(folder_.c_str(), G_FILE_TEST_IS_DIR) == FALSE) return end("No such folder");
  if (query.needle.empty()) return end("");
  is_listing_ = true;
  timer_ = after_delay(kDelayMs, start_);
  show_progress("Searching…");
}

void FolderRow::start() try {
  timer_.reset();
  // The status says what is wrong with it.
  const auto is_wrong = [](const Query& query) {
    return skipfind::problem_with(skipfind::make_query(query.needle, query.flags)).has_value();
  };
  if (!query_ || is_wrong(*query_)) return end("");
  const auto found = [this](std::string path) {
    found_.push_back(std::move(path));
    ++file_count_;
    if (!timer_) timer_ = after_delay(kDelayMs, offer_found_);
  };
  const auto complained = [this](const std::string& message) {
    constexpr size_t kMostMessages = 100;
    if (++message_count_ <= kMostMessages) msgwin_status_add("%s", message.c_str());
  };
  const auto ended = [this](bool has_seen_all) {
    if (has_seen_all) return end("Done.");
    timer_ = after_delay(0, fail_);
  };
  search_.emplace(*query_, FolderSearch::Listener{found, complained, ended});
} catch (const std::exception& error) {
  end_early(error.what());
}

void FolderRow::offer_found() {
  timer_.reset();
  documents_.add_files(std::exchange(found_, {}));
  show_progress("Searching…");
}

bool FolderRow::stop() {
  if (!is_listing_) return false;
  end_early("Stopped.");
  return true;
}

void FolderRow::end_early(const std::string& how) {
  search_.reset();
  end(how);
  // A Replace all that is waiting would take the part for the whole.
  bar_.command([](skipfind::Bar& bar) { bar.cancel(); });
}

void FolderRow::end(const std::string& how) {
  offer_found();
  is_listing_ = false;
  show_progress(how);
}

void FolderRow::show_progress(const std::string& how) const {
  std::string text = how;
  if (file_count_ != 0) text += " " + counted(file_count_, "file");
  if (message_count_ != 0) text += " (" + counted(message_count_, "message") + " under Status)";
  gtk_label_set_text(GTK_LABEL(progress_), text.c_str());
  gtk_widget_set_tooltip_text(progress_, text.c_str());
  gtk_widget_set_sensitive(stop_, static_cast<gboolean>(is_listing_));
}

}  // namespace geany_host
