"""Replacing in Geany itself: replace_test.py PLUGIN PROBE, under X."""

from driver import GeanyCase, main, xdotool

SCI_MARKERADD = 2043
SCI_SETREADONLY = 2171


class ReplaceTest(GeanyCase):
    def prepare(self, needle, replacement, *keys):
        xdotool("key", "ctrl+h", *keys, "type", "--", needle + "\t" + replacement)

    def test_replaces_one_and_then_all_as_one_step(self):
        self.start("cat Cat CAT\n")
        self.menu("Keep the case of what is replaced")
        self.prepare("cat", "cats")
        xdotool("key", "Return")
        self.expect(text="cats Cat CAT\n", status="2 of 3")
        xdotool("key", "ctrl+alt+Return")
        self.expect(text="catss Cats CATS\n", status="Replaced 3 matches")
        xdotool("key", "F2", "ctrl+z")
        self.expect(text="cats Cat CAT\n")

    def test_new_lines_follow_the_document_and_the_scope_holds(self):
        self.start("a,b\r\nc,é,e\r\nf,g\r\n")
        xdotool("key", "Down", "shift+End")
        self.prepare(",(.)", r"\n\U$1", "alt+r")
        self.click("Selection")
        xdotool("key", "ctrl+alt+Return")
        self.expect(text="a,b\r\nc\r\nÉ\r\nE\r\nf,g\r\n", scope=[[5, 13]])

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
        file = self.report.with_name("0.txt")
        self.wait_for(lambda _: file.read_bytes() == "tiger, é\n".encode() * 200_000)
        xdotool("key", "F2", "ctrl+z")
        self.expect(length=8 * 200_000)

    def test_escape_cancels_a_long_one(self):
        self.start(("a" * 14 + "!b\n") * 20_000)
        self.prepare(r"(a+)+\1b|!", "", "alt+r")
        xdotool("key", "ctrl+alt+Return")
        self.wait_for(lambda state: state["status"].startswith("Replacing… "))
        xdotool("key", "Escape")
        self.expect(status="Cancelled", open=1, length=17 * 20_000)


if __name__ == "__main__":
    main()
