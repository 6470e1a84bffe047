// What the host tells the bar of its documents.
#include <array>

#include "bar/bar.hpp"
#include "bar/reading.hpp"
#include "lexer/languages.hpp"

namespace skf::bar {

DocumentFacts Bar::facts_of(const skf_bar_document& document) const {
  return {document.id,
          document.flags,
          for_display(document.name, encoding_),
          checked_text(document.line_end),
          checked_text(document.word_characters),
          document.most_selections,
          document.most_new_units,
          document.language != nullptr ? lexer::language_named(document.language) : nullptr};
}

void Bar::set_document(const skf_bar_document* document) {
  std::optional<DocumentFacts> facts;
  if (document != nullptr) facts = facts_of(*document);
  if (session_ && facts && session_->document.id() == facts->id) {
    if (session_->document.facts() == *facts) return;
    commands_.restart_in(facts->id);
    documents_.set_present(std::move(facts));
  } else {
    if (!commands_.has(&Request::is_in_any_document)) user_acted();
    const bool was_replacing =
        commands_.has([](const Request& one) { return one.command == Command::kReplaceAll; });
    commands_.drop([](const Request& one) { return !one.is_in_any_document(); },
                   was_replacing ? Outcome{says::left_document()} : Outcome{});
    session_.reset();
    documents_.set_present(std::move(facts));
    if (documents_.present() != nullptr) {
      session_.emplace(documents_);
      commands_.restart_in(session_->document.id());
    }
    replace_count_at_typing_ = commands_.replace_count();
  }
  update_form(Author::kCode);
}

void Bar::offer_documents(std::span<const skf_bar_document> documents) {
  std::vector<DocumentFacts> offered;
  offered.reserve(documents.size());
  for (const skf_bar_document& document : documents) offered.push_back(facts_of(document));
  for (const DocumentFacts& facts : offered) {
    const Document* known = documents_.find(facts.id);
    if (known == nullptr || known->facts() != facts) commands_.restart_in(facts.id);
  }
  documents_.offer(std::move(offered));
  update_form(Author::kCode);
}

bool Bar::forget(uint64_t id) {
  commands_.abandon_changes_to(id);
  if (documents_.find(id) == nullptr) return false;
  if (session_ && session_->document.id() == id) set_document(nullptr);
  documents_.forget(id);
  update_form(Author::kCode);
  return true;
}

bool Bar::reloaded(uint64_t id) {
  commands_.abandon_changes_to(id);
  Document* const document = documents_.find(id);
  if (document == nullptr) return false;
  document->reloaded();
  if (document != documents_.present()) return true;
  session_->reloaded();
  // These were meant for text that the user saw, and a job may have counted on a scope to come.
  if (commands_.has([](const Request& one) { return one.selection.has_value(); }))
    commands_.drop(&Request::is_job);
  commands_.drop([](const Request& one) {
    return one.selection || one.command == Command::kReplace || one.command == Command::kJumpInRun;
  });
  return true;
}

bool Bar::edited(uint64_t id, std::span<const skf_edit> edits, uint32_t flags) {
  Document* const document = documents_.find(id);
  if (document != nullptr) document->check(edits);
  if (edits.empty()) return document != nullptr;
  HandOver* const changes = commands_.hand_over();
  const bool are_ours = changes != nullptr && changes->document() == id;
  if (are_ours) changes->edited();
  if (document == nullptr) return false;
  const Edits told = {edits, flags, are_ours};
  follow(*document, told, [&] { document->edited(told); });
  return true;
}

bool Bar::moved(uint64_t id, skf_range from, uint64_t to) {
  require_of_host(to <= from.start || to >= from.end, "Text cannot be moved into itself.");
  const HandOver* const changes = commands_.hand_over();
  require_of_host(changes == nullptr || changes->document() != id,
                  "The user's edits are held off during a replace.");
  Document* const document = documents_.find(id);
  if (document == nullptr) return false;
  const uint64_t length = length_of(from);
  const std::array<skf_edit, 2> edits = {
      {{from.start, length, 0}, {to <= from.start ? to : to - length, 0, length}}};
  document->check(edits);
  follow(*document, {edits}, [&] { document->moved(edits[0], edits[1]); });
  return true;
}

void Bar::follow(Document& document, const Edits& edits,
                 const std::function<void()>& tell_document) try {
  tell_document();
  const bool has_typed_at_selection = &document == documents_.present() && session_->follow(edits);
  for (Request& request : commands_.waiting()) {
    if (!request.selection || &document != documents_.present()) continue;
    for (const skf_edit& edit : edits.list) request.selection->follow(edit);
  }
  if (edits.are_ours) return;
  commands_.follow(document.id(), edits);
  if (&document != documents_.present()) return;
  if (!commands_.is_busy()) user_acted();
  if (has_typed_at_selection)
    commands_.drop([](const Request& one) {
      return !one.is_job() && !one.is_step() && one.command != Command::kTakeSelection;
    });
} catch (const std::bad_alloc&) {
  // Half followed, the scope could come to cover text from outside.
  reloaded(document.id());
  throw;
}

bool Bar::syntax_changed(uint64_t id) {
  Document* const document = documents_.find(id);
  if (document == nullptr) return false;
  document->forget_syntax();
  commands_.restart_in(id);
  return true;
}

void Bar::selected(std::span<const skf_range> ranges, size_t main_index) {
  if (!session().selected(ranges, main_index,
                          commands_.claim_selection_in(session_->document.id())))
    return;
  if (!commands_.has(&Request::is_job)) user_acted();
  // The user must not be pulled back by a search that was slow to finish.
  commands_.drop([](const Request& one) {
    return !one.is_job() && !one.is_in_any_document() && one.command != Command::kTakeSelection;
  });
}

void Bar::viewed(std::span<const skf_range> ranges) { session().survey.set_views(ranges); }

}  // namespace skf::bar
