// All that the library asks of a compiler beyond standard C++. Where a compiler has none of it, the
// library gives the same results, more slowly.
#pragma once

#include <version>

#if defined(__GNUC__)
#define SKF_ALWAYS_INLINE [[gnu::always_inline]]
#define SKF_NOINLINE [[gnu::noinline]]
#define SKF_PRAGMA(words) _Pragma(#words)
#define SKF_UNROLL(times) SKF_PRAGMA(GCC unroll times)
// Keeps the compiler from folding how the variable was computed into its uses.
#define SKF_OPAQUE(variable) __asm__("" : "+r"(variable))
// For x86 only. `feature` is a string literal, such as "avx2".
#define SKF_CPU_HAS(feature) (__builtin_cpu_init(), __builtin_cpu_supports(feature) != 0)
#else
#define SKF_ALWAYS_INLINE
#define SKF_NOINLINE
#define SKF_UNROLL(times)
#define SKF_OPAQUE(variable)
#define SKF_CPU_HAS(feature) false
#endif

#if defined(__GLIBCXX__)
#include <cxxabi.h>
#endif

namespace skf {

#if defined(__GLIBCXX__)
// What unwinds a thread that is cancelled. Catching it for good aborts the process.
using ThreadCancellation = abi::__forced_unwind;
#else
struct ThreadCancellation {};
#endif

}  // namespace skf

#if defined(SKIPFIND_SELF_CONTAINED) && defined(__GLIBCXX__)
// Frees the pool that libstdc++ keeps for throwing when memory has run out.
namespace __gnu_cxx {       // NOLINT(*-reserved-identifier,readability-identifier-naming)
void __freeres() noexcept;  // NOLINT(*-reserved-identifier,readability-identifier-naming)
}  // namespace __gnu_cxx
#define SKF_FREE_PRIVATE_RUNTIME() __gnu_cxx::__freeres()
#else
#define SKF_FREE_PRIVATE_RUNTIME()
#endif
