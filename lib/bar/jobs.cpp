// The requests that replace, or that act on all matches.
#include <utility>

#include "bar/commands.hpp"
#include "bar/match_list.hpp"

namespace skf::bar {

// Null if there is nothing to search for. Throws a Refusal if the request cannot be done.
CompiledRef Commands::checked_pattern(const Request& request, Document& document) {
  // Matches that overlap cannot be replaced, nor selected together.
  CompiledRef compiled =
      documents_.compiled(form().query_for(document.facts()).without_overlaps(), document);
  if (compiled->mistake) throw Refusal{compiled->mistake};
  if (!compiled->pattern) return nullptr;
  if (!request.replaces()) return compiled;
  if (Message mistake = compiled->mistake_in(form().new_text_for(document.facts())))
    throw Refusal{std::move(mistake)};
  if (document.facts().has(SKF_BAR_READ_ONLY) && !request.in_all_documents)
    throw Refusal{says::read_only()};
  return compiled;
}

Need Commands::replace_one(Request& request, const Slice& slice) {
  Document& document = session_->document;
  const CompiledRef compiled = checked_pattern(request, document);
  if (!compiled || document.scope().is_gone()) {
    end({});
    return {};
  }
  ReplaceRun& run = session_->run_for(form(), compiled);
  if (run.is_over()) {
    end({says::replaced(run.replaced_count())});
    return {};
  }
  if (!run.has_area() && !document.knows_syntax_for(form().where)) return Need::syntax_of(document);
  if (document.facts().has(SKF_BAR_SLOW)) return Need::time();
  std::optional<ChangeList> changes =
      run.change(slice, document, clipped(session_->position.current, slice.text.length),
                 form().new_text_for(document.facts()));
  if (!changes) return Need::time();
  if (changes->new_units() > document.facts().most_new_units)
    throw Refusal{says::too_long(document.facts().most_new_units)};
  if (changes->matches() == 0) {
    // Where no match was selected, the first press only shows what the second would replace.
    request.command = Command::kJumpInRun;
  } else if (changes->size() == 0) {
    finish_replacing(1, 0, {});
  } else {
    phase_ = HandOver(document.id(), std::move(*changes), false);
  }
  return {};
}

Need Commands::plan_job(Request& request, const Turn& turn) {
  // Opening this many is more than a user expects of one click.
  constexpr size_t kMostDocumentsUnasked = 20;
  if (!request.in_all_documents) {
    request.documents = {{session_->document.id()}};
    return {};
  }
  // The host may still be adding to its offer.
  if (session_ && session_->document.facts().has(SKF_BAR_SLOW)) return Need::time();
  if (const Need need = count_documents(documents_, turn)) return need;
  std::vector<uint64_t> documents;
  uint64_t matches = 0;
  size_t with_matches = 0;
  // The status also counts what is left where nothing is changed.
  const bool counts_tokens = request.replaces() && form().where == SKF_BAR_IN_CODE;
  for (const Document* document : documents_.searched()) {
    const uint64_t count = document->listed_matches();
    if (document->ticks.has_none()) {
      request.totals.unticked += count;
    } else if (count != 0 || counts_tokens || document->is_unsearched()) {
      if (request.replaces() && count > document->facts().most_changes())
        throw Refusal{says::too_many(document->facts().most_changes())};
      documents.push_back(document->id());
      matches += count;
      with_matches += count != 0 ? 1 : 0;
    }
  }
  request.documents.emplace(documents.rbegin(), documents.rend());
  if (request.replaces() && with_matches > kMostDocumentsUnasked)
    request.question = says::replace_in_documents(matches, with_matches);
  return {};
}

Need Commands::confirm(const Request& request) {
  const std::string words = request.question.in_english();
  const std::u16string units = to_utf16(span_of(words, SKF_UTF8), SKF_UTF8).value_or(u"");
  Effect effect = Effect::with_text(SKF_BAR_CONFIRM, from_utf16(units, encoding_), encoding_);
  effect.shown.total = request.documents->size();
  phase_ = Asking{std::move(effect)};
  return {};
}

Need Commands::run_job(Request& request, const Turn& turn) {
  if (request.documents->empty()) {
    finish_job(request);
    return {};
  }
  Document* const document = documents_.find(request.documents->back());
  const auto pass_over = [&](const char* reason) {
    if (reason != nullptr) {
      request.totals.left += std::max<uint64_t>(document->listed_matches(), 1);
      request.totals.reason = reason;
    }
    request.documents->pop_back();
    phase_ = NotBegun{};
    return Need{};
  };
  if (document == nullptr) return pass_over(nullptr);
  if (request.in_all_documents && document->is_unsearched())
    return pass_over("could not be searched");
  const bool may_change =
      request.replaces() && (document->listed_matches() != 0 || !document->is_counted());
  if (request.in_all_documents && may_change && document->facts().has(SKF_BAR_READ_ONLY))
    return pass_over("would change a read-only document");
  if (!turn.has(*document) || (may_change && !turn.is_open))
    return Need::text_of(*document, may_change ? uint32_t{SKF_BAR_OPEN_IT} : 0);

  if (!std::holds_alternative<Job>(phase_)) {
    const CompiledRef compiled = checked_pattern(request, *document);
    if (!compiled || document->scope().is_gone()) return pass_over(nullptr);
    // An edit may have changed the syntax before it, and text is changed only on what is certain.
    if (request.replaces() && form().where != 0 && document->syntax().is_patched())
      document->forget_syntax();
    if (!document->knows_syntax_for(form().where)) return Need::syntax_of(*document);
    if (document->facts().has(SKF_BAR_SLOW)) return Need::time();
    // Having tried one or two, the user means the rest, and not the new text.
    ReplaceRun* const run = document->run.get();
    const bool finishes_run = request.replaces() && run != nullptr && run->replaced_count() != 0 &&
                              !run->is_over() && run->serves(compiled->query, form().where);
    phase_.emplace<Job>(request.command, compiled->pattern, form(), *document, turn.slice->text,
                        finishes_run ? run : nullptr);
  }
  Job& job = std::get<Job>(phase_);
  // Nothing else is done meanwhile, so it has the whole budget.
  if (!job.work({turn.slice->text, 4 * turn.slice->budget_us, turn.slice->clock}, *document))
    return Need::time();
  finish_collecting(request, std::move(job), *document);
  return {};
}

void Commands::finish_collecting(Request& request, Job job, const Document& document) {
  phase_ = NotBegun{};
  Totals& totals = request.totals;
  request.passed_over = {.unticked = job.totals.unticked,
                         .in_tokens = job.totals.in_tokens,
                         .replaced_before = job.totals.replaced_before};
  if (job.changes.size() != 0) {
    phase_ = HandOver(document.id(), std::move(job.changes), true);
  } else if (!job.matches.empty()) {
    Effect effect(
        request.command == Command::kSelectAll ? SKF_BAR_SELECT_RANGES : SKF_BAR_MARK_RANGES,
        document.id());
    effect.point_at(effect.keep(std::move(job.matches)));
    phase_ = Asking{std::move(effect)};
  } else if (request.replaces()) {
    finish_replacing(job.changes.matches(), 0, {});
  } else {
    totals.copied += job.totals.copied;
    totals.done += job.totals.done;
    if (span_of(totals.copied, encoding_).length > document.facts().most_new_units)
      throw Refusal{says::too_long(document.facts().most_new_units)};
    request.documents->pop_back();
  }
}

void Commands::finish_job(Request& request) {
  Totals& totals = request.totals;
  if (request.copies() && totals.done != 0) {
    copy_ = Effect::with_text(SKF_BAR_COPY, std::move(totals.copied), encoding_);
    return end({says::copied(totals.done, request.command == Command::kCopyLines)});
  }
  if (!request.replaces() ||
      totals.done + totals.left + totals.unticked + totals.replaced_before == 0)
    return end({});
  ++replace_all_count_;
  end({says::replaced(totals.done, totals.left, totals.reason),
       totals.unticked != 0          ? says::left_unticked(totals.unticked)
       : totals.in_tokens != 0       ? says::left_in_tokens(totals.in_tokens)
       : totals.replaced_before != 0 ? says::replaced_before(totals.replaced_before)
                                     : Message{}});
}

// In one document.
void Commands::finish_replacing(uint64_t replaced, uint64_t left, std::string reason) {
  Request& request = requests_.front();
  phase_ = NotBegun{};
  const bool is_here =
      session_ && (!request.documents || request.documents->back() == session_->document.id());
  if (is_here && replaced != 0) session_->position = Position::at(session_->position.selection);
  if (request.command == Command::kReplace) {
    if (left != 0) return end({says::replaced(0, left, reason)});
    if (session_ && session_->document.run) session_->document.run->replaced();
    request.command = Command::kJumpInRun;
    if (request.dropped) end({});
    return;
  }
  if (is_here) session_->end_run();
  if (Document* document = documents_.find(request.documents->back())) document->run.reset();
  request.totals.done += replaced;
  request.totals.left += left;
  if (left != 0) request.totals.reason = std::move(reason);
  request.totals.unticked += request.passed_over.unticked;
  request.totals.in_tokens += request.passed_over.in_tokens;
  request.totals.replaced_before += request.passed_over.replaced_before;
  request.documents->pop_back();
  if (request.documents->empty()) return finish_job(request);
  if (!request.dropped) return;
  end_dropped(request, *request.dropped);
  requests_.pop_front();
}

}  // namespace skf::bar
