#include "bar/form.hpp"

#include "compile.hpp"
#include "replace/template.hpp"

namespace skf::bar {

Form::Form(const Choices& choices, Abilities abilities, std::u16string typed_needle,
           std::u16string typed_replacement)
    : needle(std::move(typed_needle)),
      replacement(std::move(typed_replacement)),
      flags(choices.flags()),
      where((choices.in_use(abilities) & bit_of(SKF_BAR_IN_CODE)) != 0 ? choices.where() : 0),
      keeps_case(choices.is_on(SKF_BAR_KEEP_CASE)),
      in_all_documents(abilities.offers_documents && choices.is_on(SKF_BAR_ALL_DOCUMENTS)) {}

Query Form::query_for(const DocumentFacts& document) const {
  return {needle_for_field(needle, flags, document.line_end),
          flags | (has_no_work_limit ? uint32_t{SKF_NO_WORK_LIMIT} : 0) |
              (document.has(SKF_BAR_RICH_TEXT) ? search::kSpaceFindsNoBreakSpace : 0),
          document.word_characters};
}

NewText Form::new_text_for(const DocumentFacts& document) const {
  NewText new_text = bar::new_text_for(replacement, flags, keeps_case);
  new_text.line_end = document.line_end;
  return new_text;
}

Compiled::Compiled(Query wanted) : query(std::move(wanted)) {
  try {
    if (!query.needle.empty()) pattern = skf::compile(query.for_library());
  } catch (const Problem& problem) {
    mistake = says::problem(problem, query.needle, SKF_BAR_NEEDLE);
  } catch (const Error& error) {
    mistake = says::error(error.status);
  } catch (const std::bad_alloc&) {
    mistake = says::error(SKF_ERROR_MEMORY);
  }
}

Message Compiled::mistake_in(const NewText& new_text) const {
  try {
    if (pattern) const replace::Template read(new_text.for_library(), pattern.get());
  } catch (const Problem& problem) {
    return says::problem(problem, new_text.text, SKF_BAR_REPLACEMENT);
  }
  return {};
}

}  // namespace skf::bar
