// The requests that end by selecting one match.
#include "bar/commands.hpp"

namespace skf::bar {

Hit Commands::find_for(Command command, const Slice& slice) {
  Document& document = session_->document;
  const Position& position = session_->position;
  const skf_range from = clipped(position.current, slice.text.length);
  // From a match, one unit on is enough, and does not pass a match that overlaps it.
  const uint64_t inward = is_empty(from) ? 0 : 1;
  const uint32_t how = SKF_WRAP | (is_empty(from) ? uint32_t{SKF_SKIP_EMPTY} : 0);
  finder::Finder& finder = document.search.finder();
  const Hit hit = command == Command::kNext ? next_match(finder, slice, from.start + inward, how)
                  : command == Command::kPrevious
                      ? next_match(finder, slice, from.end - inward, how | SKF_BACKWARD)
                      : next_match(finder, slice, position.origin, SKF_WRAP);
  if (document.area_known_until() == UINT64_MAX || !document.search.pattern()) return hit;
  // A nearer match may lie where the syntax is not known yet.
  const bool is_sure = hit.is_found() && !hit.wrapped && command != Command::kPrevious;
  return is_sure ? hit : Hit{SKF_PENDING};
}

Need Commands::jump(Request& request, const Slice& slice) {
  Document& document = session_->document;
  const Command command = request.command;
  const bool is_in_run = command == Command::kJumpInRun;
  // A regex is often wrong while it is half typed, and the view should not jump back and forth.
  if (is_in_run ? !document.run
                : document.compiled()->mistake || document.search.failure() ||
                      document.scope().is_gone()) {
    end({});
    return {};
  }
  const Need waiting =
      document.knows_syntax_for(form().where) ? Need::time() : Need::syntax_of(document);
  if (is_in_run && !document.run->has_area() && waiting.is_question()) return waiting;
  const Hit hit = is_in_run ? document.run->advance(
                                  slice, document,
                                  std::min(session_->position.current.start, slice.text.length))
                            : find_for(command, slice);
  if (hit.is_pending()) return waiting;
  if (!is_in_run && document.run) document.run->user_moved();
  if (hit.is_found() || command == Command::kJumpFromOrigin) {
    select(document, hit, command);
  } else {
    end({is_in_run && document.run->is_over() ? says::replaced(document.run->replaced_count())
                                              : Message{}});
  }
  return {};
}

Need Commands::take_row(const Request& request, const Turn& turn) {
  Document* const document = documents_.find(request.documents->back());
  if (document == nullptr || document->search.failure()) {
    end({});
    return {};
  }
  if (!turn.has(*document) || !turn.is_open) return Need::text_of(*document, SKF_BAR_OPEN_IT);
  if (!document->knows_syntax_for(form().where)) return Need::syntax_of(*document);
  if (!document->is_counted()) document->count_more(*turn.slice);
  if (!std::holds_alternative<MatchesAt>(phase_)) phase_ = MatchesAt(request.match_index, 1);
  MatchesAt& finding = std::get<MatchesAt>(phase_);
  if (!finding.work(document->search, *turn.slice)) return Need::time();
  if (finding.matches.empty()) {
    end({});
  } else if (request.command == Command::kTickRow) {
    document->ticks.set(finding.matches[0], !document->ticks.has(finding.matches[0]));
    end({});
  } else {
    select(*document, {SKF_OK, finding.matches[0], false, request.match_index}, request.command);
  }
  return {};
}

// With no match, the caret goes back to where the typing began.
void Commands::select(Document& document, const Hit& hit, Command command) {
  using Chosen = Position::Chosen;
  using Standing = Position::Standing;
  const bool is_typed = command == Command::kJumpFromOrigin;
  const uint64_t origin =
      is_typed ? std::min(session_->position.origin, document.length()) : hit.match.start;
  const skf_range target = hit.is_found() ? hit.match : skf_range{origin, origin};
  Position position = {.origin = origin,
                       .selection = target,
                       .current = target,
                       .index = hit.index,
                       .wrapped = hit.wrapped,
                       .is_tentative = is_typed};
  position.standing = Standing::kOffMatch;
  if (hit.is_found()) {
    position.chosen = command == Command::kJumpInRun ? Chosen::kToReplace : Chosen::kAsMatch;
    position.standing = hit.index ? Standing::kOnMatch : Standing::kOnMatchOfUnknownIndex;
  }
  const bool supersedes = is_typed && session_->position.is_tentative;
  Effect effect(SKF_BAR_SELECT, document.id(), supersedes ? uint32_t{SKF_BAR_SUPERSEDES} : 0);
  effect.point_at(effect.keep(Ranges{target}));
  phase_ = Asking{std::move(effect), position, document.search.version()};
}

}  // namespace skf::bar
