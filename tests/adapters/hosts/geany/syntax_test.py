"""Where to search, several words, and what a language or undo means for replacing."""

import re
from pathlib import Path

from driver import GeanyCase, main, xdotool

SCI_SETZOOM = 2373
# Beside those that every editor's tests read, languages that Geany has no type for, and some that
# only its lexers know.
SAMPLES = [path for folder in ("../languages", "languages")
           for path in sorted((Path(__file__).parent / folder).glob("*.sample"))]


class SyntaxTest(GeanyCase):
    def test_knows_each_place_in_each_of_the_samples(self):
        self.assertEqual(len(SAMPLES), 40)
        self.start("\n", files={path.stem: path.read_text() for path in SAMPLES},
                   settings="msgwindow_visible=false")
        xdotool("key", "ctrl+f", "alt+r", "alt+c", "type", "zq_[a-z]+|Z")
        for place, name in [("code", "zq_code"), ("strings", "zq_string|Z"),
                            ("comments", "zq_comment")]:
            self.menu(f"In {place} only")
            for path in SAMPLES:
                text = path.read_text()
                self.tell("open", self.tree / path.stem)
                self.expect(text=text)
                # Only what fits is highlighted, and a new tab does not yet know how much does.
                if text.count("\n") > 18:
                    self.tell("send", SCI_SETZOOM, -4, 0)
                with self.subTest(place=place, sample=path.stem):
                    wanted = [list(match.span()) for match in re.finditer(name, text)]
                    self.expect(text=text, highlights=wanted)

    def test_a_string_is_known_across_the_slices_of_a_long_document(self):
        self.start("x = `x ${x + `x\n${x}`}\nx`;\n" * 5000, suffix="js",
                   files={"a.md": "x\n\n```sh\nx 'x\nx'\n```\n" * 2000})
        self.prepare("x", "yy")
        self.menu("In code only")
        xdotool("key", "ctrl+alt+Return")
        self.expect(status="Replaced 15,000 matches. Left 15,000 in comments and strings")
        self.tell("open", self.tree / "a.md")
        self.expect(status="2,000 matches")

    def test_an_empty_match_in_code_never_writes_into_a_comment(self):
        self.start("a\nb // c\nd", suffix="c")
        self.prepare("$", ";", "alt+r")
        self.menu("In code only")
        xdotool("key", "ctrl+alt+Return")
        self.expect(text="a;\nb // c\nd;")

    def test_searches_code_comments_or_strings_and_follows_an_opened_comment(self):
        self.start('x; /* x */ "x"\nx; /* */\n', suffix="c")
        self.find("x")
        self.expect(status="1 of 4")
        self.menu("In comments only")
        self.expect(highlights=[[6, 7]])
        self.menu("In strings only")
        self.expect(highlights=[[12, 13]])
        self.menu("In code only")
        self.expect(highlights=[[0, 1], [15, 16]])
        xdotool("key", "F2", "ctrl+Home", "Down", "type", "/*")
        self.expect(highlights=[[0, 1]], status="1 match")

    def test_replaces_in_comments_that_were_never_on_the_screen(self):
        self.start("x; // x\n" * 30000, suffix="c")
        xdotool("key", "ctrl+h", "type", "x\tyy")
        self.expect(status="1 of 60,000")
        self.menu("In comments only")
        xdotool("key", "ctrl+alt+Return")
        self.expect(status="Replaced 30,000 matches", length=9 * 30000)

    def test_gives_each_word_its_colour_on_the_scroll_bar(self):
        self.start("one\n" + "\n" * 100 + "two\n" + "\n" * 100)
        self.find("one two")
        self.menu("Any of these words")
        self.expect(status="1 of 2")
        self.wait_for(lambda _: {(225, 140, 0), (0, 190, 255)}
                      <= {pixel for row in self.screen() for pixel in row[-20:]})

    def test_a_whole_word_is_the_languages_and_undo_goes_to_the_document(self):
        self.start("el = $el;\n", suffix="js")
        xdotool("key", "ctrl+h", "alt+w", "type", "el\tx")
        xdotool("key", "ctrl+alt+Return")
        self.expect(text="x = $el;\n")
        xdotool("key", "ctrl+z")
        self.expect(text="el = $el;\n", needle="el")

    def test_hints_at_another_dialect_and_shows_an_arabic_regex_from_the_left(self):
        regex = r"كتب\d+"
        self.start(f"a كتب12\n{regex}")
        xdotool("key", "ctrl+f", "alt+r", "type", "\\<a")
        self.expect(status="No matches. 1 in Vim's dialect")
        xdotool("key", "F2", "ctrl+End", "shift+Home", "ctrl+x", "ctrl+f", "ctrl+v")

        def shows(signs):
            return lambda state: state["status"].startswith("1 of 1") and signs == "".join(
                sign for _, sign in sorted(zip(state["glyphs"], state["needle"]))
                if sign.isprintable())

        self.wait_for(shows(r"بتك\d+"))
        xdotool("key", "Home", "BackSpace", "parenleft", "End", "parenright")
        self.wait_for(shows(r"(بتك\d+)"))
        xdotool("key", "ctrl+a", "ctrl+c", "F2", "ctrl+a", "ctrl+v")
        self.expect(text=f"({regex})")


if __name__ == "__main__":
    main()
