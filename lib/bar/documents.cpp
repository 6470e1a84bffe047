#include "bar/documents.hpp"

namespace skf::bar {

Document* Documents::find(uint64_t id) {
  const auto found = known_.find(id);
  return found == known_.end() ? nullptr : &found->second;
}

std::span<Document* const> Documents::searched() const {
  if (form_.in_all_documents) return offered_;
  return {&present_, present_ != nullptr ? size_t{1} : 0};
}

Abilities Documents::abilities() const {
  return {present_ != nullptr && present_->facts().has_syntax(), !offered_.empty(),
          offers_syntax_ && !offered_.empty()};
}

Document& Documents::remember(DocumentFacts facts) {
  Document& document = known_[facts.id];
  document.set_facts(std::move(facts));
  return document;
}

void Documents::set_present(std::optional<DocumentFacts> facts) {
  Document* const before = present_;
  present_ = facts ? &remember(std::move(*facts)) : nullptr;
  if (present_ != before) drop_unneeded();
}

void Documents::offer(std::vector<DocumentFacts> offered) {
  std::vector<Document*> documents;
  documents.reserve(offered.size());
  for (DocumentFacts& facts : offered) documents.push_back(&remember(std::move(facts)));
  offered_ = std::move(documents);
  offers_syntax_ =
      std::ranges::any_of(offered_, [](const Document* one) { return one->facts().has_syntax(); });
  drop_unneeded();
}

void Documents::drop_unneeded() {
  std::vector<Document*> needed = offered_;
  needed.push_back(present_);
  std::ranges::sort(needed);
  for (auto entry = known_.begin(); entry != known_.end();) {
    Document& document = entry->second;
    const bool is_needed = std::ranges::binary_search(needed, &document);
    if (!is_needed) document.rest();

    entry = is_needed || document.has_choices() ? std::next(entry) : known_.erase(entry);
  }
}

void Documents::forget(uint64_t id) {
  Document* const document = find(id);
  if (document == present_) present_ = nullptr;
  std::erase(offered_, document);
  known_.erase(id);
}

void Documents::rest() {
  for (auto& [id, document] : known_) document.rest();
}

void Documents::set_form(Form form) {
  const bool has_new_query = !form.has_needle_of(form_) || form.where != form_.where ||
                             form.has_no_work_limit != form_.has_no_work_limit;
  form_ = std::move(form);
  if (!has_new_query) return;
  for (auto& [id, document] : known_) document.outdate_query();
}

void Documents::forget_ticks_and_runs() {
  for (auto& [id, document] : known_) {
    document.ticks = Ticks();
    document.run.reset();
  }
}

void Documents::update_query(Document& document) {
  if (!document.has_present_query())
    document.set_query(compiled(form_.query_for(document.facts()), document), form_.where);
}

CompiledRef Documents::compiled(const Query& query, const Document& document) {
  if (document.compiled() && document.compiled()->query == query) return document.compiled();
  if (!last_compiled_ || last_compiled_->query != query)
    last_compiled_ = std::make_shared<const Compiled>(query);
  return last_compiled_;
}

}  // namespace skf::bar
