// Rewrites a file so that it is wholly old or wholly new, whatever stops the run: the new text goes
// to another file in the same folder, which takes its name once it is complete.
#pragma once

#include <filesystem>

#include "output/replacing.hpp"

namespace cli {

// Call it once, before any thread is started. A signal then leaves no half-written file behind.
void prepare_to_write_files();

// Every call throws std::runtime_error with the cause, and then the old file is as it was.
class NewFile : public Destination {
 public:
  // `path` has no symbolic link. Only what is read of `old` after this may be written.
  NewFile(std::filesystem::path path, const Input& old);

  void keep(std::string_view bytes) override;
  void finish() override;

 private:
  // What the new file is called until it takes the old one's place. It is removed in the end.
  struct Name {
    ~Name();
    std::filesystem::path path;  // Empty while it has none.
  };

  void flush();
  void choose_name();
  void copy_metadata() const;
  void require_unchanged() const;

  std::filesystem::path path_;
  const Input& old_;
  Descriptor descriptor_;
  Name name_;
  std::string buffer_;
};

}  // namespace cli
