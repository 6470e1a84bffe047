// The bar's row for searching a folder. While it shows, it keeps the folder's matching files on
// offer, and looks for them again whenever the needle or the options change.
#pragma once

#include "documents.hpp"
#include "folder_search.hpp"
#include "widgets.hpp"

namespace geany_host {

class FolderRow {
 public:
  FolderRow(find_bar::Bar& bar, Documents& documents);

  GtkWidget* widget() const { return row_; }
  bool is_shown() const { return gtk_widget_get_visible(row_) != FALSE; }
  bool is_listing() const { return is_listing_; }

  // The path is in the file system's encoding. It searches afresh even if it is the same.
  void show(const std::string& folder);
  void hide();
  const std::string& folder() const { return folder_; }
  // Call before any use of the bar.
  void follow_query();
  // The files that were found so far stay on offer. Returns false if nothing was under way.
  bool stop();

 private:
  void take_typed_folder();
  void choose_folder();
  void start();
  void offer_found();
  void end(const std::string& how);
  void end_early(const std::string& how);
  void show_progress(const std::string& how) const;

  find_bar::Bar& bar_;
  Documents& documents_;
  GtkWidget* row_ = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, kSpacing);
  GtkWidget* entry_ = gtk_entry_new();
  GtkWidget* progress_ = message_label("skipfind-progress");
  GtkWidget* stop_ = gtk_button_new_with_label("Stop");
  std::string folder_;
  std::optional<Query> query_;
  std::optional<FolderSearch> search_;
  bool is_listing_ = false;
  std::vector<std::string> found_;  // And not offered yet.
  size_t file_count_ = 0;
  size_t message_count_ = 0;
  std::function<void()> start_ = [this] { start(); };
  std::function<void()> offer_found_ = [this] { offer_found(); };
  std::function<void()> fail_ = [this] { end_early("Failed."); };
  Source timer_;
  Connections connections_;
};

}  // namespace geany_host
