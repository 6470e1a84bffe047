"""Finding in Geany itself, by keystrokes: find_test.py PLUGIN PROBE, under X."""

from driver import GeanyCase, main, xdotool

SCI_HIDELINES = 2227
SCI_INDICSETALPHA = 2523
# The Plugin Manager complains of its own layout, with or without this plugin.
PLUGIN_MANAGERS_OWN = ("GtkScrollbar", "gtk_widget_get_preferred_width_for_height")
# Every other character needs ICU's dictionary, so counting takes seconds.
SLOW_TEXT = "".join(
    f"a{chr(0x4E00 + n % 9973)}" + ("\n" if n % 30 == 0 else "")
    for n in range(1_500_000)
)

SCI_SETFOLDLEVEL = 2222
SCI_TOGGLEFOLD = 2231
FOLD_BASE = 0x400
FOLD_HEADER = 0x2000


class FindTest(GeanyCase):
    def start_slow_count(self):
        self.find("a")
        self.expect(selection=[0, 1])
        self.click("Word")
        self.wait_for(lambda state: "1,500,000" not in state["status"]
                      and state["status"].endswith("…")
                      and state["highlights"][:1] == [[0, 1]])

    def test_searches_as_you_type_and_steps(self):
        self.start("cat cow\nCat car cat\n")
        xdotool("key", "Right", "Right")
        self.find("c")
        self.expect(status="2 of 5", selection=[4, 5])
        xdotool("type", "at")
        self.expect(status="2 of 3", selection=[8, 11],
                    highlights=[[0, 3], [8, 11], [16, 19]])
        xdotool("type", "x")
        self.expect(status="No matches. 3 if typos are allowed", selection=[2, 2], highlights=[])
        xdotool("key", "BackSpace", "Return")
        self.expect(status="3 of 3", selection=[16, 19])
        xdotool("key", "F3")
        self.expect(status="1 of 3, wrapped")
        xdotool("key", "shift+Return")
        self.expect(status="3 of 3, wrapped")
        xdotool("key", "Escape")
        self.expect(open=0, highlights=[], selection=[16, 19])

    def test_toggles_and_the_selection_as_needle(self):
        self.start("cafe Cafe café cafes\ncafe\n")
        xdotool("key", *["shift+Right"] * 4, "ctrl+f")
        self.expect(status="1 of 4")
        xdotool("key", "Escape", "Home", "shift+End")
        self.find("cafe")
        self.expect(status="1 of 4", selection=[0, 4])
        for toggle, total in [("Accents", 5), ("Word", 4), ("Case", 3),
                              ("Selection", 2)]:
            self.click(toggle)
            self.expect(status=f"1 of {total}")

    def test_follows_edits_without_moving_the_gap(self):
        self.start("pen pn pen\n")
        self.find("pen")
        self.expect(status="1 of 2")
        xdotool("key", "F2", "Home", *["Right"] * 5, "e")
        self.expect(status="3 matches", highlights=[[0, 3], [4, 7], [8, 11]])
        gap = self.expect()["gap"]
        self.assertTrue(0 < gap < 12)
        xdotool("key", "F3")
        self.expect(status="3 of 3", gap=gap)
        xdotool("key", "ctrl+z")
        self.expect(status="2 matches", highlights=[[0, 3], [7, 10]])

    def test_follows_scrolling_and_a_change_of_document(self):
        self.start("one line\n", "a line\n" * 2000)
        self.find("line")
        state = self.expect(status="1 of 2,000")
        self.assertLess(len(state["highlights"]), 100)
        xdotool("key", "F2", "ctrl+End")
        self.wait_for(lambda state: [13995, 13999] in state["highlights"])
        xdotool("key", "ctrl+Prior")
        self.expect(status="1 match", highlights=[[4, 8]])

    def test_closes_a_document_during_a_count(self):
        self.start("a b\n", SLOW_TEXT)
        self.start_slow_count()
        xdotool("key", "ctrl+w")
        self.expect(status="1 match", length=4)
        xdotool("key", "ctrl+w")
        self.expect(status="", length=None)
        xdotool("key", "F3", "ctrl+f", "b", "Escape")
        self.expect(open=0)

    def test_is_unloaded_during_a_count_and_loaded_again(self):
        self.excused = PLUGIN_MANAGERS_OWN
        self.start(SLOW_TEXT)
        self.start_slow_count()
        xdotool("key", "F12")
        self.expect(loaded=0, highlights=[])
        self.focus()
        xdotool("key", "F12")
        self.expect(loaded=1)
        self.focus()
        xdotool("key", "F2", "ctrl+Home")
        self.find("a")  # Word is still on.
        self.wait_for(lambda state: state["status"].endswith("…"))
        xdotool("key", "ctrl+q")
        self.assertEqual(self.geany.wait(timeout=30), 0)

    def test_never_sets_an_indicator_style_while_searching(self):
        # Each time, Scintilla would wrap and measure the whole document again.
        self.start("a line\n" * 100)
        self.assertEqual(self.expect()["alpha"], 85)
        self.tell("send", SCI_INDICSETALPHA, 21, 7)
        self.find("line")
        self.expect(status="1 of 100")
        xdotool("key", "Escape")
        self.expect(open=0, alpha=7)

    def test_escapes_a_selection_and_keeps_its_needle_on_a_match(self):
        self.start("a.b axb\n")
        xdotool("key", "ctrl+f", "alt+r")
        self.expect(needle="a", accents_apply=1)
        xdotool("key", "Escape", "Home", *["shift+Right"] * 3, "ctrl+f")
        self.expect(needle="a\\.b", status="1 of 1")
        xdotool("type", "a.b")
        xdotool("key", "Return", "Escape", "ctrl+f")
        self.expect(needle="a.b", status="2 of 2", current=[[4, 7]])

    def test_shows_a_bad_regex_and_steps_through_empty_matches(self):
        self.start("ab\ncd", width=500)
        xdotool("key", "ctrl+f", "alt+r", "type", "c")
        view = self.expect(status="1 of 1")["view"]
        xdotool("key", "BackSpace", "type", "^(")
        self.expect(status="Character 2: Missing closing parenthesis.",
                    note="Character 2: Missing closing parenthesis.",
                    view=view, width=500)
        xdotool("key", "BackSpace")
        self.expect(status="1 of 2", empty=[[0, 1], [3, 4]])
        xdotool("key", "Return")
        self.expect(status="2 of 2", selection=[3, 3])

    def test_the_scope_changes_only_when_the_user_asks(self):
        self.start("a\na a\na a a\n")
        self.find("a")
        xdotool("key", "F2", "Down", "Home", "shift+End")
        self.expect(selection=[2, 5])
        self.click("Selection")
        self.expect(status="2 matches", scope=[[2, 5]])
        xdotool("key", "Down", "Home", "shift+End")
        self.expect(status="2 matches", selection=[6, 11], scope=[[2, 5]])
        xdotool("key", "alt+l", "alt+l")
        self.expect(status="3 matches", scope=[[6, 11]])

    def test_typing_leaves_open_only_the_fold_of_its_last_match(self):
        self.start("top\n1\n ca\n2\n cat\n")
        for line in (1, 3):
            self.tell("send", SCI_SETFOLDLEVEL, line, FOLD_BASE | FOLD_HEADER)
            self.tell("send", SCI_SETFOLDLEVEL, line + 1, FOLD_BASE + 1)
            self.tell("send", SCI_TOGGLEFOLD, line, 0)
        self.find("ca")
        self.expect(status="1 of 2", first_folded=3)
        xdotool("type", "t")
        self.expect(status="1 of 1", first_folded=1)

    def test_shows_a_pasted_crlf_as_a_sign_and_finds_it(self):
        self.start("a\r\nb a\r\nb")
        xdotool("key", *["shift+Right"] * 3, "ctrl+c", "ctrl+Home", "ctrl+f", "ctrl+v")
        self.expect(needle="a↵b", status="1 of 2")
        self.menu("All line ends alike")
        xdotool("key", "Return")
        self.expect(status="2 of 2")

    def test_searches_the_pane_of_a_split_window_that_had_the_focus(self):
        self.excused = ("gtk_widget_get_parent",)  # Split Window's own complaint.
        self.start("cat cat cat\n", "cat\n", split=True)
        self.menu("Side by Side")
        # Not by a key: until the panes are laid out, GTK has no window for its release.
        self.tell("open", self.tree / "0.txt")
        self.expect(length=12, on_screen=1)
        xdotool("mousemove", "--window", self.window, 800, 250, "click", 1)
        self.find("cat")
        self.expect(status="1 of 1, wrapped", selection=[0, 0], highlights=[])
        xdotool("mousemove", "--window", self.window, 200, 250, "click", 1)
        self.expect(status="3 matches")

    def test_marks_the_scroll_bar_and_shows_lines_around_a_match(self):
        self.start("line\n" * 300 + "cat\n" + "line\n" * 100)
        self.find("cat")
        self.expect(status="1 of 1")
        xdotool("key", "Escape", "ctrl+Home", "F3")
        state = self.expect(status="1 of 1", selection=[1500, 1503])
        self.assertIn(300, range(state["top"] + 3, state["top"] + state["rows"] - 3))
        self.wait_for(lambda _: any((225, 140, 0) in row[-20:] for row in self.screen()))

    def expect_scroll_marks(self, *tenths):
        """The marks on the screen are just these tenths of the way down."""
        def shown(_):
            marked = [y for y, row in enumerate(self.screen()) if (225, 140, 0) in row[-20:]]
            return sorted({round((y - top) / height * 10) for y in marked}) == list(tenths)
        top, height = self.expect(open=1)["view"]
        self.wait_for(shown, f"marks at {tenths}")

    def test_moves_the_scroll_marks_when_nothing_scrolls(self):
        self.start("ab\n" + "x\n" * 299 + "abc\n" + "x\n" * 500 + "abcd\n" + "x\n" * 200,
                   settings="scroll_stop_at_last_line=true\nmsgwindow_visible=false")
        xdotool("key", "ctrl+f", "BackSpace", "a")
        self.expect_scroll_marks(0, 3, 8)
        xdotool("key", "z")
        self.expect(status="No matches")
        self.expect_scroll_marks()
        xdotool("key", "BackSpace")
        self.expect_scroll_marks(0, 3, 8)
        self.tell("send", SCI_HIDELINES, 301, 800)
        self.expect_scroll_marks(0, 6)

    def test_selects_and_marks_all_from_the_search_menu(self):
        self.start("cat dog cat\n")
        self.menu("Mark All Matches")
        self.expect(status="Marked 2 matches", marked=[[0, 3], [8, 11]])
        xdotool("key", "alt+Return")
        self.expect(selections=2, focus="ScintillaObject")
        xdotool("type", "x")
        self.expect(text="x dog x\n")

    def test_keeps_options_and_history_in_a_file_of_its_own(self):
        self.excused = PLUGIN_MANAGERS_OWN
        self.start("x one One\n")
        self.find("one")
        xdotool("key", "alt+c", "Escape", "F12")
        self.expect(loaded=0)
        self.focus()
        xdotool("key", "F12")
        self.expect(loaded=1, needle="")
        self.focus()
        xdotool("key", "F2", "Home", "ctrl+f", "Up")
        self.expect(needle="one", status="1 of 1")

    def test_opens_the_options_of_version_1_and_makes_their_file_private(self):
        self.start("x One one\n", saved="skipfind-bar 1\non case\nneedle one\n")
        self.assertEqual(self.saved.stat().st_mode & 0o777, 0o600)
        xdotool("key", "ctrl+f")
        self.expect(needle="x")
        xdotool("key", "Up")
        self.expect(needle="one", status="1 of 1")
        xdotool("key", "alt+w", "Escape")
        self.wait_for(lambda _: "on word" in self.saved.read_text())
        self.assertEqual(self.saved.stat().st_mode & 0o777, 0o600)

    def test_highlights_down_to_the_last_of_many_long_lines(self):
        self.start(("a" * 1900 + "\n") * 60, settings="msgwindow_visible=false")
        xdotool("key", "ctrl+f", "BackSpace", "a")
        state = self.expect(status="1 of 114,000")
        last_line = state["rows"] - 1
        self.wait_for(lambda state: [1901 * last_line, 1901 * last_line + 1] in state["highlights"])

    def test_offers_a_near_miss_to_a_key_and_to_a_click(self):
        self.start("x Wiśniewska\n")
        self.find("wisniewska")
        self.wait_for(lambda state: state["status"].startswith("No matches. 1 if accents"))
        xdotool("key", "alt+y")
        self.expect(status="1 of 1")
        self.click("Accents")
        self.expect(note="No matches. 1 if accents are ignored")
        self.screen()  # By then the note has been laid out.
        self.click("Show them")
        self.expect(status="1 of 1")

    def test_never_overwrites_the_file_of_a_later_version(self):
        self.start("one\n", saved="skipfind-bar 99\n")
        xdotool("key", "ctrl+f", "alt+c")
        self.expect(status="1 of 1")
        xdotool("key", "Escape")
        self.expect(open=0)
        self.assertEqual(self.saved.read_text(), "skipfind-bar 99\n")


if __name__ == "__main__":
    main()
