// The library beside a host that uses ICU and Highway itself. Each test has a new process.
#include <gtest/gtest.h>
#include <hwy/targets.h>
#include <sys/mman.h>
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

}  // namespace
}  // namespace test
