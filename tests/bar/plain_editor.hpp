// A host with no widgets: a string, a selection and an undo list, around the public bar.
#pragma once

#include <algorithm>
#include <array>
#include <map>
#include <skipfind/bar.hpp>
#include <string>

#include "cut_text.hpp"

namespace test {

class PlainEditor {
 public:
  explicit PlainEditor(std::string start) : text(std::move(start)) {
    bar.set_document(&document);
    bar.send(SKF_BAR_OPEN, 1);
    view({0, UINT32_MAX});
  }

  void type(std::string_view typed, uint32_t field = SKF_BAR_NEEDLE, uint32_t flags = 0) {
    skf_bar_event event = skipfind::make_event(SKF_BAR_SET_TEXT, 0, flags);
    event.field = field;
    event.text = {typed.data(), typed.size()};
    fields.at(field) = typed;
    bar.send(event);
  }
  void toggle(uint32_t option) {
    bar.send(SKF_BAR_SET_OPTIONS, bar.state().options_on ^ (uint64_t{1} << option));
  }
  bool is_on(uint32_t option) const { return (bar.state().options_on >> option & 1) != 0; }
  void select(skf_range range) {
    selection = range;
    bar.send(skipfind::make_event(SKF_BAR_SELECTED), {range});
  }
  void view(skf_range range) { bar.send(skipfind::make_event(SKF_BAR_VIEWED), {range}); }
  Ranges scope() const { return {bar.state().scope, bar.state().scope + bar.state().scope_count}; }
  std::string status() const { return bar.state().text; }

  // One step of undo. Each is in the offsets that the last has left.
  using Splices = std::vector<std::pair<skf_range, std::string>>;
  void edit(const Splices& splices, uint32_t flags = 0) {
    std::vector<skf_edit> edits;
    Splices inverse;
    for (const auto& [range, insert] : splices) {
      const auto start = static_cast<size_t>(range.start);
      const auto removed = static_cast<size_t>(range.end - range.start);
      inverse.insert(inverse.begin(),
                     {{start, start + insert.size()}, text.substr(start, removed)});
      text.replace(start, removed, insert);
      edits.push_back({start, removed, insert.size()});
    }
    if (flags != SKF_BAR_UNDO) undo_list.push_back(inverse);
    skf_bar_event event = skipfind::make_event(SKF_BAR_EDITED, document.id, flags);
    event.edits = edits.data();
    event.count = edits.size();
    bar.send(event);
    const uint64_t caret = edits.back().offset + edits.back().inserted;
    select({caret, caret});
  }
  void undo() {
    edit(undo_list.back(), SKF_BAR_UNDO);
    undo_list.pop_back();
  }

  // Returns whether there is more to do.
  bool work(uint32_t budget_us = 0) {
    CutText host(text, CutText::every(text.size() / 3 + 1, text.size()));
    const skf_text described = host.text();
    const bool has_more = bar.work(&described, budget_us);
    while (const std::optional<skf_bar_effect> effect = bar.take()) carry_out(*effect);
    return has_more;
  }
  PlainEditor& settle() {
    for (int turn = 0; work(); ++turn) {
      if (turn == 100'000) throw std::runtime_error("the bar never comes to rest");
    }
    return *this;
  }
  PlainEditor& press(uint32_t command, uint32_t flags = 0) {
    bar.send(command, 0, flags);
    return settle();
  }

  // Its language has strings in double quotes, and comments from # to the end of the line.
  std::vector<uint32_t> tag_of_each_unit() const {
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

  skipfind::Bar bar{SKF_UTF8};
  skf_bar_document document = {sizeof document, SKF_BAR_HAS_SYNTAX, 7, {}, {}, 1000, 0, 0};
  std::string text;
  skf_range selection{};
  Ranges selections;
  std::array<std::string, 2> fields;
  std::map<uint64_t, Ranges> layers;
  std::vector<uint32_t> terms;
  std::vector<Splices> undo_list;
  Ranges landmarks;
  Ranges locked;  // Changes at just these ranges are left.
  uint64_t units_parsed_at_once = UINT32_MAX;

 private:
  void carry_out(const skf_bar_effect& effect) {
    const auto ranges = [&] { return Ranges(effect.ranges, effect.ranges + effect.count); };
    if (effect.kind == SKF_BAR_SHOW_TEXT)
      fields.at(effect.field)
          .assign(static_cast<const char*>(effect.text.data), effect.text.length);
    if (effect.kind == SKF_BAR_DRAW) layers[effect.value] = ranges();
    if (effect.kind == SKF_BAR_DRAW && effect.value == SKF_BAR_MATCHES && effect.tags != nullptr)
      terms.assign(effect.tags, effect.tags + effect.count);
    if (effect.kind == SKF_BAR_SELECT) select(effect.ranges[0]);
    if (effect.kind == SKF_BAR_SELECT_RANGES) selections = ranges();
    if (effect.kind == SKF_BAR_APPLY) apply(effect);
    if (effect.kind == SKF_BAR_ASK_SYNTAX) parse_from(effect.value);
    if (effect.kind == SKF_BAR_ASK_LANDMARKS)
      bar.send(skipfind::make_event(SKF_BAR_LANDMARKS), landmarks);
  }

  void apply(const skf_bar_effect& effect) {
    Splices splices;
    for (size_t index = effect.count; index-- > 0;) {
      const skf_bar_change& change = effect.changes[index];
      if (std::ranges::count(locked, change.range) != 0) {
        skf_bar_event left = skipfind::make_event(SKF_BAR_LEFT);
        left.text = {"would break a lock", 18};
        bar.send(left, {change.range});
      } else {
        splices.emplace_back(change.range, std::string(static_cast<const char*>(change.text.data),
                                                       change.text.length));
      }
    }
    if (!splices.empty()) edit(splices);
  }

  void parse_from(uint64_t offset) {
    const uint64_t until = std::min<uint64_t>(offset + units_parsed_at_once, text.size());
    const std::vector<uint32_t> all = tag_of_each_unit();
    Ranges ranges;
    std::vector<uint32_t> tags;
    for (auto at = static_cast<size_t>(offset); at < until; ++at) {
      if (all[at] == 0) continue;
      ranges.push_back({at, at + 1});
      tags.push_back(all[at]);
    }
    skf_bar_event event = skipfind::make_event(SKF_BAR_SYNTAX, until);
    event.tags = tags.data();
    bar.send(event, ranges);
  }
};

}  // namespace test
