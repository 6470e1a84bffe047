// Seeded random stories in both editors, against a model that uses only Qt's own string search.
// SKIPFIND_STORIES in the environment sets how many are told.
#include <QRegularExpression>
#include <QTextBlock>
#include <QTextList>
#include <QTextTable>
#include <random>

#include "fixture.hpp"

namespace {

// A unit of a document, with all that a replace must leave alone.
struct Unit {
  QChar sign;
  QTextCharFormat format;
  bool operator==(const Unit&) const = default;
};

struct Snapshot {
  explicit Snapshot(const QTextDocument& document) : html(document.toHtml()) {
    for (QTextBlock block = document.begin(); block.isValid(); block = block.next()) {
      for (auto part = block.begin(); !part.atEnd(); ++part) {
        for (const QChar sign : part.fragment().text())
          units.push_back({sign, part.fragment().charFormat()});
      }
      // A paragraph's end stands for its kind.
      QTextCharFormat kind;
      kind.setProperty(QTextFormat::UserProperty, block.blockFormat());
      units.push_back({document.characterAt(block.position() + block.length() - 1), kind});
    }
    for (const Unit& unit : units) {
      const bool ends_line = unit.sign.unicode() == 0x2028 || unit.sign.unicode() == 0x2029 ||
                             unit.sign.isNonCharacter();
      text += ends_line ? u'\n' : unit.sign;
    }
    text.chop(1);
  }

  QString html, text;
  std::vector<Unit> units;
};

struct Search {
  const char *regex, *replacement;
  QString (*new_text)(const QString& match);
};

constexpr Search kSearches[] = {
    {"cat", "tiger", [](const QString&) { return QString("tiger"); }},
    {"cat", "bobcat", [](const QString&) { return QString("bobcat"); }},
    {"a+", "", [](const QString&) { return QString(); }},
    {R"([td]\n)", R"(!\n)", [](const QString&) { return QString("!\n"); }},
    {R"(t\n[cd])", "<$0>", [](const QString& match) -> QString { return '<' + match + '>'; }},
    {"ß|é|dog", R"(\U$0.)", [](const QString& match) -> QString { return match.toUpper() + '.'; }}};

// The stories' language has a comment from # to the line's end.
const QRegularExpression kComment("#[^\\n\\x{2028}]*");
constexpr const char* kPlaces[] = {"In code only", "In comments only"};

std::optional<QList<skipfind::FindBar::Stretch>> comments_of(const QTextBlock& block) {
  QList<skipfind::FindBar::Stretch> all;
  for (const auto& match : kComment.globalMatch(block.text())) {
    all.push_back({static_cast<int>(match.capturedStart()),
                   static_cast<int>(match.capturedLength()), skipfind::FindBar::Stretch::kComment});
  }
  return all;
}

template <class Editor>
class QtStory : public QtFindBar<Editor> {
 protected:
  static constexpr bool kIsRich = std::is_same_v<Editor, QTextEdit>;

  void tell(unsigned seed) {
    random_.seed(seed);
    reload();
    choose_search();
    const std::pair<const char*, void (QtStory::*)()> steps[] = {
        {"type", &QtStory::type_in_editor}, {"select", &QtStory::select_some},
        {"paste", &QtStory::paste},         {"undo", &QtStory::undo_or_redo},
        {"other", &QtStory::edit_as_other}, {"silent", &QtStory::edit_unannounced},
        {"reload", &QtStory::reload},       {"search", &QtStory::choose_search},
        {"next", &QtStory::go_on},          {"list", &QtStory::toggle_list},
        {"one", &QtStory::replace_one},     {"one", &QtStory::replace_one},
        {"where", &QtStory::choose_place}};
    std::string story = "seed " + std::to_string(seed) + ":";
    for (int count = 0; count < 25 && !this->HasFailure(); ++count) {
      // Some come before the bar has had any time for the last.
      do {
        const auto& [name, step] = steps[below(std::size(steps))];
        SCOPED_TRACE(story += std::string(" ") + name);
        (this->*step)();
      } while (below(3) == 0);
      SCOPED_TRACE(story);
      check_screen();
    }
    SCOPED_TRACE(story + " all");
    if (!this->HasFailure()) replace_every_match();
  }

 private:
  int below(size_t limit) { return static_cast<int>(random_() % limit); }
  QTextDocument& document() const { return *this->editor->document(); }

  QAction& action(const char* name) const { return *this->bar->template findChild<QAction*>(name); }

  // In each stretch of the text that lies in the scope and in the place that is searched.
  Spans matches_in(const QString& text) const {
    std::vector<bool> is_searched(static_cast<size_t>(text.size()), place_ != kPlaces[1]);
    for (const auto& comment : kComment.globalMatch(place_ != nullptr ? text : QString())) {
      std::fill_n(is_searched.begin() + comment.capturedStart(), comment.capturedLength(),
                  place_ == kPlaces[1]);
    }
    Spans matches;
    const auto [first, last] = scope_.value_or(Span(0, text.size()));
    for (int start = first, end = 0; start < last; start = end + 1) {
      for (end = start; end < last && is_searched[end];) ++end;
      for (const auto& match :
           QRegularExpression(search_->regex).globalMatch(text.left(end), start))
        matches.emplace_back(match.capturedStart(), match.capturedEnd());
    }
    return matches;
  }

  QString words() {
    const char* const all[] = {"cat", "dog ", "a", " ", "ß", "é", "😀", "cat", "#"};
    QString text;
    for (int count = 1 + below(3); count != 0; --count) text += all[below(std::size(all))];
    return text;
  }

  QString html() {
    const char* const all[] = {"<h2>%1</h2>", "<p><b>%1</b>c<i>at</i><br>dog</p>",
                               "<ul><li>%1t</li><li>cat</li></ul>",
                               R"(<p><a href="u">%1</a><img src="a.png">cat</p>)",
                               "<table><tr><td>%1t</td><td>cat</td></tr></table>"};
    return QString(all[below(std::size(all))]).arg(words());
  }

  QTextCursor some_cursor() {
    QTextCursor cursor(&document());
    cursor.movePosition(QTextCursor::NextCharacter, QTextCursor::MoveAnchor,
                        below(static_cast<size_t>(document().characterCount())));
    cursor.movePosition(QTextCursor::NextCharacter, QTextCursor::KeepAnchor, below(4));
    return cursor;
  }

  void reload() {
    if constexpr (kIsRich) {
      this->editor->setHtml(html() + html() + html());
    } else {
      this->editor->setPlainText(words() + "t\ncat " + words() + "\n" + words());
    }
  }
  void choose_search() {
    search_ = &kSearches[below(std::size(kSearches))];
    this->bar->openReplace();
    const auto fields = this->bar->template findChildren<QLineEdit*>();
    fields[0]->clear();
    fields[0]->setText(search_->regex);
    fields[1]->setText(search_->replacement);
  }
  void choose_place() {
    const char* const chosen = kPlaces[below(std::size(kPlaces))];
    action(chosen).toggle();
    place_ = place_ == chosen ? nullptr : chosen;
  }
  void type_in_editor() {
    const Qt::Key keys[] = {Qt::Key_A, Qt::Key_T, Qt::Key_Backspace, Qt::Key_Delete,
                            Qt::Key_Return};
    QTest::keyClick(this->editor, keys[below(std::size(keys))]);
  }
  void select_some() { this->editor->setTextCursor(some_cursor()); }
  void paste() {
    QTextCursor cursor = this->editor->textCursor();
    kIsRich&& document().characterCount() < 60 ? cursor.insertHtml(html())
                                               : cursor.insertText(words());
  }
  void undo_or_redo() { below(3) != 0 ? this->editor->undo() : this->editor->redo(); }
  void edit_as_other() { some_cursor().insertText(words()); }
  void edit_unannounced() {
    const QSignalBlocker blocker(document());
    edit_as_other();
  }
  void go_on() { below(2) == 0 ? this->bar->findNext() : this->bar->findPrevious(); }
  void toggle_list() { QTest::keyClick(this->needle(), Qt::Key_A, Qt::AltModifier); }

  void settle() {
    for (int turn = 0; turn < 12; ++turn) QApplication::processEvents();
  }

  // Each unit outside the matches is as it was, and each line end inside one too.
  void expect_replaced(const Snapshot& before, const Spans& matches) {
    const Snapshot after(document());
    QString wanted;
    std::vector<std::pair<int, qsizetype>> kept;
    int at = 0;
    const auto keep_until = [&](qsizetype end) {
      for (; at < end; wanted += before.text[at++]) kept.emplace_back(at, wanted.size());
    };
    for (const auto& [start, end] : matches) {
      keep_until(start);
      const QString old = before.text.mid(start, end - start);
      const QString written = search_->new_text(old);
      if (old.contains('\n'))
        kept.emplace_back(start + old.indexOf('\n'), wanted.size() + written.indexOf('\n'));
      wanted += written;
      at = end;
    }
    keep_until(before.text.size());
    ASSERT_EQ(after.text.toStdString(), wanted.toStdString()) << before.text.toStdString();
    for (const auto& [from, to] : kept)
      ASSERT_TRUE(before.units[from] == after.units[to]) << from << before.html.toStdString();
    if (matches.empty()) return;
    this->editor->undo();
    ASSERT_EQ(document().toHtml().toStdString(), before.html.toStdString());
    this->editor->redo();
    ASSERT_EQ(document().toHtml().toStdString(), after.html.toStdString());
  }

  void replace_one() {
    settle();
    const Snapshot before(document());
    const Span selected = this->selection();
    const bool has_tables = !document().rootFrame()->childFrames().isEmpty();
    action("Replace").trigger();
    settle();
    // It may only select a match, as when the selected one is its own new text.
    if (document().toHtml() == before.html) return;
    const QString after = Snapshot(document()).text;
    Spans candidates = matches_in(before.text);
    // Qt cannot select just a match that spans cells, so then it may be any that spans lines.
    std::erase_if(candidates, [&](Span match) {
      return !has_tables ||
             !before.text.mid(match.first, match.second - match.first).contains('\n');
    });
    scope_ = selected;
    if (matches_in(before.text) == Spans{selected}) candidates.insert(candidates.begin(), selected);
    scope_.reset();
    for (const auto& [start, end] : candidates) {
      const QString written = search_->new_text(before.text.mid(start, end - start));
      if (after == QString(before.text).replace(start, end - start, written))
        return expect_replaced(before, {{start, end}});
    }
    FAIL() << "no selected match of " << before.text.toStdString() << " gives "
           << after.toStdString();
  }

  // Most of the text, unless Qt would widen the selection to whole cells.
  void choose_scope() {
    const int length = document().characterCount() - 1;
    QTextCursor cursor(&document());
    cursor.movePosition(QTextCursor::NextCharacter, QTextCursor::MoveAnchor, below(1 + length / 3));
    cursor.movePosition(QTextCursor::NextCharacter, QTextCursor::KeepAnchor, 1 + length / 2);
    if (!cursor.hasSelection() || cursor.hasComplexSelection()) return;
    this->editor->setTextCursor(cursor);
    settle();
    action("Selection").toggle();
    scope_ = span_of(cursor);
  }

  Spans untick_some() {
    const QString text = Snapshot(document()).text;
    const Spans matches = matches_in(text);
    Spans unticked;
    if (!this->list()->isVisible()) toggle_list();
    const auto row_of = [&](size_t index) -> QString {
      const QStringList lines = text.left(matches[index].first).split('\n');
      return QString("☑ %1:%2 ").arg(lines.size()).arg(lines.back().toUcs4().size() + 1);
    };
    for (size_t row = 0; row < std::min<size_t>(matches.size(), 4); ++row) {
      settle();
      QTest::keyClick(this->list(), row == 0 ? Qt::Key_Home : Qt::Key_Down);
      settle();
      EXPECT_TRUE(
          this->comes_true([&] { return this->list()->accessibleName().startsWith(row_of(row)); }));
      if (below(2) == 0) continue;
      QTest::keyClick(this->list(), Qt::Key_Space);
      EXPECT_TRUE(this->comes_true([&] { return this->list()->accessibleName().startsWith("☐"); }));
      unticked.push_back(matches[row]);
    }
    return unticked;
  }

  // The scope and the unticked rows follow what another user adds, and a deletion that is undone.
  void disturb(Spans& unticked) {
    QTextCursor cursor = some_cursor();
    if (below(2) == 0) {
      if (!cursor.hasSelection() || cursor.hasComplexSelection()) return;
      const int steps = document().availableUndoSteps();
      cursor.beginEditBlock();
      cursor.removeSelectedText();
      cursor.endEditBlock();
      if (document().availableUndoSteps() != steps) this->editor->undo();
      return;
    }
    cursor.clearSelection();
    const int at = cursor.position();
    const QString added = words();
    const auto follow = [&](Span& span) {
      if (at < span.second) span.second += static_cast<int>(added.size());
      if (at <= span.first) span.first += static_cast<int>(added.size());
    };
    cursor.insertText(added);
    if (scope_) follow(*scope_);
    for (Span& span : unticked) follow(span);
  }

  void replace_every_match() {
    choose_search();  // Or it would leave what was replaced one by one.
    if (below(3) != 0) choose_scope();
    check_screen();
    Spans unticked = untick_some();
    for (int count = below(4); count != 0; --count) disturb(unticked);
    check_screen();
    const Snapshot before(document());
    Spans matches = matches_in(before.text);
    const size_t left = std::erase_if(matches, [&](Span match) {
      return std::ranges::any_of(unticked, [&](Span span) {
        return span.first < match.second && match.first < span.second;
      });
    });
    if (!matches.empty()) replace_just(matches, left, before);
    if (std::exchange(scope_, std::nullopt)) action("Selection").toggle();
  }

  void replace_just(const Spans& matches, size_t left, const Snapshot& before) {
    // Any sooner after the last story's, it would be taken for a double click.
    QTest::qWait(static_cast<int>(double_click_.remainingTime()));
    action("Replace all").trigger();
    const std::string said = "Replaced " + std::to_string(matches.size()) +
                             (matches.size() == 1 ? " match" : " matches") +
                             (left != 0 ? ". Left " + std::to_string(left) + " unticked" : "");
    ASSERT_TRUE(this->comes_true([&] { return this->status().starts_with(said); }))
        << this->status() << ", not " << said << ", in " << before.text.toStdString();
    double_click_.setRemainingTime(550);
    expect_replaced(before, matches);
  }

  void check_screen() {
    settle();
    const QString text = Snapshot(document()).text;
    const Spans matches = matches_in(text);
    EXPECT_LE(this->selection().second, text.size());
    const auto agrees = [&] {
      const QString status = QString::fromStdString(this->status());
      if (status.startsWith("Replaced")) this->bar->findNext();  // That has no count.
      if (matches.empty()) return status.startsWith("No matches");
      return status.contains(
          QRegularExpression(QString("^(\\d+ of %1\\b|%1 match)").arg(matches.size())));
    };
    EXPECT_TRUE(this->comes_true(agrees))
        << this->status() << " for " << search_->regex << " in " << text.toStdString();
    // Qt widens a selection across cells, so those are known only by their number.
    EXPECT_TRUE(this->comes_true([&] {
      return document().rootFrame()->childFrames().isEmpty()
                 ? this->highlights() == matches
                 : this->highlights().size() == matches.size();
    })) << testing::PrintToString(this->highlights())
        << " for " << search_->regex << " in " << text.toStdString();
  }

  std::minstd_rand random_;
  const Search* search_ = kSearches;
  const char* place_ = nullptr;
  std::optional<Span> scope_;
  QDeadlineTimer double_click_{0};
};

TYPED_TEST_SUITE(QtStory, Editors, );

TYPED_TEST(QtStory, ChangesWhatWasMeantAndNothingElse) {
  this->window.resize(600, 1500);
  this->bar->setSyntax(comments_of);
  this->toggle("Regex");
  this->toggle("Case");
  const int wanted = qEnvironmentVariableIntValue("SKIPFIND_STORIES");
  for (int seed = 1; seed <= (wanted != 0 ? wanted : 8) && !this->HasFailure(); ++seed)
    this->tell(static_cast<unsigned>(seed));
}

}  // namespace
