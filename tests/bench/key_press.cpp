#include "key_press.hpp"

#include <algorithm>
#include <optional>
#include <stdexcept>

#include "texts.hpp"

namespace bench {
namespace {

struct Layout {
  const char* name;
  size_t lines;
  size_t line_bytes;
  bool wrap;
};

constexpr Layout kLayouts[] = {{"20,000 wrapped lines", 20'000, 300, true},
                               {"paragraphs of 1,900", 500, 1900, true},
                               {"one line of 20 MB", 1, 20'000'000, false},
                               {"100 MB of lines", 1'250'000, 80, false}};

// English, cut into lines of one length.
std::string text_for(const Layout& layout) {
  std::string words;
  for (const char byte : text("en").utf8) {
    const bool is_space = byte <= ' ' || byte > '~';
    if (!is_space || !words.ends_with(' ')) words += is_space ? ' ' : byte;
  }
  std::string lines;
  while (lines.size() < layout.lines * layout.line_bytes) lines += words;
  lines.resize(layout.lines * layout.line_bytes);
  for (size_t at = layout.line_bytes; at < lines.size(); at += layout.line_bytes) lines[at] = '\n';
  return lines;
}

// The worst key's share of its allowance. Each key is given the median of three rounds.
double worst_share(EditorWithBar& editor) {
  const std::function<double()> keys[] = {
      [&] { return editor.type('e'); }, [&] { return editor.next_match(); },
      [&] { return editor.type('r'); }, [&] { return editor.previous_match(); },
      [&] { return editor.previous_match(); }};
  constexpr double kFrameSeconds = 0.016;
  std::vector<std::vector<double>> shares(std::size(keys));
  for (int round = 0; round < 3; ++round) {
    std::vector<std::pair<double, EditorWithBar::Selection>> ours;
    editor.select({0, 0});
    editor.open_bar();
    for (const auto& key : keys) {
      const double seconds = key();
      ours.emplace_back(seconds, editor.selection());
      if (ours.back().second.start == ours.back().second.end)
        throw std::runtime_error("the bar found nothing");
    }
    editor.close_bar();
    editor.select({0, 0});
    for (size_t key = 0; key < ours.size(); ++key) {
      shares[key].push_back(ours[key].first /
                            (2 * editor.select(ours[key].second) + kFrameSeconds));
    }
  }
  double worst = 0;
  for (std::vector<double>& rounds : shares) {
    std::ranges::sort(rounds);
    worst = std::max(worst, rounds[1]);
  }
  return worst;
}

}  // namespace

void add_key_press_cell(const std::string& editor, Shape shape, const EditorMaker& make) {
  const Layout& layout = kLayouts[static_cast<size_t>(shape)];
  const std::string cell = editor + ", " + layout.name;
  const auto opening_ms = std::make_shared<std::optional<double>>();
  const auto open_once = [=](EditorWithBar& shown) {
    *opening_ms = 1000 * shown.open_bar();
    shown.close_bar();
  };
  add_figure(
      {"key-drawn", "a key in a real bar, drawn, over twice the editor's own cost plus 16 ms",
       Goal::kEachAtMost, 1, true},
      cell, [=] {
        const auto shown = make(text_for(layout), layout.wrap);
        open_once(*shown);
        return worst_share(*shown);
      });
  add_figure(
      {"key-opening", "milliseconds until a bar that is opened is drawn", Goal::kCost, 0, true},
      cell, [=] {
        if (!*opening_ms) open_once(*make(text_for(layout), layout.wrap));
        return opening_ms->value_or(0);
      });
}

}  // namespace bench
