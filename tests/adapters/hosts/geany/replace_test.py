"""Replacing in Geany itself: replace_test.py PLUGIN PROBE, under X."""

from driver import GeanyCase, main, xdotool

SCI_MARKERADD = 2043
SCI_SETSEL = 2160
SCI_SETREADONLY = 2171


class ReplaceTest(GeanyCase):
    def test_replaces_one_and_then_all_as_one_step(self):
        self.start("cat Cat CAT\n")
        self.prepare("cat", "cats", "alt+p")
        xdotool("key", "Return")
        self.expect(text="cats Cat CAT\n", status="2 of 3")
        xdotool("key", "ctrl+alt+Return")
        self.expect(text="cats Cats CATS\n",
                    status="Replaced 2 matches. 1 had been replaced before")
        xdotool("key", "F2", "ctrl+z")
        self.expect(text="cats Cat CAT\n")

    def test_new_lines_follow_the_document_and_the_scope_holds(self):
        self.start("a,b\r\nc,é,e\r\nf,g\r\n")
        xdotool("key", "Down", "shift+End")
        self.prepare(",(.)", r"\n\U$1", "alt+r")
        self.click("Selection")
        xdotool("key", "ctrl+alt+Return")
        self.expect(text="a,b\r\nc\r\nÉ\r\nE\r\nf,g\r\n", scope=[[5, 13]])

    def test_the_scope_and_the_needle_outlast_a_visit_to_another_tab(self):
        self.start("other 1ms\n", "1ms\n2ms\n3ms\n4ms\n")
        xdotool("key", "Down", "shift+Down", "shift+Down")
        self.prepare(r"(\d)ms", "$1", "alt+r")
        self.expect(status="1 of 2", scope=[[4, 12]])
        xdotool("key", "ctrl+Prior")
        self.expect(length=10, status="1 match", scope=[])
        xdotool("key", "ctrl+Next")
        self.expect(length=16, scope=[[4, 12]])
        xdotool("key", "ctrl+h", "ctrl+alt+Return")
        self.expect(needle=r"(\d)ms", text="1ms\n2\n3\n4ms\n")

    def test_the_scope_follows_edits_and_dragged_text_while_the_bar_is_closed(self):
        self.start("a\nxx a xx a\na\n")
        xdotool("key", "Down", "shift+Down")
        self.prepare("a", "b")
        xdotool("key", "Escape", "ctrl+Home", "a")
        self.expect(text="aa\nxx a xx a\na\n")
        start, end = self.point_at(6), self.point_at(14)
        self.tell("send", SCI_SETSEL, 3, 9)
        xdotool("mousemove", "--window", self.window, *start, "mousedown", 1)

        def is_dragged_there(state):
            for jiggle in (1, 0):
                xdotool("mousemove", "--window", self.window, end[0] + 30 + jiggle, end[1])
            return state["dragged_over"]

        self.wait_for(is_dragged_there)
        xdotool("mouseup", 1)
        self.expect(text="aa\nx a\naxx a x\n")
        xdotool("key", "Right", "ctrl+h", "ctrl+alt+Return")
        self.expect(text="aa\nx b\naxx b x\n")

    def test_refuses_a_nul_that_would_cut_the_saved_file_short(self):
        self.start("a,b\n")
        self.prepare(",", r"\u{0}", "alt+r")
        xdotool("key", "ctrl+alt+Return")
        self.expect(text="a,b\n", status="Nothing was replaced: Geany would "
                    "save only the text before a NUL")

    def test_says_that_leaving_the_tab_cancelled_a_long_one(self):
        self.start("other\n", ("a" * 14 + "!b\n") * 20_000)
        self.prepare(r"(a+)+\1b|!", "", "alt+r")
        xdotool("key", "ctrl+alt+Return")
        self.wait_for(lambda state: state["status"].startswith("Replacing… "))
        xdotool("key", "ctrl+Prior")
        self.expect(length=6, status="Replace all was cancelled on leaving the "
                    "document, which is unchanged")

    def test_a_read_only_document_says_so(self):
        self.start("cat\n")
        self.tell("send", SCI_SETREADONLY, 1, 0)
        self.prepare("cat", "dog")
        xdotool("key", "Return")
        self.expect(status="The document is read-only", text="cat\n")

    def test_a_great_many_keep_bookmarks_and_the_text_between(self):
        self.start("cat, é\n" * 200_000)
        self.tell("send", SCI_MARKERADD, 150_000, 1)
        self.prepare("cat", "tiger")
        xdotool("key", "ctrl+alt+Return")
        self.expect(status="Replaced 200,000 matches", bookmark=150_000)
        xdotool("key", "ctrl+s")
        file = self.tree / "0.txt"
        self.wait_for(lambda _: file.read_bytes() == "tiger, é\n".encode() * 200_000)
        xdotool("key", "F2", "ctrl+z")
        self.expect(length=8 * 200_000)

    def start_changing(self):
        self.start("cat\n" * 300_000)
        self.prepare("cat", "tiger")
        xdotool("key", "ctrl+alt+Return")
        self.wait_for(lambda state: state["length"] > 4 * 300_000 and state["read_only"])

    def test_holds_off_typing_and_takes_back_a_half_made_replace(self):
        self.start_changing()
        xdotool("key", "F2", "x", "Escape")
        self.expect(status="Cancelled", length=4 * 300_000, read_only=0, unsaved=0,
                    selection=[0, 3], top=0)
        xdotool("key", "ctrl+y", "ctrl+End", "x")
        self.expect(length=4 * 300_000 + 1)

    def test_never_saves_half_a_replace(self):
        self.start_changing()
        file = self.tree / "0.txt"
        written = file.stat().st_mtime_ns
        xdotool("key", "ctrl+s")
        self.wait_for(lambda _: file.stat().st_mtime_ns != written
                      and file.read_text() == "cat\n" * 300_000)

    def test_a_reload_ends_a_replace_and_takes_the_scope(self):
        self.start_changing()
        (self.tree / "0.txt").write_text("cat\ncat\ncat\n")
        self.tell("reload", "it")
        self.expect(text="cat\ncat\ncat\n", read_only=0)
        xdotool("key", "F2", "ctrl+Home", "shift+Down", "ctrl+h")
        self.expect(scope=[[0, 4]])
        self.tell("reload", "it")
        self.wait_for(lambda state: "selected is gone" in state["status"])

    def test_a_line_end_that_stays_keeps_the_next_lines_bookmark(self):
        self.start("a \nb\n")
        self.tell("send", SCI_MARKERADD, 1, 1)
        self.prepare(r"a \nb", r"x\ny", "alt+r")
        xdotool("key", "ctrl+alt+Return")
        self.expect(text="x\ny\n", bookmark=1)

    def test_the_scope_keeps_a_moved_line_and_what_is_typed_over_its_last_word(self):
        self.start("a\nb\nc d\ne")
        xdotool("key", "Down", "shift+Down", "shift+End", "ctrl+f")
        self.expect(scope=[[2, 7]])
        xdotool("key", "F2", "Right", "shift+Left", "type", "xy")
        self.expect(text="a\nb\nc xy\ne", scope=[[2, 8]])
        xdotool("key", "Up", "alt+Prior")
        self.expect(text="b\na\nc xy\ne", scope=[[0, 2], [4, 8]])
        xdotool("key", "ctrl+z")
        self.expect(text="a\nb\nc xy\ne", scope=[[2, 8]])
        xdotool("key", "ctrl+y")
        self.expect(scope=[[0, 2], [4, 8]])
        xdotool("key", "ctrl+End", "Up", "alt+Next")
        self.expect(text="b\na\ne\nc xy", scope=[[0, 2], [6, 10]])

    def test_escape_cancels_a_long_one(self):
        self.start(("a" * 14 + "!b\n") * 20_000)
        self.prepare(r"(a+)+\1b|!", "", "alt+r")
        xdotool("key", "ctrl+alt+Return")
        self.wait_for(lambda state: state["status"].startswith("Replacing… "))
        xdotool("key", "Escape")
        self.expect(status="Cancelled", open=1, length=17 * 20_000)


if __name__ == "__main__":
    main()
