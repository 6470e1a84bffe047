// The languages that the lexer knows. Each is the rule for the tokens of its code.
#pragma once

#include "lexer/lexer.hpp"

namespace skf::lexer {

// By a name or a file's extension, in any case. Null if it is not known.
Rule language_named(std::string_view name);

// c_family.cpp
bool c(Lexer& in);
bool csharp(Lexer& in);
bool dart(Lexer& in);
bool go(Lexer& in);
bool swift(Lexer& in);

// jvm.cpp
bool groovy(Lexer& in);
bool java(Lexer& in);
bool kotlin(Lexer& in);
bool scala(Lexer& in);

// javascript.cpp. Only the first has JSX, and only the second may have casts such as <T>x.
bool javascript(Lexer& in);
bool typescript(Lexer& in);

// php.cpp. The first is a page with PHP in it, and the second starts as code.
bool php_page(Lexer& in);
bool php(Lexer& in);

// scripts.cpp
bool lua(Lexer& in);
bool powershell(Lexer& in);
bool python(Lexer& in);
bool r(Lexer& in);

// markup.cpp
bool html(Lexer& in);
bool xml(Lexer& in);

// style_sheets.cpp
bool css(Lexer& in);
bool scss(Lexer& in);

// Each of these has a file of its own.
bool markdown(Lexer& in);
bool perl(Lexer& in);
bool ruby(Lexer& in);
bool rust(Lexer& in);
bool shell(Lexer& in);
bool sql(Lexer& in);

}  // namespace skf::lexer
