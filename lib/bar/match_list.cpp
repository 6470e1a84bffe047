#include "bar/match_list.hpp"

#include <list>

namespace skf::bar {

Census census_of(const Documents& documents) {
  Census census;
  for (const Document* document : documents.searched()) {
    census.matches += document->listed_matches();
    census.documents += document->listed_matches() != 0 ? 1 : 0;
    census.unsearched += document->is_unsearched() ? 1 : 0;
    census.is_done = census.is_done && document->is_counted();
  }
  return census;
}

Need count_documents(Documents& documents, const Turn& turn) {
  if (documents.form().needle.empty()) return {};
  for (Document* document : documents.searched()) {
    if (document->is_counted()) continue;
    if (!turn.has(*document)) return Need::text_of(*document);
    if (!document->knows_syntax_for(documents.form().where)) return Need::syntax_of(*document);
    if (!document->facts().has(SKF_BAR_SLOW)) document->count_more(*turn.slice);
    if (!document->is_counted()) return Need::time();
  }
  return {};
}

template <class Visit>
void MatchList::for_each_document(Visit visit) const {
  uint64_t first = 0;
  for (Document* document : documents_.searched()) {
    if (document->listed_matches() == 0) continue;
    const Range rows = {first, first + headings() + document->listed_matches()};
    if (!visit(*document, rows)) return;
    first = rows.end;
  }
}

uint64_t MatchList::row_count() const {
  const Census census = census_of(documents_);
  return census.matches + headings() * census.documents;
}

std::optional<RowPlace> MatchList::place_of(uint64_t index) const {
  std::optional<RowPlace> place;
  for_each_document([&](const Document& document, Range rows) {
    if (index >= rows.end) return true;
    place = {document.id(), std::nullopt};
    if (index >= rows.start + headings()) place->match_index = index - rows.start - headings();
    return false;
  });
  return place;
}

uint64_t MatchList::current_row() const {
  uint64_t row = UINT64_MAX;
  if (!current_) return row;
  for_each_document([&](const Document& document, Range rows) {
    if (document.id() != current_->document) return true;
    row = rows.start + (current_->match_index ? headings() + *current_->match_index : 0);
    if (row >= rows.end) row = UINT64_MAX;
    return false;
  });
  return row;
}

void MatchList::lay_out(bool shows_new_text) {
  std::vector<Part> parts;
  for_each_document([&](const Document& document, Range rows) {
    const Range in_view = rows.clipped_to(view_);
    if (in_view.empty()) return rows.end <= view_.start;
    const uint64_t first_match_row = rows.start + headings();
    const uint64_t start = std::max(in_view.start, first_match_row);
    RowSpan span = {document.id(), document.search.version(), start - first_match_row,
                    static_cast<size_t>(in_view.end - start), std::nullopt};
    if (shows_new_text) span.new_text = documents_.form().new_text_for(document.facts());
    const auto made =
        std::ranges::find_if(parts_, [&](const Part& one) { return one.rows->span() == span; });
    parts.push_back({in_view.start, in_view.start < first_match_row,
                     made != parts_.end() ? made->rows : std::make_shared<Rows>(std::move(span))});
    return true;
  });
  parts_ = std::move(parts);
  is_laid_out_ = true;
}

Need MatchList::work(const Turn& turn, bool shows_new_text) {
  lay_out(shows_new_text);
  Need need;
  for (const Part& part : parts_) {
    if (part.rows->is_done()) continue;
    Document& document = *documents_.find(part.rows->span().document);
    const bool has_turn = turn.has(document);
    // Rows wait for the count, which is done in the documents' order.
    if (has_turn && document.area_known_until() == UINT64_MAX)
      part.rows->work(document, *turn.slice);
    if (!part.rows->is_done())
      need |= has_turn || !document.is_counted() ? Need::time() : Need::text_of(document);
  }
  // So that a jump to any row need not count all the lines before it.
  Document* const present = documents_.present();
  if (!need && present != nullptr && turn.has(*present) && present->listed_matches() != 0 &&
      present->is_counted() && !present->lines.reach(*turn.slice, present->length()))
    return Need::time();
  return need;
}

void MatchList::clear() {
  parts_.clear();
  shown_parts_.clear();
  shown_.reset();
  is_laid_out_ = false;
}

std::optional<std::vector<skf_bar_row>> MatchList::rows_in_view() const {
  std::vector<skf_bar_row> all;
  for (const Part& part : parts_) {
    const Document* document = documents_.find(part.rows->span().document);
    if (!part.rows->is_done() || document == nullptr || !document->has_present_query() ||
        document->search.version() != part.rows->span().version)
      return std::nullopt;
    skf_bar_row shown{};
    shown.index = part.first_row;
    shown.document = document->id();
    shown.matches = document->listed_matches();
    if (part.has_heading) {
      skf_bar_row& heading = all.emplace_back(shown);
      heading.flags =
          SKF_BAR_HEADING | (document->ticks.has_none() ? uint32_t{SKF_BAR_UNTICKED} : 0);
      ++shown.index;
    }
    for (const Row& row : part.rows->rows()) {
      shown.flags = (document->ticks.has(row.match) ? 0 : uint32_t{SKF_BAR_UNTICKED}) |
                    (row.new_text ? uint32_t{SKF_BAR_HAS_NEW_TEXT} : 0);
      shown.term = row.term;
      shown.match = row.match;
      shown.line = row.place.line + 1;
      shown.column = row.place.column + 1;
      shown.before = span_of(row.context.before, encoding_);
      shown.match_text = span_of(row.context.match, encoding_);
      shown.after = span_of(row.context.after, encoding_);
      shown.new_text = row.new_text ? span_of(*row.new_text, encoding_) : skf_span{};
      all.push_back(shown);
      ++shown.index;
    }
  }
  return all;
}

std::optional<Effect> MatchList::take() {
  std::optional<std::vector<skf_bar_row>> rows = is_laid_out_ ? rows_in_view() : std::nullopt;
  if (!rows) return std::nullopt;
  Screen screen = {row_count(), current_row(), {}, {}};
  for (const Part& part : parts_) screen.rows.push_back(part.rows);
  for (const skf_bar_row& row : *rows) screen.marks.push_back({row.index, row.flags, row.matches});
  if (screen == shown_) return std::nullopt;
  shown_ = screen;
  shown_parts_ = parts_;

  struct Kept {
    std::vector<skf_bar_row> rows;
    Screen screen;
    std::list<std::string> names{};  // A document may be forgotten while the host reads them.
  };
  Effect effect(SKF_BAR_SHOW_ROWS);
  Kept& kept = effect.keep(Kept{std::move(*rows), std::move(screen)});
  for (skf_bar_row& row : kept.rows) {
    if ((row.flags & SKF_BAR_HEADING) != 0)
      row.match_text =
          span_of(kept.names.emplace_back(documents_.find(row.document)->facts().name), encoding_);
  }
  effect.shown.rows = kept.rows.data();
  effect.shown.count = kept.rows.size();
  return effect;
}

bool MatchList::tick(uint64_t index, std::optional<bool> ticked) {
  const auto after = std::ranges::upper_bound(shown_parts_, index, {}, &Part::first_row);
  if (after == shown_parts_.begin()) return false;
  const Part& part = after[-1];
  Document* const document = documents_.find(part.rows->span().document);
  if (document == nullptr || !document->has_present_query() ||
      document->search.version() != part.rows->span().version)
    return false;
  if (part.has_heading && index == part.first_row) {
    document->ticks = Ticks(ticked.value_or(document->ticks.has_none()));
    return true;
  }
  const uint64_t place = index - part.first_row - (part.has_heading ? 1 : 0);
  if (place >= part.rows->rows().size()) return false;
  const skf_range match = part.rows->rows()[static_cast<size_t>(place)].match;
  document->ticks.set(match, ticked.value_or(!document->ticks.has(match)));
  return true;
}

}  // namespace skf::bar
