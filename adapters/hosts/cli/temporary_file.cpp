#include "temporary_file.hpp"

#include <cerrno>
#include <cstring>
#include <stdexcept>

namespace cli {
namespace {

void require_temporary_file(bool works) {
  if (works) return;
  throw std::runtime_error(std::string("cannot use a temporary file: ") + std::strerror(errno));
}

}  // namespace

TemporaryFile::TemporaryFile() : file_(std::tmpfile(), std::fclose) {
  require_temporary_file(file_ != nullptr);
}

void TemporaryFile::seek(uint64_t offset) {
  require_temporary_file(fseeko(file_.get(), static_cast<off_t>(offset), SEEK_SET) == 0);
}

void TemporaryFile::write(std::string_view bytes) {
  require_temporary_file(std::fwrite(bytes.data(), 1, bytes.size(), file_.get()) == bytes.size());
}

std::string TemporaryFile::path() {
  require_temporary_file(std::fflush(file_.get()) == 0);
  return "/proc/self/fd/" + std::to_string(fileno(file_.get()));
}

}  // namespace cli
