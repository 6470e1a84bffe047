// The plugin's own file, in Geany's configuration folder.
#pragma once

#include "bar.hpp"

namespace geany_host {

class SettingsFile {
 public:
  explicit SettingsFile(const char* configuration_folder);

  // The defaults if there is no file. One that cannot be read is reported, and never overwritten.
  void load(find_bar::Bar& bar);
  void save(const find_bar::Bar& bar);

 private:
  std::string folder_;
  std::string path_;
  std::string stored_;
  bool writable_ = true;
};

}  // namespace geany_host
