// One slice of the bar's work, and the answers that let it go on.
#include <utility>

#include "bar/bar.hpp"

namespace skf::bar {

void Bar::require_no_unanswered() const {
  require_of_host(!question_ || question_->is_answered_later,
                  "The last effect needs an answer, or else skf_bar_later.");
}

bool Bar::work(const skf_text* text, uint32_t budget_us) {
  require_no_unanswered();
  const bool is_handing_over = commands_.hand_over() != nullptr;
  require_of_host(
      text == nullptr || !session_ || !is_open_ || is_handing_over || session_->survey.has_views(),
      "An open bar must know what is on the screen. Call skf_bar_viewed first.");
  const Need need =
      work_on(documents_.present(), is_handing_over ? nullptr : text, budget_us, true);
  // With its text lent, that document may have been found to need its syntax first.
  if (need_.kind != Need::Kind::kSyntax || need.kind != Need::Kind::kText ||
      need.document != need_.document)
    need_ = need;
  messages_ = messages(text != nullptr);
  // Nothing can be asked until the late answer has come, and the host then gives time again.
  if (question_) return need_.kind == Need::Kind::kTime;
  if (need_) return true;
  // Only now can the page have become free to pass on a click that was made long ago.
  if (std::exchange(replace_all_count_, commands_.replace_all_count()) !=
      commands_.replace_all_count())
    ignores_replace_all_until_ = clock_() + kDoubleClickUs;
  if (!is_open_) documents_.rest();
  return false;
}

Need Bar::work_on(Document* document, const skf_text* text, uint32_t budget_us,
                  bool is_open_in_editor) {
  const bool is_present = document == documents_.present();
  if (document != nullptr) documents_.update_query(*document);
  std::optional<Slice> slice;
  if (document != nullptr && text != nullptr) {
    document->accept(*text);
    // A command and the survey's parts share the budget.
    slice.emplace(Slice{*text, budget_us - budget_us / 4 * 3, clock_});
  }
  const Turn turn = slice ? Turn{document, &*slice, is_open_in_editor} : Turn{};
  try {
    while (slice && is_present && !question_) {
      const std::optional<Request> request = commands_.pop_take_selection();
      if (!request) break;
      take_selection_now(*request->selection, *text);
      documents_.update_query(*document);
    }
    if (slice) document->update_area(is_present ? session_->survey.views_end() : 0);
    Need need = question_ ? Need{} : commands_.work(turn);
    if (is_open_ && !commands_.takes_all_time()) need |= survey(turn);
    // Only the document at hand is ever found to need its syntax.
    if (!slice || need.kind != Need::Kind::kSyntax || document->facts().language == nullptr)
      return need;
    document->read_syntax(*slice);
    return Need::time();
  } catch (const Error& error) {
    if (slice) document->fail(says::failure(error.status, !documents_.form().has_no_work_limit));
  } catch (const std::bad_alloc&) {
    if (slice) document->fail(says::error(SKF_ERROR_MEMORY));
  }
  if (is_present && session_ && !commands_.is_busy()) session_->end_run();
  return Need::time();
}

Need Bar::survey(const Turn& turn) {
  Need need;
  const bool is_here = session_ && turn.has(session_->document);
  if (is_here && session_->survey.has_views()) {
    // A command may have let go of the syntax.
    session_->document.update_area(session_->survey.views_end());
    need = work_on_session(*turn.slice);
  } else if (session_) {
    need = Need::time();
  }
  if (commands_.is_jumping()) return need;
  if (shows(SKF_BAR_LIST_PANEL)) {
    if (is_here) follow_selected_match();
    // The finder keeps one search for a next match, and the rows need that too.
    if (!is_here || !session_->survey.is_locating())
      need |= list_.work(turn, shows(SKF_BAR_REPLACE_ROW));
  }
  if (documents_.form().in_all_documents) need |= count_documents(documents_, turn);
  if (!need && is_here && finds_nothing() &&
      !session_->look_for_near_miss(*turn.slice, settings_.choices))
    return Need::time();
  return need;
}

Need Bar::work_on_session(const Slice& slice) {
  Document& document = session_->document;
  session_->survey.work(slice, commands_.is_jumping());
  if (document.search.pattern() && !document.knows_syntax_for(documents_.form().where))
    return Need::syntax_of(document);
  const bool has_preview =
      !shows(SKF_BAR_REPLACE_ROW) || commands_.is_busy() || session_->work_on_preview(slice);
  return session_->survey.is_done() && has_preview ? Need{} : Need::time();
}

void Bar::follow_selected_match() {
  const Position& position = session_->position;
  if (position.needs_locating()) return;
  std::optional<RowPlace> place;
  if (position.is_on_match() && position.index) place = {session_->document.id(), position.index};
  // Otherwise the user may have gone on to a heading.
  if (std::exchange(followed_match_, place) != place) list_.set_current(place);
}

bool Bar::finds_nothing() const {
  const Document& document = session_->document;
  const Census census = census_of(documents_);
  return document.search.pattern() && document.is_counted() && document.search.matches() == 0 &&
         census.unsearched == 0 && census.is_done && census.matches == 0 &&
         !commands_.outcome.status && !commands_.is_busy();
}

void Bar::later() {
  require_of_host(question_.has_value(), "No effect waits for an answer.");
  question_->is_answered_later = true;
}

const skf_bar_effect& Bar::asked(std::initializer_list<uint32_t> kinds) const {
  require_of_host(question_.has_value(), "No effect waits for an answer.");
  require_of_host(std::ranges::count(kinds, question_->effect.kind) != 0,
                  "The effect that waits needs another answer.");
  return question_->effect;
}

void Bar::done() {
  asked({SKF_BAR_SELECT, SKF_BAR_SELECT_RANGES, SKF_BAR_MARK_RANGES, SKF_BAR_CONFIRM,
         SKF_BAR_ROLL_BACK});
  question_.reset();
  commands_.done();
}

void Bar::applied(std::span<const skf_range> left, skf_span reason) {
  asked({SKF_BAR_COMMIT});
  std::string clause = from_utf16(checked_text(reason), SKF_UTF8);
  commands_.check_left(left);
  question_.reset();
  commands_.applied(left.size(), std::move(clause));
}

// Returns the document, if the question was the bar's own and not a command's.
std::optional<uint64_t> Bar::withdraw_question() {
  require_of_host(question_ || commands_.hand_over() != nullptr, "No effect waits for an answer.");
  const std::optional<Question> question = std::exchange(question_, std::nullopt);
  const bool is_own = question && (question->effect.kind == SKF_BAR_ASK_SYNTAX ||
                                   question->effect.kind == SKF_BAR_ASK_TEXT);
  return is_own ? std::optional(question->effect.document) : std::nullopt;
}

void Bar::refused(skf_span reason) {
  const std::string clause = from_utf16(checked_text(reason), SKF_UTF8);
  const std::optional<uint64_t> id = withdraw_question();
  if (!id) return commands_.refused(clause);
  Document* const document = documents_.find(*id);
  if (document == nullptr) return;
  if (document == documents_.present())
    commands_.drop([](const Request& one) { return !one.is_in_any_document(); });
  commands_.restart_in(*id);
  document->fail(says::not_done(clause));
}

void Bar::again() {
  if (!withdraw_question()) commands_.again();
}

void Bar::syntax(const SyntaxAnswer& answer) {
  const skf_bar_effect& effect = asked({SKF_BAR_ASK_SYNTAX});
  require_of_host(answer.covered.start <= effect.offset,
                  "The syntax must start at or before the offset that was asked for.");
  Document* const document = documents_.find(effect.document);
  question_.reset();
  if (document != nullptr) document->add_syntax(answer);
}

void Bar::lend(const skf_text& text, uint32_t budget_us) {
  Document* const document = documents_.find(asked({SKF_BAR_ASK_TEXT}).document);
  if (document != nullptr) document->accept(text);
  const bool is_opened =
      (std::exchange(question_, std::nullopt)->effect.flags & SKF_BAR_OPEN_IT) != 0;
  if (document == nullptr) return;
  const Need need =
      work_on(document, &text, budget_us, is_opened || document == documents_.present());
  // Without its text, the next slice could not tell that it is the syntax that is missing.
  if (need.kind == Need::Kind::kSyntax) need_ = need;
}

}  // namespace skf::bar
