// Searching folders: which files, and in what order.
#include <unistd.h>

#include <random>

#include "fixture.hpp"

namespace test {
namespace {

TEST_F(Command, ChoosesFilesAsGrepDoes) {
  shell(
      "mkdir -p t/.old/x t/src/deep && for f in a.c b.h .old/c.c .old/x/d src/e.c src/deep/[f] "
      "src/g.h; "
      "do echo x >\"t/$f\"; done");
  for (const std::string arguments :
       {"--exclude-dir=.old t", "--exclude-dir .old/ --exclude-dir='de*' t", "--include='*.c' t",
        "--exclude='*.c' t", "--include='*.[ch]' --exclude='a*' t",
        "--exclude='*.c' --include='a*' t", "--include='[ab].?' t",
        "--exclude='src/*' t/src/e.c t/a.c", "--exclude-dir=src t/src t/.old",
        "--exclude='[ab].[ch]' t", "--include= t"}) {
    EXPECT_EQ(shell("skipfind -rl x " + arguments + " | sort").out,
              shell("grep -rl x " + arguments + " | sort").out)
        << arguments;
  }
}

TEST_F(Command, WalksATreeThatIsDeeperThanItHasDescriptors) {
  const Result result = shell(
      "(for level in $(seq 40); do mkdir m && cd m && echo x >a && echo x >./- && echo x >z; "
      "done); "
      "ulimit -n 24; skipfind -rl x m | wc -l");
  EXPECT_EQ(result.out, "120\n");
  EXPECT_EQ(result.error, "");
}

TEST_F(Command, EndsNamesWithANul) {
  write("a\nb", "x\n");
  EXPECT_EQ(shell("skipfind -lZ x a?b").out, "a\nb\0"s);
  EXPECT_EQ(shell("skipfind -HZ x a?b").out, "a\nb\0"s + "1:1:x\n");
  EXPECT_EQ(shell("skipfind -HcZ x a?b").out, "a\nb\0"s + "1\n");
}

TEST_F(Command, WalksFoldersInNameOrder) {
  shell("mkdir -p top/empty && mkfifo top/pipe && ln -s a top/link && ln -s . top/loop");
  write("top/c", "x\n");
  write("top/a", "x\n");
  write("top/b/wide", saved_as("UTF-16", "x\n"));
  const Result result = shell("skipfind -r x top/");
  EXPECT_EQ(result.out, "top/a:1:1:x\ntop/b/wide:1:1:x\ntop/c:1:1:x\n");
  EXPECT_EQ(result.error, "");
  EXPECT_EQ(shell("(cd top && skipfind -rl x >found; cat found)").out, "a\nb/wide\nc\n");
  EXPECT_EQ(shell("skipfind -rc x top/link").out, "top/link:1\n");
}

// Some files have more output than a thread may hold, and together more than may wait.
TEST_F(Command, KeepsResultsAndMessagesInOrderOnEveryCore) {
  std::string names;
  for (size_t number = 100; number < 400; ++number) {
    const std::string name = "top/" + std::to_string(number / 50) + '/' + std::to_string(number);
    write(name, repeated("x\n", number % 70 == 0 ? 150000 : number % 9 * 700) +
                    (number % 7 == 0 ? "\xFF" : ""));
    names += ' ' + name;
  }
  const std::string in_turn = shell("skipfind x" + names + " 2>&1").out;
  EXPECT_GT(in_turn.size(), size_t{20} << 20);
  EXPECT_TRUE(shell("skipfind -r x top 2>&1 | { sleep 0.3; cat; }").out == in_turn);
  EXPECT_EQ(shell("trap '' PIPE; timeout 60 skipfind -r x top | head -n 1").out,
            "top/2/100:1:1:x\n");
  EXPECT_EQ(shell("timeout 60 skipfind -r x top >/dev/full").status, 2);
  EXPECT_EQ(shell("skipfind -rq x top").status, 0);
}

TEST_F(Command, PassesOverVersionControlUnlessItIsNamed) {
  for (const char* name :
       {"top/.git/a", "top/.hg/a", "top/b/.svn/a", "top/b/.git", "top/.github/a"})
    write(name, "x");
  EXPECT_EQ(shell("skipfind -rl x top").out, "top/.github/a\n");
  EXPECT_EQ(shell("skipfind -rl x top/.git top/.hg/a").out, "top/.git/a\ntop/.hg/a\n");
}

TEST_F(Command, SaysWhenABinaryFileMatches) {
  write("top/log", "start\0\n"s + repeated("line\n", 60000) + "ERROR\n");
  write("top/picture", "\x89PNG\0\xFF"s);
  for (const char* option : {"-r", "-rl", "-rc"}) {
    const Result result = shell("skipfind "s + option + " ERROR top");
    EXPECT_EQ(result.out + result.error, "skipfind: top/log: binary file matches\n");
    EXPECT_EQ(result.status, 0);
  }
  EXPECT_EQ(shell("skipfind ERROR top/log 2>&1").out, "60002:1:ERROR\n");
}

TEST_F(Command, MatchesAGlobWithASlashAgainstThePath) {
  for (const char* name : {"t/a.ts", "t/lib/src/b.ts", "t/src/c.ts", "t/src/x/y/d.ts"})
    write(name, "x");
  const char* const cases[][2] = {
      {"--include='src/*.ts'", "c"},     {"--include='./src/*.ts'", "c"},
      {"--include='src/**/*.ts'", "cd"}, {"--include='**/src/*.ts'", "bc"},
      {"--include='**/*.ts'", "abcd"},   {"--include='*/*/*.ts' --exclude='t/*/*.ts'", "b"},
      {"--exclude='src/**'", "ab"},      {"--exclude-dir=lib/src", "acd"},
      {"--exclude-dir='**/x/y/'", "abc"}};
  for (const auto& [globs, found] : cases) {
    const std::string command = "skipfind -rl "s + globs + " x";
    for (const std::string& line :
         {command + " t", "(cd t; " + command + ")", "(cd t; " + command + " .)"}) {
      EXPECT_EQ(shell(line + R"( | grep -o '.\.ts' | cut -c1 | tr -d '\n')").out, found) << line;
    }
  }
  EXPECT_EQ(shell("skipfind -rl --include='t/src/*' x t").out, "t/src/c.ts\n");
  EXPECT_TRUE(
      contains(shell("skipfind -r --include='*.{ts,js}' x t").error, "no file was searched"));
}

TEST_F(Command, MatchesGlobsByCharacters) {
  for (const char* name : {"top/é.c", "top/ab.c", "top/\xFF.c"}) write(name, "x");
  EXPECT_EQ(shell("LC_ALL=C skipfind -rlZ --include='?.c' x top").out, "top/é.c\0top/\xFF.c\0"s);
}

class InRepository : public Command {
 protected:
  InRepository() {
    write("top/repo/.gitignore", "*.o\n!keep.o\nout/\n");
    for (const std::string name : {"../loose.o", "out/a", "out/deep/b", "out/added", "src/a.c",
                                   "src/a.o", "src/keep.o", "src/added.o"})
      write("top/repo/" + name, "needle");
    EXPECT_EQ(shell("(cd top/repo && git init -q && git add -f src/added.o out/added)").status, 0);
  }

  std::string found_in(const std::string& folder, const std::string& before = "") const {
    return shell(before + " skipfind -rl --gitignore needle " + folder + " 2>&1").out;
  }

  const std::string in_src_ = "top/repo/src/a.c\ntop/repo/src/added.o\ntop/repo/src/keep.o\n";
};

TEST_F(InRepository, PassesOverWhatGitDoes) {
  EXPECT_EQ(found_in("top"), "top/loose.o\ntop/repo/out/added\n" + in_src_);
  EXPECT_EQ(found_in("top/repo/src/"), in_src_);
  EXPECT_EQ(shell("skipfind -rl needle top | wc -l").out, "8\n");
}

TEST_F(InRepository, SearchesAnIgnoredFolderThatIsNamed) {
  EXPECT_EQ(found_in("top/repo/out/deep"), "top/repo/out/deep/b\n");
}

TEST_F(InRepository, HeedsNeitherGitsEnvironmentNorTheOwner) {
  EXPECT_EQ(
      found_in("top/repo/src",
               "git init -q other; GIT_DIR=$PWD/other/.git GIT_WORK_TREE=$PWD GIT_INDEX_FILE=none"),
      in_src_);
  if (geteuid() != 0) GTEST_SKIP() << "only root can give a repository away";
  EXPECT_EQ(found_in("top/repo/src", "chown -R 4321 top;"), in_src_);
}

TEST_F(InRepository, RunsNoProgram) {
  write("program", "#!/bin/sh\ntouch '" + path("ran").string() + "'\nexit 1\n");
  ASSERT_EQ(
      shell(
          "chmod +x program && git -C top/repo add .gitignore && git -C top/repo -c user.name=a "
          "-c user.email=a@example.org commit -qm a && git -C top/repo config "
          "uploadpack.allowFilter true && "
          "git clone -q --sparse --filter=blob:none \"file://$PWD/top/repo\" clone && "
          "git -C clone config remote.origin.uploadpack \"$PWD/program\" && "
          "git -C clone config core.fsmonitor \"$PWD/program\" && mkdir bin && cp program bin/git")
          .status,
      0);
  write("clone/a.c", "needle");
  write("clone/a.o", "needle");
  EXPECT_EQ(found_in("clone", "PATH=$PWD/bin:$PATH"), "clone/a.c\n");
  EXPECT_FALSE(fs::exists(path("ran")));
}

TEST_F(InRepository, SaysWhenItCannotTellWhatIsTracked) {
  write("top/repo/.git/index", "not an index");
  const std::string found = found_in("top/repo/src");
  EXPECT_TRUE(contains(found, "tracked files") && contains(found, "src/keep.o\n")) << found;
}

TEST_F(Command, ReadsRandomRulesAsGitDoes) {
  const std::vector<std::string> folders = {"", "a/", "b/", "a/b/", "a/b/a/"};
  for (const std::string& folder : folders) {
    for (const char* name : {"x.o", "y.o", "x.c", "#z", "z "})
      write("repo/" + folder + name, "needle");
  }
  ASSERT_EQ(
      shell("git init -q repo && git -C repo config core.excludesFile \"$PWD/excludes\"").status,
      0);
  const std::vector<std::string> starts = {"", "", "", "/", "**/", "a/", "*/", "a/**/", "b/"};
  const std::vector<std::string> ends = {"x.o",    "*.o",  "x.*", "a",    "b/",    "*",    "**",
                                         "[xy].?", "\\#z", "#z",  "z\\ ", "x.c  ", "x.c/", "*/"};
  std::mt19937 random(1);
  const auto rules = [&] {
    std::string text;
    for (size_t left = random() % 4; left > 0; --left) {
      text += random() % 5 < 2 ? "!" : "";
      text += starts[random() % starts.size()];
      text += ends[random() % ends.size()];
      text += random() % 4 == 0 ? "\r\n" : "\n";
    }
    return text;
  };
  for (int round = 0; round < 100; ++round) {
    for (const std::string& folder : folders) write("repo/" + folder + ".gitignore", rules());
    write("excludes", rules());
    write("repo/.git/info/exclude", rules());
    ASSERT_EQ(shell("(cd repo; skipfind -rl --gitignore needle | sort)").out,
              shell("git -C repo ls-files -o --exclude-standard | grep -v gitignore | sort").out)
        << shell("grep -r . excludes repo/.git/info repo --include=*exclude* --include=.gitignore")
               .out;
  }
}

}  // namespace
}  // namespace test
