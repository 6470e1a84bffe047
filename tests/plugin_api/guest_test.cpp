// The library beside a host that uses ICU, Highway and PCRE2 itself. Each test has a new process.
#define PCRE2_CODE_UNIT_WIDTH 16
#include <gtest/gtest.h>
#include <hwy/targets.h>
#include <linux/filter.h>
#include <linux/seccomp.h>
#include <pcre2.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/syscall.h>
#include <unicode/uclean.h>

#include <cstring>
#include <skipfind/skipfind.hpp>

#include "hard_inputs.hpp"
#include "in_child.hpp"

extern "C" char U_ICUDATA_ENTRY_POINT[];

namespace test {
namespace {

// The count, or the status if that is an error.
int64_t count(std::u16string_view needle, uint32_t flags, std::u16string_view text) try {
  return static_cast<int64_t>(skipfind::Pattern(needle, flags).count(skipfind::FlatText(text)));
} catch (const skipfind::Error& error) {
  return error.status();
}

TEST(Guest, TheHostMayCleanUpIcuOnceNoHandleIsAlive) {
  EXPECT_EQ(0, in_child([] {
              for (size_t round = 0; round < 4; ++round) {
                // A new text each time, so that no answer is remembered.
                const std::u16string text =
                    cycled(u" ", round) + u"我们是朋友。ﬁe\u0301 👩‍🚒";
                if (count(u"朋友", SKF_WHOLE_WORD, text) != 1 ||
                    count(u"朋.", SKF_WHOLE_WORD | SKF_REGEX, text) != 1 ||
                    count(u"fié", SKF_COMPATIBILITY, text) != 1 ||
                    count(u"👩", SKF_WHOLE_GRAPHEME, text) != 0) {
                  return 1;
                }
                u_cleanup();
              }
              return 0;
            }));
}

// Renames an entry in the table of contents of ICU's data, as if it had been left out.
bool hide_icu_data(std::string_view name) {
  constexpr size_t kContentsBytes = 1 << 20;
  const size_t at = std::string_view(U_ICUDATA_ENTRY_POINT, kContentsBytes).find(name);
  if (at == std::string_view::npos) return false;
  char* last = U_ICUDATA_ENTRY_POINT + at + name.size() - 1;
  const auto page = static_cast<size_t>(sysconf(_SC_PAGESIZE));
  if (mprotect(last - reinterpret_cast<uintptr_t>(last) % page, page, PROT_READ | PROT_WRITE) != 0)
    return false;
  ++*last;
  return true;
}

TEST(Guest, AMissingDictionaryIsAnErrorOnlyForItsOwnScript) {
  const std::array<std::pair<const char*, std::u16string>, 5> scripts = {
      {{"/cjdict.dict", u"日本語を話す"},
       {"/thaidict.dict", u"ภาษาไทย"},
       {"/laodict.dict", u"ພາສາລາວ"},
       {"/khmerdict.dict", u"ភាសាខ្មែរ"},
       {"/burmesedict.dict", u"မြန်မာစာ"}}};
  for (const auto& missing : scripts) {
    EXPECT_EQ(0, in_child([&] {
                if (!hide_icu_data(missing.first)) return 1;
                for (const auto& [file, text] : scripts) {
                  const int64_t result = count(text.substr(0, 1), SKF_WHOLE_WORD, text);
                  if (file == missing.first ? result != SKF_ERROR_UNSUPPORTED : result < 0)
                    return 2;
                }
                return count(u"cat", SKF_WHOLE_WORD, u"cat cats") == 1 ? 0 : 3;
              }))
        << missing.first;
  }
}

TEST(Guest, TheHostsChoiceOfVectorTargetStands) {
  EXPECT_EQ(0, in_child([] {
              hwy::GetChosenTarget().Update(HWY_EMU128 | HWY_SCALAR);
              const size_t chosen = hwy::GetChosenTarget().GetIndex();
              if (count(u"b", 0, cycled(u"ab", 1000)) != 500) return 1;
              return hwy::GetChosenTarget().GetIndex() == chosen ? 0 : 2;
            }));
}

// As SELinux or systemd's MemoryDenyWriteExecute would.
bool forbid_executable_memory() {
  sock_filter rules[] = {BPF_STMT(BPF_LD | BPF_W | BPF_ABS, offsetof(seccomp_data, nr)),
                         BPF_JUMP(BPF_JMP | BPF_JEQ | BPF_K, SYS_mmap, 1, 0),
                         BPF_JUMP(BPF_JMP | BPF_JEQ | BPF_K, SYS_mprotect, 0, 3),
                         BPF_STMT(BPF_LD | BPF_W | BPF_ABS, offsetof(seccomp_data, args[2])),
                         BPF_JUMP(BPF_JMP | BPF_JSET | BPF_K, PROT_EXEC, 0, 1),
                         BPF_STMT(BPF_RET | BPF_K, SECCOMP_RET_ERRNO | EACCES),
                         BPF_STMT(BPF_RET | BPF_K, SECCOMP_RET_ALLOW)};
  const sock_fprog program = {std::size(rules), rules};
  return prctl(PR_SET_NO_NEW_PRIVS, 1, 0, 0, 0) == 0 &&
         prctl(PR_SET_SECCOMP, SECCOMP_MODE_FILTER, &program) == 0;
}

bool jit_works() {
  int error = 0;
  size_t offset = 0;
  pcre2_code* code =
      pcre2_compile(reinterpret_cast<PCRE2_SPTR>(u"a+"), 2, 0, &error, &offset, nullptr);
  const bool works = pcre2_jit_compile(code, PCRE2_JIT_COMPLETE) == 0;
  pcre2_code_free(code);
  return works;
}

TEST(GuestUnderSeccomp, RegexesWorkWithoutTheJit) {
  EXPECT_EQ(
      0, in_child([] {
        if (!forbid_executable_memory() || jit_works()) return 1;
        if (count(uR"(\w+\()", SKF_REGEX, cycled(u"call(x) ", 800'000)) != 100'000) return 2;
        if (count(u"in|int", SKF_REGEX | SKF_WHOLE_WORD, u"int in into") != 2) return 3;
        if (count(uR"("(?:[^"\\]|\\.)*")", SKF_REGEX, u'"' + cycled(u"a\\\"", 999'999) + u'"') != 1)
          return 4;
        return count(uR"((a+)+\1$)", SKF_REGEX, cycled(u"a", 60) + u"!") == SKF_ERROR_TOO_COSTLY
                   ? 0
                   : 5;
      }));
}

}  // namespace
}  // namespace test
