"""Finding in Geany itself, by keystrokes: geany_test.py PLUGIN PROBE, under X."""

from driver import GeanyCase, main, xdotool

# Every other character needs ICU's dictionary, so counting takes seconds.
SLOW_TEXT = "".join(
    f"a{chr(0x4E00 + n % 9973)}" + ("\n" if n % 30 == 0 else "")
    for n in range(1_500_000)
)


class GeanyTest(GeanyCase):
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
        self.expect(status="No matches", selection=[2, 2], highlights=[])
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
        # The Plugin Manager complains of its own layout, with or without this plugin.
        self.excused = ("GtkScrollbar", "gtk_widget_get_preferred_width_for_height")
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


if __name__ == "__main__":
    main()
