// What the user has asked for in the fields and options, and what that means in one document.
#pragma once

#include <skipfind/bar.h>

#include "bar/options.hpp"
#include "bar/status.hpp"
#include "bar/typing.hpp"
#include "lexer/lexer.hpp"

namespace skf::bar {

// What skf_bar_document says, in the bar's own keeping.
struct DocumentFacts {
  bool operator==(const DocumentFacts&) const = default;
  bool has(uint32_t flag) const { return (flags & flag) != 0; }
  bool has_syntax() const { return language != nullptr || has(SKF_BAR_HAS_SYNTAX); }
  uint64_t most_changes() const {
    return has(SKF_BAR_RICH_TEXT) ? SKF_BAR_MOST_RICH_CHANGES : SKF_BAR_MOST_CHANGES;
  }

  uint64_t id = 0;
  uint32_t flags = 0;
  std::string name;  // For display.
  std::u16string line_end;
  std::u16string word_characters;
  uint64_t most_selections = 0;
  uint64_t most_new_units = 0;
  lexer::Rule language = nullptr;  // Null unless the library knows it.
};

struct Form {
  Form() = default;
  // The second says which options the host makes possible, as for Choices::in_use.
  Form(const Choices& choices, Abilities abilities, std::u16string typed_needle,
       std::u16string typed_replacement);

  bool operator==(const Form&) const = default;
  bool has_needle_of(const Form& other) const {
    return needle == other.needle && flags == other.flags;
  }
  bool has_search_of(const Form& other) const {
    return has_needle_of(other) && where == other.where &&
           in_all_documents == other.in_all_documents;
  }

  Query query_for(const DocumentFacts& document) const;
  NewText new_text_for(const DocumentFacts& document) const;

  std::u16string needle;
  std::u16string replacement;
  uint32_t flags = 0;
  uint32_t where = 0;  // As Choices::where().
  bool keeps_case = false;
  bool in_all_documents = false;
  bool has_no_work_limit = false;
};

// A query's pattern or, if it has none and is not empty, why.
struct Compiled {
  explicit Compiled(Query wanted);

  // What is wrong with new text for this pattern, if anything is.
  Message mistake_in(const NewText& new_text) const;

  Query query;
  search::PatternRef pattern;
  Message mistake;
};

using CompiledRef = std::shared_ptr<const Compiled>;

}  // namespace skf::bar
