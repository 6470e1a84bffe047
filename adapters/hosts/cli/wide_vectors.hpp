// The compiler vectorises simple loops, but only with what every x86-64 processor has. This
// compiles a loop a second time for AVX2, which goes through a file's bytes twice as fast.
#pragma once

namespace cli {

#if defined(__x86_64__)
template <class Loop>
[[gnu::target("avx2"), gnu::flatten]] auto run_with_avx2(Loop loop) {
  return loop();
}
#endif

template <class Loop>
auto with_wide_vectors(Loop loop) {
#if defined(__x86_64__)
  if (__builtin_cpu_supports("avx2")) return run_with_avx2(loop);
#endif
  return loop();
}

}  // namespace cli
