// Runs the skipfind command, to learn which files in a folder have a match.
#pragma once

#include "gtk_support.hpp"

namespace geany_host {

struct Query {
  bool operator==(const Query&) const = default;

  std::string folder;
  std::string needle;
  uint32_t flags = 0;
};

class FolderSearch {
 public:
  struct Listener {
    std::function<void(std::string path)> found;
    std::function<void(const std::string& message)> complained;
    std::function<void(bool has_seen_all)> ended;
  };

  // The listener hears from the main loop, and must not destroy this. Throws if it cannot start.
  FolderSearch(const Query& query, Listener listener);
  FolderSearch(const FolderSearch&) = delete;
  FolderSearch& operator=(const FolderSearch&) = delete;
  // Stops the command.
  ~FolderSearch();

 private:
  struct Pipe {
    FolderSearch* search = nullptr;
    void (FolderSearch::*take_line)(const std::string&) = nullptr;
    std::string line;
    Source source;
  };

  void listen(Pipe& pipe, GInputStream* stream,
              void (FolderSearch::*take_line)(const std::string&));
  bool read(Pipe& pipe, GPollableInputStream* stream);
  void take_json(const std::string& line);
  void take_message(const std::string& line);

  Listener listener_;
  Held<GSubprocess> command_{nullptr, g_object_unref};
  Pipe output_, errors_;
  int open_pipes_ = 2;
  bool has_summary_ = false;
};

}  // namespace geany_host
