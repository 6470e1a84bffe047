// Choosing files, against grep.
#include "fixture.hpp"

namespace test {
namespace {

TEST_F(Command, ChoosesFilesAsGrepDoes) {
  shell(
      "mkdir -p t/.git/x t/src/deep && for f in a.c b.h .git/c.c .git/x/d src/e.c src/deep/[f] "
      "src/g.h; "
      "do echo x >\"t/$f\"; done");
  for (const std::string arguments :
       {"--exclude-dir=.git t", "--exclude-dir .git/ --exclude-dir='de*' t", "--include='*.c' t",
        "--exclude='*.c' t", "--include='*.[ch]' --exclude='a*' t",
        "--exclude='*.c' --include='a*' t", "--include='[ab].?' t",
        "--exclude='src/*' t/src/e.c t/a.c", "--exclude-dir=src t/src t/.git",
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

TEST_F(Command, TakesTheNewRegexOptions) {
  EXPECT_EQ(search(R"(-E --template-codes --replace '\x20\(' ,)", "a,b").out, "a (b");
  EXPECT_EQ(search(R"(-E --replace '\x20' ,)", "a,b").out, R"(a\x20b)");
  EXPECT_EQ(search(R"(-cE --no-work-limit '(a)\1')", "aa").out, "1\n");
}

}  // namespace
}  // namespace test
