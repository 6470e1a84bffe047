// The command's --write: a file is wholly old or wholly new, whatever happens.
#include <sys/stat.h>
#include <sys/xattr.h>
#include <unistd.h>

#include <map>

#include "fixture.hpp"

namespace test {
namespace {

class Write : public Command {
 protected:
  struct stat status_of(const std::string& name) const {
    struct stat status {};
    EXPECT_EQ(stat(path(name).c_str(), &status), 0) << name;
    return status;
  }

  std::string listing() const { return shell("ls -A top").out; }

  const std::string old_ = repeated("old text\n", 40000);
  const std::string new_ = repeated("newer text\n", 40000);
  const std::string command_ = "skipfind --write --replace newer old top/file";
};

TEST_F(Write, RewritesTheFilesThatMatchAndNoOthers) {
  const char* const names[] = {"top/-", "top/a b", "top/line\nend", "top/\xE9", "top/deep/.hidden"};
  for (const char* name : names) write(name, "old\r\nold");
  write("top/" + std::string(255, 'n'), "old");
  write("top/wide", saved_as("UTF-16BE", "\uFEFFé old\r\n"));
  write("top/none", "other");
  write("top/.git/config", "old");
  const struct stat before = status_of("top/none");
  const Result result = shell("(cd top; skipfind -r --write --replace new old)");
  EXPECT_EQ(result.out + result.error, "skipfind: replaced 12 matches in 7 files\n");
  EXPECT_EQ(result.status, 0);
  for (const char* name : names) EXPECT_EQ(read(name), "new\r\nnew") << name;
  EXPECT_EQ(read("top/wide"), saved_as("UTF-16BE", "\uFEFFé new\r\n"));
  EXPECT_EQ(read("top/.git/config"), "old");
  EXPECT_EQ(status_of("top/none").st_ino, before.st_ino);
  EXPECT_EQ(status_of("top/none").st_ctim.tv_nsec, before.st_ctim.tv_nsec);
  EXPECT_EQ(shell("skipfind -r --write --replace new old top").status, 1);
}

TEST_F(Write, KeepsModeOwnerAndAttributes) {
  write("top/file", old_);
  const uid_t owner = geteuid() == 0 ? 4321 : geteuid();
  const gid_t group = geteuid() == 0 ? 8765 : getegid();
  ASSERT_EQ(chown(path("top/file").c_str(), owner, group), 0);
  ASSERT_EQ(chmod(path("top/file").c_str(), 04751), 0);
  const bool has_attributes = setxattr(path("top/file").c_str(), "user.tag", "red", 3, 0) == 0;
  EXPECT_EQ(shell("umask 077; " + command_).status, 0);
  EXPECT_EQ(status_of("top/file").st_mode & ALLPERMS, 04751U);
  EXPECT_EQ(status_of("top/file").st_uid, owner);
  EXPECT_EQ(status_of("top/file").st_gid, group);
  if (!has_attributes) GTEST_SKIP() << "this file system has no extended attributes";
  EXPECT_EQ(getxattr(path("top/file").c_str(), "user.tag", nullptr, 0), 3);
}

TEST_F(Write, ChangesAFileOnceByWhateverNamesItIsReached) {
  write("top/file", "a");
  write("outside", "a");
  shell("ln -s top/file link; ln -s ../outside top/link");
  EXPECT_EQ(shell("skipfind -r --write --replace aa a link top ./top/file").error,
            "skipfind: replaced 1 match in 1 file\n");
  EXPECT_EQ(read("top/file") + ' ' + read("outside"), "aa a");
  EXPECT_TRUE(fs::is_symlink(path("link")));
}

TEST_F(Write, LeavesWhatItCannotSafelyChange) {
  const std::map<std::string, std::string> files = {{"binary", "old\0"s},
                                                    {"late binary", old_ + '\0'},
                                                    {"encoding", old_ + "\xE9"},
                                                    {"hard links", "old"},
                                                    {"read-only", "old"}};
  for (const auto& [name, text] : files) write("top/" + name, text);
  write("top/good", "old");
  shell("ln 'top/hard links' other; chmod a-w top/read-only");
  const Result result = shell("skipfind -r --write --replace new old top 2>&1 | cut -d: -f4-");
  for (const char* cause : {"binary", "--encoding", "hard links", "read-only"})
    EXPECT_TRUE(contains(result.out, cause)) << result.out;
  EXPECT_EQ(read("top/good"), "new");
  for (const auto& [name, text] : files) {
    EXPECT_EQ(shell("skipfind --write --replace new old 'top/" + name + "'").status, 2) << name;
    EXPECT_TRUE(read("top/" + name) == text) << name;
  }
  EXPECT_EQ(search("--write --replace new old", "old").status, 2);
  EXPECT_EQ(shell("mkfifo pipe && timeout 60 skipfind --write --replace new old pipe").status, 2);
  EXPECT_EQ(shell("skipfind --write --encoding latin1 --replace € new top/good").status, 2);
  EXPECT_EQ(read("top/good"), "new");
}

TEST_F(Write, LeavesAFileThatOutgrowsALimit) {
  write("top/file", old_);
  const Result result = shell("(ulimit -f 100; " + command_ + ")");
  EXPECT_TRUE(contains(result.error, "File too large")) << result.error;
  EXPECT_EQ(result.status, 2);
  EXPECT_TRUE(read("top/file") == old_);
  EXPECT_EQ(listing(), "file\n");
}

TEST_F(Write, LeavesAFileOnAFullDisk) {
  write("file", old_);
  const std::string mount = "mkdir -p top; unshare -rm sh -c 'mount -t tmpfs -o size=500k none top";
  if (shell(mount + "'").status != 0) GTEST_SKIP() << "no small disk can be mounted here";
  const Result result =
      shell(mount + "; cp file top; " + command_ + "; echo $?; ls -A top; cmp file top/file'");
  EXPECT_EQ(result.out, "2\nfile\n");
  EXPECT_TRUE(contains(result.error, "No space left")) << result.error;
}

// strace makes something happen at a chosen system call.
class TracedWrite : public Write {
 protected:
  void SetUp() override {
    ASSERT_EQ(shell("strace -V").status, 0);
    if (shell("strace true").status != 0) GTEST_SKIP() << "processes may not be traced here";
  }

  // The leak checker does not work in a traced process.
  std::string traced(const std::string& options) const {
    return "ASAN_OPTIONS=detect_leaks=0 strace -o trace " + options + ' ';
  }

  // Each call from the opening of the file on, as strace names it, before what is to happen there.
  std::vector<std::string> every_call() const {
    write("top/file", old_);
    shell(traced("-e trace=%file,%desc") + command_);
    std::vector<std::string> calls;
    std::map<std::string, int> counts;
    std::istringstream lines(read("trace"));
    for (std::string line; std::getline(lines, line) && !line.starts_with("+++");) {
      const std::string name = line.substr(0, line.find('('));
      const int number = ++counts[name];
      if (name != "mmap" && (!calls.empty() || (name == "openat" && contains(line, "top/file"))))
        calls.push_back("-e inject=" + name + ":when=" + std::to_string(number));
    }
    EXPECT_GT(calls.size(), 20U);
    return calls;
  }
};

// A sanitizer makes system calls of its own, which differ from run to run and must not fail.
#if !defined(SKIPFIND_SANITIZED)
TEST_F(TracedWrite, SurvivesAKillAtAnyPoint) {
  std::map<bool, int> outcomes;
  for (const std::string& call : every_call()) {
    for (const std::string signal : {"KILL", "TERM"}) {
      shell("rm -r top");
      write("top/file", old_);
      EXPECT_GT(shell(traced(call + ":signal=" += signal) + command_ + "; exit $?").status, 128)
          << call;
      const std::string text = read("top/file");
      EXPECT_TRUE(text == old_ || text == new_) << call;
      ++outcomes[text == new_];
      if (signal == "TERM") {
        EXPECT_EQ(listing(), "file\n") << call;
      }
    }
  }
  EXPECT_EQ(outcomes.size(), 2U);
}

TEST_F(TracedWrite, SurvivesAnErrorAtAnyPoint) {
  for (const std::string& call : every_call()) {
    write("top/file", old_);
    const int status = shell(traced(call + ":error=ENOSPC") + command_).status;
    EXPECT_TRUE(read("top/file") == (status == 0 ? new_ : old_)) << call << ' ' << status;
    EXPECT_EQ(listing(), "file\n") << call;
  }
}
#endif

TEST_F(TracedWrite, GivesNoFileTheNumberOfAClosedOutput) {
  write("top/file", old_);
  shell(traced("-e trace=openat") + "sh -c 'exec " + command_ + " <&- >&- 2>&-'");
  const std::string trace = read("trace");
  EXPECT_GT(std::stoi(trace.substr(trace.find('=', trace.find("O_TMPFILE")) + 1)), 2);
  EXPECT_TRUE(contains(trace, "/dev/null"));
  EXPECT_TRUE(read("top/file") == new_);
}

TEST_F(TracedWrite, NeedsNoFilesWithoutAName) {
  write("top/file", old_);
  EXPECT_EQ(
      shell(traced("-P \"$(realpath top)\" -e inject=openat:error=EOPNOTSUPP") + command_).status,
      0);
  EXPECT_TRUE(contains(read("trace"), "O_TMPFILE, 0600) = -1")) << read("trace");
  EXPECT_TRUE(read("top/file") == new_);
  EXPECT_EQ(listing(), "file\n");
}

TEST_F(TracedWrite, LeavesAFileThatChangesMeanwhile) {
  for (const std::string change : {"echo more >>top/file", "printf O 1<>top/file",
                                   "echo saved >next; mv next top/file", "ln top/file second"}) {
    write("top/file", old_);
    const Result result = shell(
        ": >trace; " + traced("-e inject=fsync:signal=STOP") + "sh -c 'echo $$ >pid; exec " +
        command_ + "' & timeout 60 sh -c 'until grep -q stopped trace; do sleep 0.05; done'; " +
        change + "; cp top/file changed; kill -CONT $(cat pid); wait $!");
    EXPECT_TRUE(contains(result.error, "changed while")) << change << result.error;
    EXPECT_EQ(result.status, 2);
    EXPECT_TRUE(read("top/file") == read("changed")) << change;
    EXPECT_EQ(listing(), "file\n");
  }
}

}  // namespace
}  // namespace test
