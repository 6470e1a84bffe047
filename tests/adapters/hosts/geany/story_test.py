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
WORDS = ["cat", "dog ", "a", " ", "ß", "é", "😀", "cat", "\r\n", "t\r\nc", "#"]
PLACES = ["In code only", "In comments only"]
# The needle and the replacement as they are typed, and as Python has them.
SEARCHES = [("cat", "tiger", "cat", "tiger"),
            ("cat", "bobcat", "cat", "bobcat"),
            ("a+", "", "a+", ""),
            (r"t\n(c)", r"$1\n!", r"t\r\n(c)", "\\1\r\n!"),
            (r"[^\x00-\x7f]", "<$0>", r"[^\x00-\x7f]", r"<\g<0>>")]


def offset(text, index):
    return len(text[:index].encode())


def index_of(text, byte):
    return len(text.encode()[:byte].decode())


def indexes_in(text, spans):
    return {index for start, end in spans
            for index in range(index_of(text, start), index_of(text, end))}


class StoryTest(GeanyCase):
    where = None
    last_replace_all = 0

    def words(self, most=3):
        return "".join(self.random.choices(WORDS, k=self.random.randint(1, most)))

    def place(self, text, least=0):
        index = self.random.randint(min(least, len(text)), len(text))
        return offset(text, index - text[:index].endswith("\r"))

    def matches(self, text, scope):
        """In each stretch of the scope, a set of indexes, that is in the place searched."""
        comments = {index for match in re.finditer(r"#[^\r\n]*", text)
                    for index in range(*match.span())}
        searched = "".join(
            "x" if (scope is None or index in scope)
            and self.where != PLACES[index not in comments] else " " for index in range(len(text)))
        return [match for stretch in re.finditer("x+", searched)
                for match in re.compile(self.regex).finditer(text, *stretch.span())]

    def choose_place(self):
        self.settled()
        chosen = self.random.choice(PLACES)
        self.menu(chosen)
        self.where = None if self.where == chosen else chosen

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
        (self.tree / "0.py").write_bytes((self.words(12) + "\r\n").encode())
        # Geany keeps the caret's offset, even if that is now inside a character.
        self.tell("send", SCI_SETSEL, -1, 0)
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
        [match] = self.matches(before["text"], indexes_in(before["text"], [(start, end)]))
        self.assertEqual(after, old[:start].decode() + match.expand(self.new_text)
                         + old[end:].decode())
        xdotool("key", "F2", "ctrl+z")
        self.expect(text=before["text"])
        xdotool("key", "ctrl+y")
        self.expect(text=after)

    def choose_scope(self, text):
        third = len(text) // 3
        start, end = self.place(text[:third]), self.place(text, least=2 * third + 1)
        if start == end:
            return None
        self.tell("send", SCI_SETSEL, start, end)
        self.settled()
        xdotool("key", "alt+l")
        self.expect(scope=[[start, end]])
        return indexes_in(text, [(start, end)])

    def untick_some(self, matches):
        """Gives the indexes of their text."""
        xdotool("key", *["alt+a"] * (2 if self.settled()["list"] else 1))
        unticked = set()
        for row, match in enumerate(matches[:3]):
            xdotool("key", "Down" if row else "Home")
            self.settled()
            if self.random.random() < 0.5:
                xdotool("key", "space")
                unticked |= set(range(*match.span()))
        return unticked

    def disturb(self, text, marked):
        """Makes an edit, and gives the new text with each of the sets of indexes as they then are.

        What comes strictly inside a set's text joins it.
        """
        byte = self.place(text)
        at = index_of(text, byte)
        lines = [match.span() for match in re.finditer(r"[^\n]*\n", text)]
        step = self.random.choice(["insert", "undo", "move"])
        old = list(range(len(text)))  # Where each character was.
        if step == "undo":
            self.tell("send", SCI_SETSEL, byte, self.place(text))
            xdotool("key", "F2", "x", "ctrl+z")
            return self.settled()["text"], marked
        if step == "move" and len(lines) > 1:
            (start, middle), (_, at) = self.random.choice(list(zip(lines, lines[1:])))
            self.tell("send", SCI_SETSEL, -1, offset(text, start))
            xdotool("key", "F2", "alt+Next")
            added, new = text[start:middle], old[start:middle]
            del old[start:middle]
            text, at = text[:start] + text[middle:], at - len(added)
        else:
            added = self.words()
            new = [None] * len(added)
            self.tell("insert", byte, added)
        return text[:at] + added + text[at:], [
            indexes and {index for index, was in enumerate(old[:at] + new + old[at:])
                         if was in indexes or (at <= index < at + len(new) and 0 < at < len(old)
                                               and {old[at - 1], old[at]} <= indexes)}
            for indexes in marked]

    def replace_all(self):
        self.choose_search()  # Or it would leave what was replaced one by one.
        before = self.settled()["text"]
        scope = self.choose_scope(before) if self.random.random() < 0.7 else None
        matches = self.matches(before, scope)
        unticked = self.untick_some(matches) if matches else set()
        for _ in range(self.random.randint(0, 2)):
            self.settled()
            before, (scope, unticked) = self.disturb(before, [scope, unticked])
            self.expect(text=before)
        self.check_screen(scope)
        self.replace_just([match for match in self.matches(before, scope)
                           if unticked.isdisjoint(range(*match.span()))], before)
        if scope is not None:
            xdotool("key", "alt+l")

    def replace_just(self, matches, before):
        if not matches:
            return
        wanted = before
        for match in reversed(matches):
            wanted = wanted[:match.start()] + match.expand(self.new_text) + wanted[match.end():]
        last_line = before.count("\n")
        self.tell("send", SCI_MARKERDELETEALL, -1, 0)
        self.tell("send", SCI_MARKERADD, last_line, 1)
        # Any sooner after the last story's, it would be taken for a double click.
        time.sleep(max(0, self.last_replace_all + 0.5 - time.monotonic()))
        xdotool("key", "ctrl+alt+Return")
        self.expect(text=wanted, bookmark=last_line)
        self.wait_for(lambda state: state["status"].startswith(f"Replaced {len(matches)} match"))
        self.last_replace_all = time.monotonic()
        xdotool("key", "F2", "ctrl+z")
        self.expect(text=before)

    def check_screen(self, scope=None):
        state = self.settled()
        if state["status"].startswith("Replaced"):  # That has no count.
            xdotool("key", "F3")
            state = self.settled()
        text = state["text"]
        spans = [[offset(text, index) for index in match.span()]
                 for match in self.matches(text, scope)]
        self.assertTrue(0 <= state["selection"][0] <= state["selection"][1] <= state["length"])
        count = rf"\d+ of {len(spans)}\b|{len(spans)} match" if spans else "No matches"
        self.assertRegex(state["status"], f"^({count})", (text, self.regex, self.where, scope))
        if state["top"] == 0 and text.count("\n") < state["rows"]:
            self.assertEqual(state["highlights"], spans, text)
        if state["list"] and state["list"].count("\n") + 1 != len(spans):
            self.assertGreater(len(spans), 6, state["list"])

    def test_changes_what_was_meant_and_nothing_else(self):
        self.start("cat\r\n", suffix="py", settings="msgwindow_visible=false\nindent_mode=0")
        xdotool("key", "ctrl+h", "alt+r", "alt+c")
        steps = [self.type_in_editor, self.select, self.cut_or_paste, self.move_line,
                 self.undo_or_redo, self.edit_as_another, self.reload, self.choose_search,
                 self.go_on, self.replace_one, self.choose_place]
        for seed in range(int(os.environ.get("SKIPFIND_STORIES", 3))):
            self.random = random.Random(seed)
            story = []
            try:
                self.reload()
                self.choose_search()
                while len(story) < 20:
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
