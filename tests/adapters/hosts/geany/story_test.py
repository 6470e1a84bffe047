"""Seeded random stories in Geany, against Python's own regexes.

SKIPFIND_STORIES in the environment sets how many are told.
"""

import os
import random
import re
import time

from driver import GeanyCase, main, xdotool

SCI_MARKERADD = 2043
SCI_MARKERDELETEALL = 2045
SCI_SETSEL = 2160
WORDS = ["cat", "dog ", "a", " ", "ß", "é", "😀", "cat", "\r\n", "t\r\nc"]
# The needle and the replacement as they are typed, and as Python has them.
SEARCHES = [("cat", "tiger", "cat", "tiger"),
            ("cat", "bobcat", "cat", "bobcat"),
            ("a+", "", "a+", ""),
            (r"t\n(c)", r"$1\n!", r"t\r\n(c)", "\\1\r\n!"),
            (r"[^\x00-\x7f]", "<$0>", r"[^\x00-\x7f]", r"<\g<0>>")]


def offset(text, index):
    return len(text[:index].encode())


class StoryTest(GeanyCase):
    def words(self, most=3):
        return "".join(self.random.choices(WORDS, k=self.random.randint(1, most)))

    def place(self, text):
        index = self.random.randint(0, len(text))
        return offset(text, index - text[:index].endswith("\r"))

    def settled(self):
        """The state, once all keys so far have been dealt with."""
        count = self.expect()["syncs"]
        xdotool("key", "F10")
        return self.wait_for(lambda state: state["syncs"] > count)

    def spans(self, text):
        return [[offset(text, match.start()), offset(text, match.end())]
                for match in re.finditer(self.regex, text)]

    def choose_search(self):
        needle, replacement, self.regex, self.new_text = self.random.choice(SEARCHES)
        self.tell("send", SCI_SETSEL, -1, 0)
        xdotool("key", "ctrl+h", "BackSpace", "type", "--", needle + "\t")
        xdotool("key", "BackSpace", "type", "--", replacement)

    def type_in_editor(self):
        xdotool("key", "F2", *self.random.choices(["a", "t", "BackSpace", "Delete", "Return"], k=2))

    def select(self):
        text = self.settled()["text"]
        self.tell("send", SCI_SETSEL, self.place(text), self.place(text))

    def cut_or_paste(self):
        xdotool("key", "F2", self.random.choice(["ctrl+x", "ctrl+v"]))

    def move_line(self):
        xdotool("key", "F2", self.random.choice(["alt+Prior", "alt+Next"]))

    def undo_or_redo(self):
        xdotool("key", "F2", self.random.choice(["ctrl+z", "ctrl+z", "ctrl+y"]))

    def edit_as_another(self):
        self.tell("insert", self.place(self.settled()["text"]), self.words())

    def reload(self):
        self.settled()
        (self.tree / "0.txt").write_bytes((self.words(12) + "\r\n").encode())
        self.tell("reload", "it")

    def go_on(self):
        xdotool("key", self.random.choice(["F3", "shift+F3", "alt+a"]))

    def replace_one(self):
        xdotool("key", "F3")
        before = self.settled()
        self.tell("press", "Replace")
        after = self.settled()["text"]
        # It may only select a match, as when the selected one is its own new text.
        if after == before["text"]:
            return
        old = before["text"].encode()
        start, end = before["selection"]
        match = re.fullmatch(self.regex, old[start:end].decode())
        self.assertEqual(after, old[:start].decode() + match.expand(self.new_text)
                         + old[end:].decode())
        xdotool("key", "F2", "ctrl+z")
        self.expect(text=before["text"])
        xdotool("key", "ctrl+y")
        self.expect(text=after)

    def replace_all(self):
        self.choose_search()  # Or it would leave what was replaced one by one.
        before = self.settled()["text"]
        wanted, count = re.subn(self.regex, self.new_text, before)
        if count == 0:
            return
        last_line = before.count("\n")
        self.tell("send", SCI_MARKERDELETEALL, -1, 0)
        self.tell("send", SCI_MARKERADD, last_line, 1)
        xdotool("key", "ctrl+alt+Return")
        self.expect(text=wanted, bookmark=last_line,
                    status=f"Replaced {count} match{'' if count == 1 else 'es'}")
        xdotool("key", "F2", "ctrl+z")
        self.expect(text=before)
        time.sleep(0.5)  # Any sooner, the next would be taken for a double click.

    def check_screen(self):
        state = self.settled()
        spans = self.spans(state["text"])
        self.assertTrue(0 <= state["selection"][0] <= state["selection"][1] <= state["length"])
        count = rf"\d+ of {len(spans)}\b|{len(spans)} match" if spans else "No matches"
        self.assertRegex(state["status"], f"^({count}|Replaced)", state["text"])
        if state["top"] == 0 and state["text"].count("\n") < state["rows"]:
            self.assertEqual(state["highlights"], spans, state["text"])
        if state["list"] and state["list"].count("\n") + 1 != len(spans):
            self.assertGreater(len(spans), 6, state["list"])

    def test_changes_what_was_meant_and_nothing_else(self):
        self.start("cat\r\n", settings="msgwindow_visible=false\nindent_mode=0")
        xdotool("key", "ctrl+h", "alt+r", "alt+c")
        steps = [self.type_in_editor, self.select, self.cut_or_paste, self.move_line,
                 self.undo_or_redo, self.edit_as_another, self.reload, self.choose_search,
                 self.go_on, self.replace_one]
        for seed in range(int(os.environ.get("SKIPFIND_STORIES", 3))):
            self.random = random.Random(seed)
            story = []
            try:
                self.reload()
                self.choose_search()
                while len(story) < 25:
                    # Some come before the bar has had any time for the last.
                    for step in self.random.choices(steps, k=self.random.randint(1, 2)):
                        story.append(step.__name__)
                        step()
                    self.check_screen()
                self.replace_all()
            except AssertionError as error:
                error.add_note(f"seed {seed}: {' '.join(story)}")
                raise


if __name__ == "__main__":
    main()
