// The instruction sets that Highway compiles for. Include it before any header of Highway.
#pragma once

#if defined(__x86_64__) || defined(__i386__)
// Highway's other sets add nothing that is used here, and each would add 400 KB.
#define HWY_DISABLED_TARGETS (~(HWY_AVX3 | HWY_AVX2 | HWY_SSSE3 | HWY_EMU128 | HWY_SCALAR))
// Nor are these used, and so they need not be asked for.
#define HWY_DISABLE_PCLMUL_AES
#define HWY_DISABLE_F16C
#else
// WebAssembly has one set. Every Arm64 processor has NEON, and vectors of unknown size cannot be
// members of a class.
#define HWY_DISABLED_TARGETS (HWY_SVE | HWY_SVE2 | HWY_SVE_256 | HWY_SVE2_128 | HWY_RVV)
#define HWY_COMPILE_ONLY_STATIC
#endif
