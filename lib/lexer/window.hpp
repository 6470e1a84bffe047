// A part of the text as the lexer sees it, with one byte for each unit in either encoding.
#pragma once

#include <skipfind/skipfind.h>

#include <string>

namespace skf::lexer {

// ASCII is itself. Each unit of any other letter, digit or mark is a byte from 0x80 to 0xBF, and
// each of any other code point is kOtherSign, except that a curly quote starts with its own.
inline constexpr char kOtherSign = '\xC0';
inline constexpr char kCurlySingleQuote = '\xC1';
inline constexpr char kCurlyDoubleQuote = '\xC2';

// Within so many units of an edge of the window, a code point may be cut, and so be misjudged.
inline constexpr size_t kWindowMargin = 4;

// A byte-order mark becomes line ends, so that what follows it starts a line.
std::string window_of(const skf_text& text, skf_range range);

}  // namespace skf::lexer
