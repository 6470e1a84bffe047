#include "template_outline.hpp"

#include <string>

namespace find_bar {
namespace {

// The library knows what each escape stands for, so it is asked to write the text out.
size_t units_written_by(std::u16string_view text, uint32_t flags) {
  skipfind::Finder finder;
  finder.set_pattern(skipfind::Pattern(u"x"));
  skf_range starts = {0, 1};
  return finder.changes(skipfind::FlatText(u"x"), skipfind::make_replacement(text, flags), starts)
      .first->text.length;
}

size_t number_in(std::u16string_view digits, size_t group_count, size_t& length) {
  size_t number = 0;
  for (length = 0; length < digits.size() && digits[length] >= u'0' && digits[length] <= u'9';
       ++length) {
    const size_t longer = 10 * number + (digits[length] - u'0');
    if (longer > group_count) break;
    number = longer;
  }
  return number;
}

}  // namespace

std::vector<GroupUse> group_uses(const NewText& new_text, size_t group_count) {
  if ((new_text.flags & SKF_TEMPLATE) == 0) return {};
  // It finds each use of a group, and each escape that could hide the start of one.
  const skipfind::Pattern tokens(uR"(\$[$&]|\$[0-9]+|\$\+?\{\w+\}|\$<\w+>|\\[0-9$\\])", SKF_REGEX);
  const std::u16string_view text = new_text.text;
  const skipfind::FlatText flat(text);
  std::vector<GroupUse> uses;
  size_t taken = 0;
  for (const skf_range found : tokens.matches(flat)) {
    const std::u16string_view token = text.substr(found.start, found.end - found.start);
    if (token[1] == u'$' || token[1] == u'\\') continue;
    const size_t opening = token.find_first_of(u"{<");
    const bool is_bracketed = opening != std::u16string_view::npos;
    const std::u16string_view name = token.substr(is_bracketed ? opening + 1 : 1);
    size_t digits = 0;
    const size_t number = number_in(name, group_count, digits);
    const bool is_named = is_bracketed && digits + 1 != name.size();
    uses.push_back({units_written_by(text.substr(taken, found.start - taken), new_text.flags),
                    is_named ? std::nullopt : std::optional(number)});
    // Digits that would make a number past the last group are plain text.
    taken = is_bracketed || token[1] == u'&' ? found.end : found.start + 1 + digits;
  }
  return uses;
}

}  // namespace find_bar
