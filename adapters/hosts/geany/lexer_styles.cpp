#include "lexer_styles.hpp"

#include <skipfind/bar.h>

#include <SciLexer.h>

#include <initializer_list>

#include "geany_api.hpp"

namespace geany_host {

// Geany's own lists say where not to offer completions. They leave out many strings, and take in
// variables that are interpolated.
StyleTags tags_of_lexer(int lexer) {
  StyleTags tags{};
  for (int style = 0; style < static_cast<int>(tags.size()); ++style) {
    tags[style] = highlighting_is_comment_style(lexer, style) != FALSE  ? SKF_BAR_COMMENT
                  : highlighting_is_string_style(lexer, style) != FALSE ? SKF_BAR_STRING
                                                                        : 0;
  }
  const auto mark = [&](uint8_t tag, std::initializer_list<int> styles) {
    for (const int style : styles) tags[style] = tag;
  };
  const auto strings = [&](std::initializer_list<int> styles) { mark(SKF_BAR_STRING, styles); };
  const auto comments = [&](std::initializer_list<int> styles) { mark(SKF_BAR_COMMENT, styles); };
  switch (lexer) {
    case SCLEX_CPP: {
      strings({SCE_C_REGEX, SCE_C_STRINGRAW, SCE_C_VERBATIM, SCE_C_TRIPLEVERBATIM,
               SCE_C_HASHQUOTEDSTRING, SCE_C_ESCAPESEQUENCE});
      comments({SCE_C_PREPROCESSORCOMMENT, SCE_C_PREPROCESSORCOMMENTDOC, SCE_C_TASKMARKER});
      constexpr int kUnderInactiveIf = 0x40;
      for (int style = 0; style < kUnderInactiveIf; ++style)
        tags[style + kUnderInactiveIf] = tags[style];
      break;
    }
    case SCLEX_PYTHON:
      strings({SCE_P_FSTRING, SCE_P_FCHARACTER, SCE_P_FTRIPLE, SCE_P_FTRIPLEDOUBLE});
      break;
    case SCLEX_CMAKE:
      mark(0, {SCE_CMAKE_STRINGVAR});
      break;
    case SCLEX_ERLANG:
      strings({SCE_ERLANG_STRING, SCE_ERLANG_CHARACTER});
      break;
    case SCLEX_CAML:
      strings({SCE_CAML_STRING, SCE_CAML_CHAR});
      break;
    case SCLEX_LISP:
      strings({SCE_LISP_STRING, SCE_LISP_STRINGEOL});
      break;
    case SCLEX_ASM:
      strings({SCE_ASM_STRING, SCE_ASM_CHARACTER, SCE_ASM_STRINGEOL});
      break;
    default:
      break;
  }
  return tags;
}

}  // namespace geany_host
