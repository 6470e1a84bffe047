#include "scintilla_syntax.hpp"

#include "markdown.hpp"
#include "syntax_scanner.hpp"

namespace geany_host {
namespace {

constexpr std::pair<std::string_view, ScriptScanner::Language> kScripts[] = {
    {"Javascript", ScriptScanner::kScript},
    {"TypeScript", ScriptScanner::kTypeScript},
    {"Vue", ScriptScanner::kPage},
    {"HTML", ScriptScanner::kPage},
    {"CSS", ScriptScanner::kCss},
    {"C#", ScriptScanner::kCSharp},
    {"Java", ScriptScanner::kJava},
    {"Python", ScriptScanner::kPython},
    {"R", ScriptScanner::kR},
    {"Swift", ScriptScanner::kSwift},
    {"Kotlin", ScriptScanner::kKotlin},
    {"Scala", ScriptScanner::kScala}};

constexpr std::string_view kMarkdown = "Markdown";

}  // namespace

void ScintillaSyntax::set_language(const Language& language) {
  language_ = language;
  tags_ = tags_of_lexer(static_cast<int>(send_(SCI_GETLEXER)));
  script_.reset();
  for (const auto& [name, script] : kScripts) {
    if (language.name == name) script_ = script;
  }
  restarts_.clear();
}

bool ScintillaSyntax::is_known() const {
  return script_ || language_.name == kMarkdown ||
         std::ranges::any_of(tags_, [](uint8_t tag) { return tag != 0; });
}

bool ScintillaSyntax::has_any() const { return takes_unknown_for_prose || is_known(); }

find_bar::Syntax ScintillaSyntax::from(uint64_t offset) {
  const uint64_t length = send_(SCI_GETLENGTH);
  if (!is_known()) {
    find_bar::Syntax whole = {{0, length}};
    if (takes_unknown_for_prose) whole.add(whole.covered, SKF_BAR_COMMENT);
    return whole;
  }
  // The bar asks from its first edit since the last answer, so the restarts before that still hold.
  while (!restarts_.empty() && restarts_.back() > offset) restarts_.pop_back();
  constexpr uint64_t kUnitsInASlice = 1 << 15;
  const uint64_t start = restarts_.empty() ? 0 : restarts_.back();
  find_bar::Syntax found = scan(start, std::max(start + kUnitsInASlice, offset + 1));
  if (found.covered.end < length) restarts_.push_back(found.covered.end);
  return found;
}

find_bar::Syntax ScintillaSyntax::scan(uint64_t start, uint64_t least_end) {
  if (script_) return ScriptScanner(GapText(send_), *script_, start).scan(least_end);
  if (language_.name == kMarkdown) return scan_markdown(start, least_end);
  return SyntaxScanner(send_, tags_, language_.name, start).scan(least_end);
}

// Prose is a comment, and so is a fence whose language is not known.
find_bar::Syntax ScintillaSyntax::scan_markdown(uint64_t start, uint64_t least_end) {
  const Fences fences = find_fences(GapText(send_), start, least_end);
  find_bar::Syntax found = {{start, fences.end}};
  for (const auto& [name, code] : fences.all) {
    const Language language = language_of_fence(name);
    if (language.name.empty() || language.name == kMarkdown) continue;
    ScintillaSyntax inner(
        fence_pane_.load(language.type, GapText(send_).copy(code.start, code.end)));
    inner.set_language(language);
    if (!inner.is_known()) continue;
    found.add({start, code.start}, SKF_BAR_COMMENT);
    const find_bar::Syntax held = inner.scan(0, UINT64_MAX);
    for (size_t index = 0; index < held.ranges.size(); ++index) {
      const skf_range range = held.ranges[index];
      found.add({code.start + range.start, code.start + range.end}, held.tags[index]);
    }
    start = code.end;
  }
  found.add({start, fences.end}, SKF_BAR_COMMENT);
  return found;
}

}  // namespace geany_host
