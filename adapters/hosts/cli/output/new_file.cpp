#include "output/new_file.hpp"

#include <fcntl.h>
#include <linux/limits.h>
#include <sys/xattr.h>
#include <unistd.h>

#include <atomic>
#include <cerrno>
#include <csignal>
#include <cstring>
#include <map>
#include <random>
#include <thread>

namespace cli {
namespace {

// A signal to stop waits until no new file has a name of its own.
std::atomic<int> named_files = 0;
std::atomic<int> caught_signal = 0;

void stop_if_signalled() {
  if (caught_signal == 0 || named_files != 0) return;
  std::signal(caught_signal, SIG_DFL);
  std::raise(caught_signal);
}

void require(bool works, const char* what) {
  if (!works) throw std::runtime_error(std::string(what) + ": " + std::strerror(errno));
}

void require_no_signal() {
  if (caught_signal != 0) throw std::runtime_error("interrupted");
}

std::chrono::nanoseconds change_time(const struct stat& status) {
  return std::chrono::seconds(status.st_ctim.tv_sec) +
         std::chrono::nanoseconds(status.st_ctim.tv_nsec);
}

// Access control lists and security labels are among them.
std::map<std::string, std::string> extended_attributes(int descriptor) {
  std::map<std::string, std::string> attributes;
  const ssize_t list_bytes = flistxattr(descriptor, nullptr, 0);
  if (list_bytes == 0 || (list_bytes < 0 && errno == ENOTSUP)) return attributes;
  std::string names(XATTR_LIST_MAX, '\0');
  require(flistxattr(descriptor, names.data(), names.size()) >= 0, "cannot read its attributes");
  for (const char* name = names.c_str(); *name != '\0'; name += std::strlen(name) + 1) {
    std::string value(XATTR_SIZE_MAX, '\0');
    const ssize_t bytes = fgetxattr(descriptor, name, value.data(), value.size());
    require(bytes >= 0, "cannot read its attributes");
    attributes[name] = value.substr(0, static_cast<size_t>(bytes));
  }
  return attributes;
}

}  // namespace

void prepare_to_write_files() {
  // Were one of these closed, a new file could get its number, and with it the messages.
  for (const int standard : {STDIN_FILENO, STDOUT_FILENO, STDERR_FILENO})
    require(fcntl(standard, F_GETFD) >= 0 || open("/dev/null", O_RDWR) >= 0, "/dev/null");
  std::signal(SIGXFSZ, SIG_IGN);  // A limit on file sizes is then an error like a full disk.
  for (const int number : {SIGHUP, SIGINT, SIGQUIT, SIGPIPE, SIGTERM}) {
    if (std::signal(number, SIG_IGN) == SIG_IGN) continue;
    std::signal(number, [](int caught) {
      caught_signal = caught;
      stop_if_signalled();
    });
  }
}

NewFile::NewFile(std::filesystem::path path, const Input& old) : path_(std::move(path)), old_(old) {
  // The mode is looked at too, since root may write to anything.
  if ((old.status().st_mode & S_IWUSR) == 0 || access(path_.c_str(), W_OK) != 0)
    throw std::runtime_error("it is read-only");
  if (old.status().st_nlink > 1) throw std::runtime_error("it has other hard links");
  // File times move in ticks, so a write in the same tick as the last one would not show.
  constexpr std::chrono::milliseconds kTwoTicks(20);
  const auto age = std::chrono::system_clock::now().time_since_epoch() - change_time(old.status());
  if (std::chrono::abs(age) < kTwoTicks) std::this_thread::sleep_for(kTwoTicks - age);

  // A file with no name vanishes with the process, but not every file system has them.
  descriptor_.number = open(path_.parent_path().c_str(), O_WRONLY | O_TMPFILE, S_IRUSR | S_IWUSR);
  if (descriptor_.number < 0 && errno == EOPNOTSUPP) {
    choose_name();
    descriptor_.number = open(name_.path.c_str(), O_WRONLY | O_CREAT | O_EXCL, S_IRUSR | S_IWUSR);
  }
  require(descriptor_.number >= 0, "cannot make a new file in its folder");
}

NewFile::Name::~Name() {
  if (path.empty()) return;
  unlink(path.c_str());
  --named_files;
  stop_if_signalled();
}

void NewFile::choose_name() {
  std::random_device random;
  name_.path =
      path_.parent_path() / (".skipfind-" + std::to_string(random()) + std::to_string(random()));
  ++named_files;
  require_no_signal();
}

void NewFile::keep(std::string_view bytes) {
  buffer_ += bytes;
  if (buffer_.size() >= kPieceBytes) flush();
}

void NewFile::flush() {
  require_no_signal();
  for (std::string_view rest = buffer_; !rest.empty();) {
    const ssize_t count = write(descriptor_.number, rest.data(), rest.size());
    require(count > 0, "cannot write its new text");
    rest.remove_prefix(static_cast<size_t>(count));
  }
  buffer_.clear();
}

// In this order, since a write or a new owner takes away the set-user-ID bit and capabilities.
void NewFile::copy_metadata() const {
  const int file = descriptor_.number;
  const struct stat& old = old_.status();
  require(fchown(file, old.st_uid, old.st_gid) == 0, "cannot keep its owner");
  const auto wanted = extended_attributes(old_.descriptor());
  const auto inherited = extended_attributes(file);
  for (const auto& [name, value] : inherited) {
    require(wanted.contains(name) || fremovexattr(file, name.c_str()) == 0,
            "cannot keep its attributes");
  }
  for (const auto& [name, value] : wanted) {
    require((inherited.contains(name) && inherited.at(name) == value) ||
                fsetxattr(file, name.c_str(), value.data(), value.size(), 0) == 0,
            "cannot keep its attributes");
  }
  require(fchmod(file, old.st_mode & ALLPERMS) == 0, "cannot keep its mode");
}

void NewFile::require_unchanged() const {
  const struct stat& old = old_.status();
  struct stat now {};
  if (lstat(path_.c_str(), &now) != 0 || now.st_dev != old.st_dev || now.st_ino != old.st_ino ||
      now.st_size != old.st_size || change_time(now) != change_time(old))
    throw std::runtime_error("it changed while it was being read");
}

void NewFile::finish() {
  flush();
  copy_metadata();
  // Or a power cut could leave the name on a file whose text never reached the disk.
  require(fsync(descriptor_.number) == 0, "cannot write its new text");
  if (name_.path.empty()) {
    choose_name();
    const std::string unnamed = "/proc/self/fd/" + std::to_string(descriptor_.number);
    require(linkat(AT_FDCWD, unnamed.c_str(), AT_FDCWD, name_.path.c_str(), AT_SYMLINK_FOLLOW) == 0,
            "cannot make a new file in its folder");
  }
  require_unchanged();
  require(rename(name_.path.c_str(), path_.c_str()) == 0, "cannot put its new text in its place");
}

}  // namespace cli
