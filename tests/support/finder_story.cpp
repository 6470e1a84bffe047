// A model of a find bar that searches afresh for every answer, and a finder that must agree with
// it.
#include "base/error.hpp"
#include "checks.hpp"
#include "cut_text.hpp"
#include "finder/finder.hpp"
#include "regex_choices.hpp"

namespace test {
namespace {

// Each look at this clock takes a microsecond, so small budgets stop a call at every possible
// place.
uint64_t ticking_clock() {
  static thread_local uint64_t now = 0;
  return ++now;
}

void move_scope(Ranges& scope, const skf_edit& edit) {
  const uint64_t end = edit.offset + edit.removed;
  const auto shifted = [&](uint64_t offset) { return offset - edit.removed + edit.inserted; };
  bool taken = false;
  for (skf_range& range : scope) {
    if (!taken && range.start <= edit.offset && end <= range.end) {
      range.end = shifted(range.end);
      taken = true;
    } else if (range.start >= end) {
      range = {shifted(range.start), shifted(range.end)};
    } else if (range.end > edit.offset) {
      if (range.start < edit.offset) {
        range.end = edit.offset;
      } else {
        range = range.end <= end ? skf_range{edit.offset, edit.offset}
                                 : skf_range{shifted(end), shifted(range.end)};
      }
    }
  }
}

class Story {
 public:
  Story(Choices& choices, Needles needles)
      : choices_(choices),
        reaches_far_(needles == Needles::kFarReachingRegex),
        alphabet_(reaches_far_                 ? CodePoints{'a', 'a', 'b', ' '}
                  : needles == Needles::kRegex ? regex_alphabet(choices)
                  : needles >= Needles::kTypos ? choices.alphabet_for_words()
                                               : choices.alphabet()),
        flags_(reaches_far_ || needles == Needles::kRegex ? regex_flags(choices)
               : needles == Needles::kLooseRegex          ? loose_flags(choices)
               : needles == Needles::kTypos               ? choices.flags_for_typos()
               : needles == Needles::kStyles              ? choices.flags_for_styles()
               : choices.one_in(4)                        ? choices.flags_for_terms()
                                                          : choices.flags()),
        finder_({uint64_t{1} << choices.below(9), ticking_clock}) {
    const uint32_t encoding = choices.encoding();
    // An edit always spoils what lies within a few hundred units, so only a long text can show a
    // stale answer.
    const size_t most = reaches_far_                           ? 60
                        : needles == Needles::kLooseRegex      ? 200
                        : choices.one_in(is_regex() ? 12 : 60) ? 2500
                        : choices.one_in(4)                    ? 900
                                                               : 80;
    const size_t length = choices.up_to(most);
    text_ = encode(needles == Needles::kTypos
                       ? choices.text_with_variants(
                             alphabet_, choices.text(alphabet_, 4 + choices.below(8)), length)
                       : choices.text(alphabet_, length),
                   encoding);
    new_needle();
  }

  int tell() {
    const uint64_t steps_per_change = reaches_far_ || choices_.one_in(4) ? 12 : 3;
    int compared = 0;
    for (int step = 0; step < kStepsInAStory; ++step) {
      try {
        choices_.one_in(steps_per_change) ? change() : ask();
        ++compared;
      } catch (const NoAnswer&) {
        new_needle();
      } catch (const Mismatch& mismatch) {
        std::ostringstream message;
        message << mismatch.what() << "\n  step " << step << ", scope " << scope_ << ", "
                << describe(query(), text_);
        throw Mismatch(message.str());
      }
    }
    return compared;
  }

 private:
  Query query() const { return {encode(needle_, text_.encoding), flags_, algorithm_}; }

  bool has(uint32_t flag) const { return (flags_ & flag) != 0; }
  bool is_regex() const { return has(SKF_REGEX); }

  void change() {
    occurrences_.reset();
    const uint64_t kind = choices_.below(13);
    if (is_regex() && kind < 5) return kind < 2 ? new_needle() : edit();
    switch (kind) {
      case 0:
      case 1:
      case 2:
        needle_.push_back(needle_.size() < phrase_.size() ? phrase_[needle_.size()]
                                                          : choices_.among(alphabet_));
        return set_pattern();
      case 3:
        if (!needle_.empty()) needle_.pop_back();
        return set_pattern();
      case 4:
        flags_ ^= (1U << choices_.below(21)) & ~uint32_t{SKF_REGEX};
        if (has(SKF_ANY_TERM | SKF_TYPOS | SKF_ANY_STYLE))
          flags_ &= ~uint32_t{SKF_OVERLAPPING | SKF_OPEN_END};
        algorithm_ = choices_.one_in(3) ? static_cast<uint32_t>(choices_.below(4)) : 0;
        return set_pattern();
      case 5:
        return new_needle();
      case 6:
        return new_scope();
      case 7:
        return choices_.one_in(3) ? replace_unreported() : edit();
      case 8:
        return replace();
      default:
        return edit();
    }
  }

  void new_needle() {
    if (is_regex()) {
      do {
        needle_ = is_loose(flags_) ? made_up_loose_regex(choices_, alphabet_)
                  : choices_.one_in(3) != reaches_far_
                      ? made_up_far_reaching_regex(choices_, alphabet_)
                      : made_up_regex(choices_, alphabet_);
      } while (is_valid_regex(query()) != true);
      return set_pattern();
    }
    phrase_ = has(SKF_ANY_TERM) ? choices_.terms(alphabet_, decode(text_))
              : has(SKF_TYPOS)  ? stretch_of_text()
                                : choices_.needle(alphabet_, decode(text_));
    phrase_.resize(std::clamp<size_t>(phrase_.size(), 1, 200), 'a');
    needle_.assign(phrase_.data(), phrase_.data() + 1 + choices_.below(phrase_.size()));
    set_pattern();
  }

  // Long enough that typing it passes from one allowance of typos to the next.
  CodePoints stretch_of_text() {
    const CodePoints text = decode(text_);
    const size_t start = choices_.one_in(2) ? 0 : choices_.up_to(text.size());
    return {text.data() + start, text.data() + std::min(text.size(), start + 12)};
  }

  void set_pattern() {
    has_pattern_ = is_regex() || reference_occurrences(query(), Units()).has_value();
    finder_.set_pattern(has_pattern_ ? compile_with_any_tuning(query(), choices_) : nullptr);
  }

  void new_scope() {
    std::vector<uint64_t> edges(2 * choices_.below(5));
    for (uint64_t& edge : edges) edge = choices_.up_to(text_.length());
    if (edges.size() > 2 && choices_.one_in(2)) edges[1] = edges[2];
    std::ranges::sort(edges);
    scope_.clear();
    for (size_t i = 0; i < edges.size(); i += 2) scope_.push_back({edges[i], edges[i + 1]});
    finder_.set_scope(scope_);
  }

  skf_edit change_text() {
    skf_range range = choices_.range_in(text_.length());
    if (!scope_.empty() && choices_.one_in(2)) {
      const skf_range near = choices_.among(scope_);
      range.start = std::min<uint64_t>(choices_.one_in(2) ? near.start : near.end, text_.length());
      range.end = std::max(range.start, range.end);
    }
    if (!choices_.one_in(6)) range.end = std::min(range.end, range.start + choices_.below(3));
    const size_t length = choices_.below(choices_.one_in(8) ? 200 : 3);
    const Units inserted =
        encode(is_regex() && choices_.one_in(3) ? CodePoints{kRareLetter}
                                                : choices_.text(alphabet_, length),
               text_.encoding);
    text_.bytes.replace(range.start * text_.unit_bytes(),
                        (range.end - range.start) * text_.unit_bytes(), inserted.bytes);
    return {range.start, range.end - range.start, inserted.length()};
  }

  void edit() {
    std::vector<skf_edit> edits(1 + choices_.below(3));
    for (skf_edit& edit : edits) {
      edit = change_text();
      move_scope(scope_, edit);
    }
    finder_.edited(edits);
  }

  void replace_unreported() {
    change_text();
    finder_.reset();
    for (skf_range& range : scope_) {
      range = {std::min<uint64_t>(range.start, text_.length()),
               std::min<uint64_t>(range.end, text_.length())};
    }
    CutText host(text_);
    count_a_little(host);
  }

  Ranges ranges_searched() const { return scope_.empty() ? Ranges{{0, text_.length()}} : scope_; }

  // Every occurrence in scope, or the match set. A regex's attempts begin at `from`.
  Matches matches_in_scope(uint32_t flags, uint64_t from = 0) {
    const Ranges ranges = ranges_searched();
    Matches all;
    for (size_t index = 0; index < ranges.size(); ++index) {
      const skf_range range = ranges[index];
      if (!is_regex()) {
        if (!occurrences_) occurrences_ = reference_occurrences(query(), text_).value_or(Ranges{});
        for (const skf_range& match : match_set(*occurrences_, range, flags))
          all.push_back({match});
      } else if (from <= range.end) {
        const bool touches_next = index + 1 < ranges.size() && ranges[index + 1].start == range.end;
        const Matches part =
            reference_regex(query(), text_, {std::max(from, range.start), range.end}, touches_next);
        all.insert(all.end(), part.begin(), part.end());
      }
    }
    return all;
  }
  Ranges in_scope(uint32_t flags, uint64_t from = 0) {
    return ranges_of(matches_in_scope(flags, from));
  }

  // Asks for changes, and at times applies and reports them.
  void replace() {
    if (!has_pattern_ || (flags_ & SKF_OVERLAPPING) != 0) return;
    const skf_range asked =
        choices_.one_in(2) ? skf_range{0, UINT64_MAX} : choices_.range_in(text_.length() + 1);
    Replacement replacement = made_up_replacement(choices_);
    // The reference for new text knows no naming styles.
    if (has(SKF_ANY_STYLE)) replacement.flags &= ~uint32_t{SKF_KEEP_CASE};
    Matches expected = matches_in_scope(flags_);
    std::erase_if(expected, [&](const Match& m) {
      return m.range.start < asked.start || m.range.start >= asked.end;
    });
    const bool turkic = (flags_ & SKF_TURKIC) != 0;
    if (!reference_new_text(replacement, turkic, text_, {{}, Ranges(count_groups(query()))}))
      return;

    CutText host(text_, choices_.cuts(text_.length()));
    skf_replacement raw = replacement.as_struct();
    skf::Range starts = {asked.start, asked.end};
    Ranges given;
    std::vector<std::string> texts;
    skf_status status = SKF_OK;
    const bool answered = insist(
        host, status,
        [&](uint32_t budget) {
          std::span<const skf_change> batch;
          const skf_status result = finder_.changes(host.text(), &raw, starts, budget, batch);
          for (const skf_change& change : batch) {
            if (given.size() < expected.size() && change.match == expected[given.size()].range) {
              require_equal("groups", Ranges(change.groups, change.groups + change.group_count),
                            expected[given.size()].groups);
            }
            given.push_back(change.match);
            texts.emplace_back(static_cast<const char*>(change.text.data),
                               change.text.length * text_.unit_bytes());
          }
          raw.numbered = given.size();
          if (!batch.empty() && choices_.one_in(4))
            finder_.edited(std::array{skf_edit{}});  // Makes it find its place again.
          return result;
        },
        true);
    if (!answered) return;
    require_equal("changes", given, ranges_of(expected));
    for (size_t index = 0; index < given.size(); ++index) {
      replacement.numbered = index;
      require_equal("new text", texts[index],
                    reference_new_text(replacement, turkic, text_, expected[index])->bytes);
    }
    if (given.size() > 30) return;
    std::vector<skf_edit> edits;
    for (size_t index = given.size(); index-- > 0;) {
      const skf_edit edit = {given[index].start, given[index].end - given[index].start,
                             texts[index].size() / text_.unit_bytes()};
      text_.bytes.replace(edit.offset * text_.unit_bytes(), edit.removed * text_.unit_bytes(),
                          texts[index]);
      move_scope(scope_, edits.emplace_back(edit));
    }
    finder_.edited(edits);
    occurrences_.reset();
  }

  // Repeats a call until it is answered. Returns false if it gave up half-way, as users do.
  template <class Call>
  bool insist(CutText& host, skf_status& status, Call call, bool in_batches = false) {
    const auto budget = static_cast<uint32_t>(choices_.below(4));
    for (uint64_t calls = 0; calls < (is_regex() ? 10000000 : 100) + 20 * text_.length(); ++calls) {
      const size_t failing_read = choices_.one_in(40) ? host.reads + 1 + choices_.below(5) : 0;
      host.tamper = [&](skf_span*, int32_t count, uint32_t) {
        return host.reads == failing_read ? -1 : count;
      };
      try {
        status = call(budget);
      } catch (const skf::Error& error) {
        require_fair(error, SKF_ERROR_READ);
        require_equal("failed read", host.reads, failing_read);
        return false;
      }
      if (status != SKF_PENDING) return true;
      if (budget == 0 && !in_batches) throw Mismatch("pending without a budget");
      if (choices_.one_in(100)) return false;
      host.tamper = nullptr;
      if (choices_.one_in(20)) count_a_little(host);
    }
    throw Mismatch("no progress");
  }

  void count_a_little(CutText& host) {
    skf_progress progress{};
    try {
      finder_.count(host.text(), 1, progress);
    } catch (const skf::Error& error) {
      require_fair(error, SKF_OK);
    }
  }

  void require_fair(const skf::Error& error, skf_status expected) const {
    // A regex that is not linear may be refused, but only where the reference gives up too.
    for (const skf_range range : ranges_searched()) {
      if (error.status != SKF_ERROR_TOO_COSTLY || is_linear_regex(query())) break;
      for (uint64_t start = range.start; start <= range.end; ++start)
        reference_regex(query(), text_, {start, range.end});
    }
    require_equal("error", error.status, expected);
  }

  void ask() {
    CutText host(text_, choices_.cuts(text_.length()));
    const uint64_t kind = choices_.below(6);
    kind == 0   ? ask_count(host)
    : kind == 1 ? ask_visible(host)
    : kind == 2 ? ask_list(host)
                : ask_next(host);
  }

  bool ask_list(CutText& host) {
    const skf_range asked = choices_.range_in(text_.length() + 1);
    Ranges expected = in_scope(flags_);
    std::erase_if(expected,
                  [&](skf_range r) { return r.start < asked.start || r.start >= asked.end; });
    skf::Range starts = {asked.start, asked.end};
    Ranges got;
    Ranges batch(1 + choices_.below(20));
    skf_status status = SKF_OK;
    const auto list = [&](uint32_t budget) {
      size_t count = 0;
      const skf_status result = finder_.list(host.text(), starts, budget, batch, count);
      got.insert(got.end(), batch.data(), batch.data() + count);
      return result;
    };
    if (!insist(host, status, list, true)) return false;
    require_equal("list", got, expected);
    return true;
  }

  bool ask_count(CutText& host) {
    const uint64_t expected = in_scope(flags_).size();
    skf_progress progress{};
    skf_status status = SKF_OK;
    const bool answered = insist(host, status, [&](uint32_t budget) {
      const skf_status result = finder_.count(host.text(), budget, progress);
      require_equal("count so far is no more than the total", progress.matches <= expected, true);
      require_equal("units are left", progress.units_left != 0, result == SKF_PENDING);
      return result;
    });
    if (answered) require_equal("count", progress.matches, expected);
    return answered;
  }

  bool ask_visible(CutText& host) {
    const skf_range view = choices_.range_in(text_.length());
    Ranges expected = in_scope(flags_);
    std::erase_if(expected, [&](skf_range r) {
      return r.start == r.end ? r.end < view.start || r.start > view.end
                              : r.end <= view.start || r.start >= view.end;
    });
    Ranges got(choices_.one_in(2) ? choices_.below(4) : 1000);
    size_t count = 0;
    skf_status status = SKF_OK;
    if (!insist(host, status, [&](uint32_t budget) {
          return finder_.visible(host.text(), {view.start, view.end}, budget, got, count);
        })) {
      return false;
    }
    require_equal("visible count", count, expected.size());
    expected.resize(std::min(count, got.size()));
    got.resize(expected.size());
    require_equal("visible", got, expected);
    return true;
  }

  bool ask_next(CutText& host) {
    const bool counted = choices_.one_in(3) && ask_count(host);
    const uint64_t from = choices_.up_to(text_.length());
    const auto how = static_cast<uint32_t>(choices_.below(16));
    skf_hit hit{};
    skf_status status = SKF_OK;
    if (!insist(host, status, [&](uint32_t budget) {
          return finder_.next(host.text(), from, how, budget, hit);
        })) {
      return false;
    }

    const bool backward = (how & SKF_BACKWARD) != 0;
    const bool any = (how & SKF_ANY_OCCURRENCE) != 0;
    const Ranges pool = in_scope(any ? uint32_t{SKF_OVERLAPPING} : flags_);
    Ranges ahead = inside(is_regex() && any && !backward ? in_scope(flags_, from) : pool,
                          backward ? skf_range{0, from} : skf_range{from, UINT64_MAX});
    if ((how & SKF_SKIP_EMPTY) != 0) std::erase(ahead, skf_range{from, from});
    const bool wraps = ahead.empty() && (how & SKF_WRAP) != 0;
    if (wraps) ahead = pool;
    require_equal<skf_status>("next status", status, ahead.empty() ? SKF_NOT_FOUND : SKF_OK);
    if (ahead.empty()) return true;
    require_equal("next", Ranges{hit.match}, Ranges{backward ? ahead.back() : ahead.front()});
    require_equal("wrapped", hit.wrapped != 0, wraps);

    const Ranges set = in_scope(flags_);
    const auto place = std::find(set.begin(), set.end(), hit.match);
    const uint64_t index =
        place == set.end() ? UINT64_MAX : static_cast<uint64_t>(place - set.begin());
    if (counted || hit.index != UINT64_MAX) require_equal("index", hit.index, index);
    return true;
  }

  Choices& choices_;
  bool reaches_far_;
  CodePoints alphabet_;
  uint32_t flags_;
  uint32_t algorithm_ = SKF_ALGORITHM_AUTO;
  Units text_;
  CodePoints phrase_;  // What the user means to type.
  CodePoints needle_;
  bool has_pattern_ = false;
  Ranges scope_;
  std::optional<Ranges> occurrences_;
  skf::finder::Finder finder_;
};

}  // namespace

int check_made_up_story(Choices& choices, Needles needles) {
  return Story(choices, needles).tell();
}

}  // namespace test
