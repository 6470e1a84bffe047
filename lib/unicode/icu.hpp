// What the library needs of ICU as a whole, apart from any one Unicode algorithm.
#pragma once

namespace skf::unicode {

// Throws the Error that stands for a failed UErrorCode.
void check_icu(int code);

// ICU caches what it loads and frees none of it when it is unloaded. If this library were its only
// user, each dlopen and dlclose would leak those caches, so call this before using ICU's data.
void keep_icu_loaded();

// Such as "15.0". The string is never freed.
const char* unicode_version();

}  // namespace skf::unicode
