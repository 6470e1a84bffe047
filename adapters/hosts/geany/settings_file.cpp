#include "settings_file.hpp"

#include <glib/gstdio.h>

#include "geany_api.hpp"

namespace geany_host {
namespace {

// The history holds what was searched for, which can be a password.
constexpr int kOwnerOnly = 0600;

}  // namespace

SettingsFile::SettingsFile(const char* configuration_folder)
    : folder_(std::string(configuration_folder) + "/plugins/skipfind"),
      path_(folder_ + "/bar.conf") {}

void SettingsFile::load(find_bar::Bar& bar) {
  bool is_read = false;
  gchar* contents = nullptr;
  gsize length = 0;
  if (g_file_get_contents(path_.c_str(), &contents, &length, nullptr) != FALSE) {
    g_chmod(path_.c_str(), kOwnerOnly);
    is_read = length == 0 || bar.restore({contents, length});
    g_free(contents);
  }
  writable_ = is_read || g_file_test(path_.c_str(), G_FILE_TEST_EXISTS) == FALSE;
  if (!writable_) {
    ui_set_statusbar(
        TRUE, "skipfind: %s is unreadable or from a later version, so options will not be saved",
        path_.c_str());
  }
  stored_ = bar.save();
}

void SettingsFile::save(const find_bar::Bar& bar) {
  const std::string stored = bar.save();
  if (!writable_ || stored == stored_) return;
  stored_ = stored;
  g_mkdir_with_parents(folder_.c_str(), 0700);
  GError* error = nullptr;
  if (g_file_set_contents_full(path_.c_str(), stored.c_str(), -1, G_FILE_SET_CONTENTS_CONSISTENT,
                               kOwnerOnly, &error) != FALSE)
    return;
  ui_set_statusbar(TRUE, "skipfind: options were not saved: %s", error->message);
  g_error_free(error);
}

}  // namespace geany_host
