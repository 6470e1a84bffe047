// The finder on 100 million units, caseless. "A scan" is skf_count of the same pattern.
#include <algorithm>
#include <random>

#include "hard_inputs.hpp"
#include "harness.hpp"
#include "test_rope.hpp"
#include "texts.hpp"

namespace bench {
namespace {

using skipfind::Finder;
using skipfind::Pattern;

constexpr size_t kUnits = 100000000;
constexpr uint64_t kFar = 87654321;

// The large text as an editor holds it, with a find bar on it.
struct Editor {
  explicit Editor(const std::string& shape)
      : one_line(shape == "one line" ? large_text(kUnits) : u""),
        units(one_line.empty() ? large_text(kUnits) : one_line),
        flat(units),
        text(shape == "rope" ? rope.text(rope.balanced(units, 1024, 16))
                             : static_cast<const skf_text&>(flat)) {
    std::ranges::replace(one_line, u'\n', u' ');
  }

  void type(std::u16string_view needle, uint32_t flags = SKF_IGNORE_CASE) {
    finder.set_pattern(Pattern(needle, flags));
  }
  uint64_t count() { return finder.count(text).matches; }
  uint64_t scan(std::u16string_view needle) const {
    return Pattern(needle, SKF_IGNORE_CASE).count(text);
  }

  // Returns the sum of the counts.
  uint64_t type_afresh(std::u16string_view phrase) {
    finder.reset();
    uint64_t sum = 0;
    for (size_t length = 1; length <= phrase.size(); ++length) {
      type(phrase.substr(0, length));
      sum += count();
    }
    return sum;
  }

  std::u16string one_line;
  std::u16string_view units;
  skipfind::FlatText flat;
  test::TestRope rope;
  skf_text text;
  Finder finder;
};

using MakeDuel = Duel (*)(Editor& editor, const std::u16string& phrase);

Duel key_to_highlights(Editor& editor, const std::u16string& phrase) {
  const std::u16string needle = phrase.substr(0, 2);
  return {[&editor, needle] {
            editor.type(needle);
            return editor.finder.visible(editor.text, {kFar, kFar + 8000}).value().size();
          },
          [&editor, needle] { return editor.scan(needle); }, 0, false,
          [&editor] { editor.finder.reset(); }};
}

Duel typing(Editor& editor, const std::u16string& phrase) {
  return {[&editor, phrase] { return editor.type_afresh(phrase); },
          [&editor, phrase] {
            uint64_t sum = 0;
            for (size_t length = 1; length <= phrase.size(); ++length)
              sum += editor.scan(phrase.substr(0, length));
            return sum;
          }};
}

Duel backspace(Editor& editor, const std::u16string& phrase) {
  const std::u16string shorter = phrase.substr(0, phrase.size() - 1);
  return {[&editor, shorter] {
            editor.type(shorter);
            return editor.count();
          },
          [&editor, shorter] { return editor.scan(shorter); }, 0, true,
          [&editor, phrase] { editor.type_afresh(phrase); }};
}

// Runs `act` at a new place each time, on a finder that has counted.
template <class Act>
Duel once_counted(Editor& editor, const std::u16string& phrase, bool gives_count, Act act) {
  return {[&editor, act, random = std::minstd_rand()]() mutable {
            return act(editor, random() % kUnits);
          },
          [&editor, phrase] { return editor.scan(phrase); }, 0, gives_count,
          [&editor, phrase] {
            editor.type(phrase);
            editor.count();
          }};
}

// A letter is typed over with itself, which the finder cannot know.
Duel one_edit(Editor& editor, const std::u16string& phrase) {
  return once_counted(editor, phrase, true, [](Editor& in, uint64_t offset) {
    in.finder.edited({offset, 1, 1});
    return in.count();
  });
}

Duel next_with_index(Editor& editor, const std::u16string& phrase) {
  return once_counted(editor, phrase, false, [](Editor& in, uint64_t offset) {
    return in.finder.next(in.text, offset, SKF_WRAP).index.value();
  });
}

void add_speed_rows(const std::string& shape) {
  const std::pair<Row, MakeDuel> rows[] = {
      {{"finder-key", "finder: a key press to the highlights, against a scan", Goal::kMeanAtLeast,
        50},
       key_to_highlights},
      {{"finder-typing", "finder: typing 12 letters, against 12 scans", Goal::kMeanAtLeast, 2.22},
       typing},
      {{"finder-backspace", "finder: backspace with the count, against a scan", Goal::kMeanAtLeast,
        50},
       backspace},
      {{"finder-edit", "finder: an edit with the count, against a scan", Goal::kMeanAtLeast, 200},
       one_edit},
      {{"finder-next", "finder: next with its index, against a scan", Goal::kMeanAtLeast, 200},
       next_with_index}};
  for (const auto& [row, make] : rows) {
    add_duels(row, shape, [shape, make = make] {
      const auto editor = std::make_shared<Editor>(shape);
      std::vector<Duel> duels;
      for (const char* name : {"en", "de", "ru", "c++"}) {
        std::u16string phrase = needles(name, 12, 1)[0].utf16;
        if (shape == "one line") std::ranges::replace(phrase, u'\n', u' ');
        duels.push_back(make(*editor, phrase));
        duels.back().ours = [editor, job = duels.back().ours] { return job(); };
      }
      return duels;
    });
  }
}

void add_regex_rows_for(const std::string& shape) {
  const auto add = [&](const Row& row, auto job_for) {
    add_duels(row, shape, [=] {
      const auto editor = std::make_shared<Editor>(shape);
      std::vector<Duel> duels;
      for (const std::u16string_view regex :
           {u"\\w+_\\w+\\(", u"\\d{4}", u"\\s+$", u"\\b[A-Z]\\w+"}) {
        duels.push_back(job_for(*editor, regex));
        duels.back().yardstick = [editor, regex] {
          return Pattern(regex, SKF_REGEX).count(editor->text);
        };
      }
      return duels;
    });
  };
  add({"finder-regex-key", "finder, regex: a key press to the highlights, against a scan",
       Goal::kMeanAtLeast, 50},
      [](Editor& editor, std::u16string_view regex) {
        return Duel{[&editor, regex] {
                      editor.type(regex, SKF_REGEX);
                      return editor.finder.visible(editor.text, {kFar, kFar + 8000}).value().size();
                    },
                    nullptr, 0, false, [&editor] { editor.finder.reset(); }};
      });
  add({"finder-regex-edit", "finder, regex: an edit with the count, against a scan",
       Goal::kMeanAtLeast, 200},
      [](Editor& editor, std::u16string_view regex) {
        return Duel{[&editor, random = std::minstd_rand()]() mutable {
                      editor.finder.edited({random() % kUnits, 1, 1});
                      return editor.count();
                    },
                    nullptr, 0, true,
                    [&editor, regex] {
                      editor.type(regex, SKF_REGEX);
                      editor.count();
                    }};
      });
}

double slow_call_over_budget(const std::string& shape, std::u16string_view needle, uint32_t flags) {
  constexpr uint32_t kBudgetUs = 1000;
  Editor editor(shape);
  editor.type(needle, flags);
  std::vector<double> seconds(1500);
  for (double& taken : seconds) {
    bool done = false;
    taken = seconds_for([&] { done = editor.finder.count(editor.text, kBudgetUs).done; });
    if (done) editor.finder.reset();
  }
  std::ranges::sort(seconds);
  return seconds[seconds.size() * 99 / 100] * 1e6 / kBudgetUs;
}

double heap_percent(const std::string& shape, std::u16string_view phrase) {
  Editor editor(shape);
  editor.scan(phrase);  // Builds the shared table.
  const size_t before = heap_bytes();
  editor.type_afresh(phrase);
  return 100 * static_cast<double>(heap_bytes() - before) / (2 * kUnits);
}

double batch_growth() {
  Editor editor("flat");
  editor.type(u"e");
  const auto seconds = [&](size_t count) {
    std::mt19937_64 random(count);
    std::vector<skf_edit> edits(count);
    for (skf_edit& edit : edits) edit = {random() % (kUnits - 3), 3, 3};
    editor.count();
    return seconds_for([&] { editor.finder.edited(edits.data(), count); });
  };
  return seconds(100000) / seconds(10000);
}

}  // namespace

void add_finder_rows() {
  const Row budget = {"finder-budget", "finder: 99th percentile of a call, over its 1,000 µs",
                      Goal::kEachAtMost, 1.5};
  const Row heap = {"finder-heap", "finder: heap, % of the document's bytes", Goal::kEachAtMost, 1};
  add_speed_rows("one line");
  for (const std::string shape : {"flat", "rope"}) {
    add_speed_rows(shape);
    add_regex_rows_for(shape);
    add_figure(budget, shape + "/e",
               [=] { return slow_call_over_budget(shape, u"e", SKF_IGNORE_CASE); });
    for (const auto& [name, needle] :
         {std::pair{"e", u"e"}, {"の", u"の"}, {"accent", u"\u0301"}}) {
      add_figure(budget, shape + "/every flag/" + name, [=, typed = needle] {
        return slow_call_over_budget(shape, typed, test::kEveryLiteralFlag);
      });
    }
    add_figure(heap, shape + "/e", [=] { return heap_percent(shape, u"e"); });
    add_figure(heap, shape + "/phrase",
               [=] { return heap_percent(shape, u"the package management system"); });
  }
  add_figure({"finder-batch", "finder: time for 100,000 edits over 10,000", Goal::kEachAtMost, 15},
             "flat", batch_growth);
}

}  // namespace bench
