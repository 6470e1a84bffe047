// All that the bar knows of one document, kept in step with its edits.
#pragma once

#include "bar/form.hpp"
#include "bar/line_index.hpp"
#include "bar/scope.hpp"
#include "bar/search.hpp"
#include "bar/syntax.hpp"
#include "bar/ticks.hpp"

namespace skf::bar {

class ReplaceRun;

class Document {
 public:
  const DocumentFacts& facts() const { return facts_; }
  uint64_t id() const { return facts_.id; }
  void set_facts(DocumentFacts facts);

  // Throws unless it has the length that the edits imply.
  void accept(const skf_text& text);
  // Throws unless they can have been made to the text.
  void check(std::span<const skf_edit> edits) const;
  void edited(const Edits& edits);
  void moved(const skf_edit& removal, const skf_edit& insertion);
  void reloaded();
  uint64_t length() const { return length_.value_or(0); }

  const Scope& scope() const { return scope_; }
  void set_scope(std::span<const skf_range> ranges);
  void selected(std::span<const skf_range> selections) { scope_.selected(selections); }

  const Syntax& syntax() const { return syntax_; }
  void add_syntax(const SyntaxAnswer& answer);
  // In the place of asking the host, if its language is known.
  void read_syntax(const Slice& slice);
  void forget_syntax();
  // `where` is as Choices::where(). These two need a text to have been accepted.
  bool knows_syntax_for(uint32_t where) const;
  Area area(uint32_t where, bool within_scope = true) const;

  // What is searched for. After a change of the form or the facts it is out of date until it is
  // set.
  bool has_present_query() const { return has_present_query_; }
  const CompiledRef& compiled() const { return compiled_; }
  void set_query(CompiledRef compiled, uint32_t where);
  void outdate_query();
  // Brings the search's area up to date. `wanted_until` is how far the host shows the text.
  void update_area(uint64_t wanted_until);
  // How far that area is final.
  uint64_t area_known_until() const { return area_known_until_.value_or(0); }
  bool is_counted() const;
  // For one that cannot be searched. It counts as having no matches.
  void fail(Message why);
  // That, or its scope's text is gone. Among many documents, the user must be told of it.
  bool is_unsearched() const { return search.failure() || scope_.is_gone(); }
  void count_more(const Slice& slice);
  // While the count is renewed after an edit, the last one, so that the list does not jump.
  uint64_t listed_matches() const;
  // Whether the user has made any that must be kept while they are elsewhere.
  bool has_choices() const;
  // Gives back the memory of searching.
  void rest();

  Search search;
  Ticks ticks;
  LineIndex lines;
  std::shared_ptr<ReplaceRun> run;  // Null if there is none.

 private:
  void follow(const Edits& edits);

  DocumentFacts facts_;
  std::optional<uint64_t> length_;  // That the next text should have.
  Scope scope_;
  Syntax syntax_;
  uint32_t where_ = 0;
  bool has_area_ = false;
  CompiledRef compiled_;
  bool has_present_query_ = false;
  std::optional<uint64_t> area_known_until_;  // Nothing while the area is out of date.
  uint64_t last_count_ = 0;
};

}  // namespace skf::bar
