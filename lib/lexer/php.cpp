#include "lexer/common.hpp"
#include "lexer/languages.hpp"

namespace skf::lexer {
namespace {

// <?php may stand anywhere in the page, which goes on after ?> just as it was.
bool opens_php(Lexer& in, size_t /*level*/) {
  if (!in.sees("<?") || in.top().language == php || in.sees("xml", 2)) return false;
  in.embed(in.sees_caseless("php", 2) ? 5 : 2, php, "", nullptr);
  in.top().quoting = kRunsFirst;
  return true;
}

bool ends_with_php(Lexer& in) { return in.sees("?>") && in.close(0); }

// "$a", "$a->b", "$a[$i]", "${a}" and "{$a->b()}". In "$a[key]" the key is a string.
bool php_interpolation(Lexer& in) {
  if (in.sees("\\{")) return in.take(1, kString);
  if (in.take_escape_in_line()) return true;
  if (in.sees("{$")) return in.open(1, kCode, "}");
  if (in.sees("${")) return in.open(2, kCode, "}");
  if (in.peek() != '$' || in.name(1).empty() || is_digit(in.peek(1))) return false;
  in.take(1 + in.name(1).size(), kCode);
  const size_t arrow = in.sees("->") ? 2 : in.sees("?->") ? 3 : 0;
  return arrow == 0 || in.name(arrow).empty() || in.take(arrow + in.name(arrow).size(), kCode);
}

}  // namespace

bool php_page(Lexer& in) { return in.embed(0, html, "", opens_php); }

bool php(Lexer& in) {
  if (in.sees("?>"))
    return in.top().quoting == kRunsFirst ? in.close(2) : in.take(2, kCode) && php_page(in);
  if (in.sees("//") || (in.peek() == '#' && in.peek(1) != '['))
    return in.open(1, kComment, "", kOneLine, ends_with_php);
  if (in.sees("<<<"))
    return here_document(in, 3 + in.run_of(kBlanks, 3).size(), kIndentedEnd | kCodeFollows,
                         php_interpolation);
  return block_comment(in) || quoted(in, "'", kEscapes) || quoted(in, "\"`", 0, php_interpolation);
}

}  // namespace skf::lexer
