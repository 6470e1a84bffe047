# GoogleTest and PCRE2, for the systems that Debian has no build of them for.
set(SKIPFIND_GOOGLETEST_SOURCE /usr/src/googletest/googletest CACHE PATH "GoogleTest's source")
set(SKIPFIND_PCRE2_SOURCE "" CACHE PATH "An unpacked source release of PCRE2")
add_compile_options(-w)

set(gtest ${SKIPFIND_GOOGLETEST_SOURCE})
add_library(gtest_main STATIC ${gtest}/src/gtest-all.cc ${gtest}/src/gtest_main.cc)
target_include_directories(gtest_main SYSTEM PUBLIC ${gtest}/include PRIVATE ${gtest})
target_compile_options(gtest_main PRIVATE -O0)
set_target_properties(gtest_main PROPERTIES CXX_EXTENSIONS ON)
add_library(GTest::gtest_main ALIAS gtest_main)

# By PCRE2's own instructions for building without its scripts, which probe the system for minutes.
set(pcre2 ${SKIPFIND_PCRE2_SOURCE}/src)
configure_file(${pcre2}/config.h.generic config.h COPYONLY)
configure_file(${pcre2}/pcre2.h.generic pcre2.h COPYONLY)
configure_file(${pcre2}/pcre2_chartables.c.dist pcre2_chartables.c COPYONLY)
file(GLOB sources ${pcre2}/pcre2_*.c)
list(FILTER sources EXCLUDE REGEX
     "_(chartables|convert|dfa_match|dftables|fuzzsupport|jit_m.*|jit_test|printint|ucptables)[.]c$")
add_library(pcre2_32 STATIC ${sources} ${CMAKE_CURRENT_BINARY_DIR}/pcre2_chartables.c)
target_include_directories(pcre2_32 SYSTEM PUBLIC ${CMAKE_CURRENT_BINARY_DIR} PRIVATE ${pcre2})
target_compile_definitions(pcre2_32 PUBLIC PCRE2_STATIC
  PRIVATE HAVE_CONFIG_H HAVE_MEMMOVE PCRE2_CODE_UNIT_WIDTH=32 SUPPORT_PCRE2_32 SUPPORT_UNICODE)
add_library(PkgConfig::pcre2_32 ALIAS pcre2_32)
