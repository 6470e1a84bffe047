// The documents that the bar knows: those that are open in Geany, and a folder's files that are
// not.
#pragma once

#include <map>

#include "geany_api.hpp"
#include "scintilla_view.hpp"

namespace geany_host {

class Documents {
 public:
  struct Open {
    std::shared_ptr<ScintillaDocument> shared;
    std::shared_ptr<ScintillaView> view;  // On its own pane.
  };

  Documents(GeanyData& geany, find_bar::Bar& bar);

  // Not for one that Geany is still loading.
  const Open& of(GeanyDocument* document);
  // Null if it is not open.
  GeanyDocument* find(uint64_t id) const;
  // As in find_bar::Workspace.
  std::shared_ptr<find_bar::Editor> editor_of(uint64_t id, bool opens_it);
  void report_edits();

  // On offer are all the open documents or, with a folder, those in it and the files that are
  // added. Paths are real, and in the file system's encoding.
  void set_folder(std::optional<std::string> folder);
  void add_files(const std::vector<std::string>& paths);
  // Call before any use of the bar.
  void offer_if_changed();

 private:
  // It is offered when nothing else is. With none on offer, Replace all would take the document
  // that the user is in, though that lies outside the folder.
  static constexpr uint64_t kEmptyDocument = 1;

  struct File {
    uint64_t id;
    Language language;
    std::string name;
    bool is_read_only;
    std::optional<size_t> hash{};  // Of the text that the bar was last lent.
  };

  void connect_signals();
  void offer_is_due();
  void follow_language(GeanyDocument* document);
  void follow_options();
  void closing(GeanyDocument* document);
  bool is_in_folder(const GeanyDocument& document) const;
  std::string name_in_folder(const std::string& path) const;
  void add_file(const std::string& path);
  void note_text(File& file, std::string_view text);
  std::shared_ptr<find_bar::Editor> read(const std::string& path, File& file);
  std::shared_ptr<find_bar::Editor> load_reader(uint64_t id, const Language& language,
                                                std::string_view text);
  std::shared_ptr<find_bar::Editor> open(const std::string& path, bool is_read_only);

  GeanyData& geany_;
  find_bar::Bar& bar_;
  uint64_t last_id_ = kEmptyDocument;
  std::map<GeanyDocument*, Open> open_;
  std::optional<std::string> folder_;
  std::map<std::string, File> files_;
  std::map<uint64_t, std::string> paths_;  // Of those, by id.
  // Those of earlier searches. A file keeps its id, and so the rows that were unticked in it.
  std::map<std::string, File> former_files_;
  bool is_offer_due_ = true;
  // A rename in the code of many documents must leave those whose language is not known.
  bool takes_unknown_for_prose_ = false;
  HiddenPane reader_;  // It holds the file that was last read.
  std::shared_ptr<ScintillaView> last_read_;
  Connections connections_;
};

}  // namespace geany_host
