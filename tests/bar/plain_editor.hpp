// A host with no widgets around the public bar: some documents, each a string with its undo list.
#pragma once

#include <algorithm>
#include <array>
#include <map>
#include <skipfind/bar.hpp>
#include <span>
#include <string>
#include <utility>

#include "cut_text.hpp"

namespace test {

// One step of undo. Each is in the offsets that the last has left.
using Splices = std::vector<std::pair<skf_range, std::string>>;

inline std::string string_of(skf_span span) {
  return span.length == 0 ? "" : std::string(static_cast<const char*>(span.data), span.length);
}

// The language has strings in double quotes, and comments from # to the end of the line.
inline std::vector<uint32_t> tag_of_each_unit(const std::string& text) {
  std::vector<uint32_t> tags;
  uint32_t open = 0;
  for (const char unit : text) {
    const uint32_t before = open;
    if (unit == '"' && open != SKF_BAR_COMMENT) open ^= SKF_BAR_STRING;
    if (unit == '#' && open == 0) open = SKF_BAR_COMMENT;
    if (unit == '\n' && open == SKF_BAR_COMMENT) open = 0;
    tags.push_back(unit == '"' ? open | before : open);
  }
  return tags;
}

struct PlainDocument {
  skf_bar_document facts;
  std::string text;
  std::vector<Splices> undo_list{};
  std::vector<Splices> redo_list{};
  bool was_opened = false;
};

struct ShownRow {
  skf_bar_row row;
  std::string before, match, after, new_text;
};

class PlainEditor {
 public:
  explicit PlainEditor(std::string start) : text(add(std::move(start)).text) {
    go_to(1);
    bar.open(SKF_BAR_REPLACE_ROW);
  }

  // Its id is one more than the last one's.
  PlainDocument& add(std::string content) {
    const uint64_t id = documents.size() + 1;
    const skf_bar_document facts = {sizeof facts, SKF_BAR_HAS_SYNTAX, id,     {"name", 4}, {}, {},
                                    1000,         UINT64_MAX,         nullptr};
    return documents.emplace(id, PlainDocument{facts, std::move(content)}).first->second;
  }
  void offer_all() {
    std::vector<skf_bar_document> offered;
    for (const auto& [id, document] : documents) offered.push_back(document.facts);
    bar.offer_documents(offered);
  }
  PlainDocument& present() { return documents.at(present_id); }
  void go_to(uint64_t id) {
    present_id = id;
    describe();
    layers.clear();
    bar.viewed({{0, UINT32_MAX}});
    select({0, 0});
  }
  void describe() { bar.set_document(&present().facts); }

  void type(std::string_view typed, uint32_t field = SKF_BAR_NEEDLE, uint32_t flags = 0) {
    fields.at(field) = typed;
    bar.set_text(field, {typed.data(), typed.size()}, flags);
  }
  PlainEditor& prepare(std::string_view needle, std::string_view replacement) {
    type(needle);
    type(replacement, SKF_BAR_REPLACEMENT);
    return settle();
  }
  bool is_on(uint32_t option) const { return bar.state().options[option].on != 0; }
  void toggle(uint32_t option) { bar.set_option(option, !is_on(option)); }
  void select(skf_range range) { bar.selected({selection = range}); }
  void make_scope(skf_range range) {
    select(range);
    toggle(SKF_BAR_IN_SELECTION);
  }
  Ranges scope() const {
    const skf_bar_state& state = bar.state();
    return {state.scope, state.scope + state.scope_count};
  }
  std::string status() const { return bar.state().text; }
  bool has(uint32_t flag) const { return (bar.state().flags & flag) != 0; }

  void edit(const Splices& splices) {
    present().redo_list.clear();
    present().undo_list.push_back(make(present(), splices, 0));
  }
  void move(skf_range from, uint64_t to) {
    const std::string moved = text_at(from);
    const uint64_t place = to <= from.start ? to : to - moved.size();
    std::vector<skf_edit> unused;
    present().undo_list.push_back(
        change(present().text, {{from, ""}, {{place, place}, moved}}, unused));
    present().redo_list.clear();
    bar.moved(present_id, from, to);
  }
  void undo() { travel(present().undo_list, present().redo_list, SKF_BAR_UNDO); }
  void redo() { travel(present().redo_list, present().undo_list, SKF_BAR_REDO); }
  std::string text_at(skf_range range) {
    return present().text.substr(static_cast<size_t>(range.start),
                                 static_cast<size_t>(range.end - range.start));
  }

  // Returns whether there is more to do.
  bool work(uint32_t budget_us = 0) {
    CutText host(present().text,
                 CutText::every(present().text.size() / 3 + 1, present().text.size()));
    const skf_text described = host.text();
    const bool has_more = bar.work(&described, budget_us);
    take_effects();
    return has_more;
  }
  void take_effects() {
    while (const std::optional<skf_bar_effect> effect = bar.take()) {
      if (effect->needs_answer != 0 && answers_late) {
        bar.later();
        waiting = {*effect, Ranges(effect->ranges, effect->ranges + effect->count)};
      } else {
        carry_out(*effect);
      }
    }
  }
  // Returns whether there was an effect to answer.
  bool answer() {
    if (!waiting) return false;
    auto [effect, ranges] = *std::exchange(waiting, std::nullopt);
    effect.ranges = ranges.data();
    carry_out(effect);
    return true;
  }
  PlainEditor& settle() {
    for (int turn = 0; work() || answer(); ++turn) {
      answer();
      if (turn == 100'000) throw std::runtime_error("the bar never comes to rest");
    }
    return *this;
  }
  PlainEditor& press(uint32_t control) {
    bar.press(control);
    return settle();
  }

  skipfind::Bar bar{SKF_UTF8};
  std::map<uint64_t, PlainDocument> documents;
  std::string& text;  // Of the first.
  uint64_t present_id = 0;
  skf_range selection{};
  Ranges selections;
  std::array<std::string, 2> fields;
  std::map<uint64_t, Ranges> layers;
  std::vector<uint32_t> terms;
  std::vector<ShownRow> rows;
  std::string clipboard;
  std::vector<uint32_t> kinds_seen;
  uint64_t units_parsed = 0;
  // What takes back the replace that is under way, if one is.
  std::optional<Splices> step;
  std::optional<std::pair<skf_bar_effect, Ranges>> waiting;

  // How it behaves.
  Ranges locked;  // Changes at just these ranges are left.
  uint64_t units_parsed_at_once = UINT32_MAX;
  uint32_t syntax_flags = 0;
  bool answers_late = false;
  bool agrees = true;
  bool reports_halves = false;  // Each removal and each insertion in a call of its own.

 private:
  // Returns what takes them back.
  static Splices change(std::string& content, const Splices& splices,
                        std::vector<skf_edit>& edits) {
    Splices inverse;
    for (const auto& [range, insert] : splices) {
      const auto start = static_cast<size_t>(range.start);
      const auto removed = static_cast<size_t>(range.end - range.start);
      inverse.push_back({{start, start + insert.size()}, content.substr(start, removed)});
      content.replace(start, removed, insert);
      edits.push_back({start, removed, insert.size()});
    }
    std::ranges::reverse(inverse);
    return inverse;
  }

  Splices make(PlainDocument& document, const Splices& splices, uint32_t flags) {
    std::vector<skf_edit> edits;
    Splices inverse = change(document.text, splices, edits);
    if (!reports_halves) bar.edited(document.facts.id, edits, flags);
    for (const skf_edit& edit : reports_halves ? edits : std::vector<skf_edit>()) {
      if (edit.removed != 0) bar.edited(document.facts.id, {{edit.offset, edit.removed, 0}}, flags);
      if (edit.inserted != 0)
        bar.edited(document.facts.id, {{edit.offset, 0, edit.inserted}}, flags);
    }
    if (!edits.empty() && &document == &present()) {
      const uint64_t caret = edits.back().offset + edits.back().inserted;
      select({caret, caret});
    }
    return inverse;
  }

  void travel(std::vector<Splices>& from, std::vector<Splices>& to, uint32_t flag) {
    if (from.empty()) return;
    to.push_back(make(present(), from.back(), flag));
    from.pop_back();
  }

  void carry_out(const skf_bar_effect& effect) {
    kinds_seen.push_back(effect.kind);
    const auto ranges = [&] { return Ranges(effect.ranges, effect.ranges + effect.count); };
    switch (effect.kind) {
      case SKF_BAR_SHOW_TEXT:
        fields.at(effect.place) = string_of(effect.text);
        return;
      case SKF_BAR_DRAW:
        layers[effect.layer] = ranges();
        if (effect.layer == SKF_BAR_MATCHES && effect.terms != nullptr)
          terms.assign(effect.terms, effect.terms + effect.count);
        return;
      case SKF_BAR_SHOW_ROWS:
        rows.clear();
        for (const skf_bar_row& row : std::span(effect.rows, effect.count))
          rows.push_back({row, string_of(row.before), string_of(row.match_text),
                          string_of(row.after), string_of(row.new_text)});
        return;
      case SKF_BAR_COPY:
        clipboard = string_of(effect.text);
        return;
      case SKF_BAR_UNDO_DOCUMENT:
        return undo();
      case SKF_BAR_SELECT:
        if (effect.document != present_id) go_to(effect.document);
        select(effect.ranges[0]);
        return bar.done();
      case SKF_BAR_SELECT_RANGES:
      case SKF_BAR_MARK_RANGES:
        selections = ranges();
        return bar.done();
      case SKF_BAR_CONFIRM:
        return agrees ? bar.done() : bar.refused();
      case SKF_BAR_ASK_SYNTAX:
        return parse(documents.at(effect.document).text, effect.offset);
      case SKF_BAR_ASK_TEXT:
        return lend(documents.at(effect.document), effect.flags);
      case SKF_BAR_BEGIN_CHANGES:
      case SKF_BAR_APPLY:
      case SKF_BAR_COMMIT:
      case SKF_BAR_ROLL_BACK:
        return replace(documents.at(effect.document), effect);
      default:
        return;
    }
  }

  void replace(PlainDocument& document, const skf_bar_effect& effect) {
    if (effect.kind == SKF_BAR_BEGIN_CHANGES) {
      step.emplace();
      left_.clear();
    } else if (effect.kind == SKF_BAR_APPLY) {
      Splices splices;
      for (size_t index = effect.count; index-- > 0;) {
        const skf_bar_change& one = effect.changes[index];
        if (std::ranges::count(locked, one.range) != 0) {
          left_.push_back(one.range);
        } else {
          splices.emplace_back(one.range, string_of(one.text));
        }
      }
      const Splices inverse = make(document, splices, 0);
      step->insert(step->begin(), inverse.begin(), inverse.end());
    } else if (effect.kind == SKF_BAR_COMMIT) {
      if (!step->empty()) document.undo_list.push_back(*step);
      if (!step->empty()) document.redo_list.clear();
      step.reset();
      bar.applied(left_, {"would break a lock", 18});
    } else {
      make(document, *std::exchange(step, std::nullopt), SKF_BAR_UNDO);
      bar.done();
    }
  }

  void lend(PlainDocument& document, uint32_t flags) {
    document.was_opened = document.was_opened || (flags & SKF_BAR_OPEN_IT) != 0;
    CutText host(document.text, CutText::every(7, document.text.size()));
    bar.lend(host.text());
  }

  void parse(const std::string& content, uint64_t offset) {
    offset = std::min<uint64_t>(offset, content.size());
    const uint64_t until = std::min<uint64_t>(offset + units_parsed_at_once, content.size());
    const std::vector<uint32_t> all = tag_of_each_unit(content);
    Ranges ranges;
    std::vector<uint32_t> tags;
    for (auto at = static_cast<size_t>(offset); at < until; ++at) {
      if (all[at] == 0) continue;
      if (ranges.empty() || ranges.back().end != at || tags.back() != all[at]) {
        ranges.push_back({at, at});
        tags.push_back(all[at]);
      }
      ++ranges.back().end;
    }
    units_parsed += until - offset;
    bar.syntax({offset, until}, ranges, tags, syntax_flags);
  }

  Ranges left_;
};

inline std::string replaced(PlainEditor& editor, const char* needle, const char* replacement) {
  return editor.prepare(needle, replacement).press(SKF_BAR_REPLACE_ALL).text;
}

}  // namespace test
