#include "settings_file.hpp"

#include <geanyplugin.h>

namespace geany_host {

SettingsFile::SettingsFile(const char* configuration_folder)
    : folder_(std::string(configuration_folder) + "/plugins/skipfind"),
      path_(folder_ + "/bar.conf") {}

find_bar::Settings SettingsFile::load() {
  std::optional<find_bar::Settings> settings;
  gchar* contents = nullptr;
  gsize length = 0;
  if (g_file_get_contents(path_.c_str(), &contents, &length, nullptr) != FALSE) {
    settings = length == 0 ? find_bar::Settings{} : find_bar::read_settings({contents, length});
    g_free(contents);
  }
  writable_ = settings || g_file_test(path_.c_str(), G_FILE_TEST_EXISTS) == FALSE;
  if (!writable_) {
    ui_set_statusbar(
        TRUE, "skipfind: %s is unreadable or from a later version, so options will not be saved",
        path_.c_str());
  }
  find_bar::Settings loaded = settings.value_or(find_bar::Settings{});
  stored_ = find_bar::stored_form(loaded);
  return loaded;
}

void SettingsFile::save(const find_bar::Settings& settings) {
  const std::string stored = find_bar::stored_form(settings);
  if (!writable_ || stored == stored_) return;
  stored_ = stored;
  // Needles can be private, so the folder is its owner's alone.
  g_mkdir_with_parents(folder_.c_str(), 0700);
  GError* error = nullptr;
  if (g_file_set_contents(path_.c_str(), stored.c_str(), -1, &error) != FALSE) return;
  ui_set_statusbar(TRUE, "skipfind: options were not saved: %s", error->message);
  g_error_free(error);
}

}  // namespace geany_host
