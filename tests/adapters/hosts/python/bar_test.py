"""What the package adds to the bar: offsets, and documents that report their own edits."""

import re
import unittest
from pathlib import Path

import skipfind
from skipfind import bar
from skipfind.bar import DocumentFlag, Key, Kind, Layer, Modifier, Option, Place, Says, StateFlag

HEADERS = Path(__file__).parents[4] / "plugin_api/include/skipfind"


class Host(unittest.TestCase):
    def start(self, text, needle, replacement="", **details):
        self.document, self.bar = bar.Document(text, **details), bar.Bar()
        self.bar.set_document(self.document)
        self.bar.selected([(0, 0)])
        self.bar.viewed([(0, 1000)])
        self.bar.open(StateFlag.REPLACE_ROW)
        self.bar.set_text(Place.NEEDLE, needle)
        self.bar.set_text(Place.REPLACEMENT, replacement)
        self.layers, self.last, self.to_leave, self.left = {}, {}, set(), []

    def settle(self):
        more = True
        while more:
            more = self.bar.work()
            for effect in self.bar.effects():
                self.last[effect.kind] = effect
                self.carry_out(effect)
        return self.bar.state

    def carry_out(self, effect):
        if effect.kind == Kind.DRAW:
            self.layers[effect.layer] = effect.ranges
        if effect.kind == Kind.SELECT:
            self.bar.selected(effect.ranges)
        for change in reversed(effect.changes):
            if change.start in self.to_leave:
                self.left.append(change)
            else:
                effect.document.edit(change.start, change.end, change.text)
        if effect.kind == Kind.COMMIT:
            self.bar.applied(self.left, "would break a table")
        elif effect.kind == Kind.ASK_SYNTAX:
            text = str(effect.document)
            found = [(*match.span(), bar.Tag.COMMENT) for match in re.finditer("#.*", text)]
            self.bar.syntax((0, len(text)), found)
        elif effect.needs_answer:
            self.bar.done()

    def test_keys_and_highlights(self):
        self.start("😀 tea 😀 Tea", "tea")
        self.settle()
        self.assertTrue(self.bar.key(Place.NEEDLE, Key.ENTER))
        self.assertFalse(self.bar.key(Place.NEEDLE, "c"))
        self.assertEqual(self.settle().text, "2 of 2")
        self.assertEqual(self.layers[Layer.MATCHES], [(2, 5), (8, 11)])
        self.assertEqual(self.last[Kind.SELECT].ranges, [(8, 11)])
        self.assertTrue(self.bar.key(Place.NEEDLE, "c", Modifier.ALT))
        self.assertEqual(self.settle().options[Option.MATCH_CASE], (True, True))
        other = bar.Bar()
        other.restore(self.bar.save())
        self.assertTrue(other.state.options[Option.MATCH_CASE].on)

    def test_changes_that_are_left(self):
        self.start("😀a😀a😀a", "a", "😀😀")
        self.to_leave = {3}
        self.bar.replace_all()
        status = self.settle().status
        self.assertEqual(str(self.document), "😀😀😀😀a😀😀😀")
        self.assertEqual((status.code, status.numbers), (Says.REPLACED, (2, 1)))

    def test_the_scope_follows_the_document(self):
        self.start("😀a\n😀b\nc\n", "a")
        self.bar.set_scope([(3, 6)])
        self.document.edit(0, 0, "😀")
        self.assertEqual(self.settle().scope, [(4, 7)])
        self.document.move(4, 7, 0)
        self.assertEqual(self.settle().scope, [(0, 3)])
        self.document.reload("a")
        self.assertEqual(self.settle().status.code, Says.SCOPE_GONE)

    def test_syntax_and_copies(self):
        flags = DocumentFlag.HAS_SYNTAX | DocumentFlag.WANTS_COPIES
        self.start("😀 ab # 😀 ab", "a(b)", "😀$1", flags=flags)
        self.bar.set_option(Option.REGEX, True)
        self.bar.set_option(Option.IN_COMMENTS, True)
        self.bar.replace_all()
        self.settle()
        self.assertEqual(str(self.document), "😀 ab # 😀 😀b")
        self.assertEqual(self.last[Kind.APPLY].changes[0].copies, [(10, 11, 1)])

    def test_a_known_language(self):
        self.start("😀 a # a\nf'a {a}'", "a", "b", language="Python")
        self.bar.set_option(Option.IN_CODE, True)
        self.bar.replace_all()
        self.settle()
        self.assertEqual(str(self.document), "😀 b # a\nf'a {b}'")

    def test_many_documents(self):
        self.start("tea", "tea", "cola", name="first")
        second = bar.Document("😀\n😀 tea", name="second")
        self.bar.offer_documents([self.document, second])
        self.bar.set_option(Option.ALL_DOCUMENTS, True)
        self.bar.open(StateFlag.REPLACE_ROW | StateFlag.LIST_PANEL)
        self.bar.viewed_rows(0, 10)
        self.assertEqual(self.settle().row_count, 4)
        *_, heading, row = self.last[Kind.SHOW_ROWS].rows
        self.assertEqual((heading.flags & bar.RowFlag.HEADING, heading.match_text), (1, "second"))
        self.assertIs(row.document, second)
        self.assertEqual((row.match, row.line, row.before, row.new_text), ((4, 7), 2, "😀 ", "cola"))
        self.assertTrue(self.bar.tick_row(1, False))
        self.bar.replace_all()
        self.settle()
        self.assertEqual((str(self.document), str(second)), ("tea", "😀\n😀 cola"))

    def test_a_call_out_of_turn_is_explained(self):
        self.start("a", "a")
        self.assertRaisesRegex(skipfind.Error, "answer", self.bar.done)
        self.bar.forget(self.document)
        self.assertRaisesRegex(skipfind.Error, "no document", self.bar.selected, [(0, 0)])

    def test_what_widgets_are_made_from(self):
        self.assertLessEqual(set(Option), set(bar.OPTIONS))
        self.assertEqual(bar.OPTIONS[Option.MATCH_CASE].keys, "Alt+C")
        self.assertEqual(list(bar.CONTROLS), list(bar.Control))
        self.assertEqual(bar.colour(Layer.CURRENT)[3], 1)
        regex = skipfind.Flag.REGEX
        self.assertNotEqual(bar.reminders(regex), bar.reminders(regex | skipfind.Flag.VIM))


class Constants(unittest.TestCase):
    def test_they_are_those_of_the_headers(self):
        text = "".join(path.read_text() for path in HEADERS.glob("*.h"))
        declared = {
            name: eval(value) for name, value in re.findall(r"SKF_(\w+) = (1 << \d+|-?\w+)", text)
        }
        prefixes = {
            skipfind.Flag: "",
            skipfind.Status: "ERROR_",
            Key: "BAR_KEY_",
            Says: "BAR_SAYS_",
        }
        for kind in (
            *prefixes,
            bar.Control,
            DocumentFlag,
            bar.EffectFlag,
            Kind,
            Layer,
            Modifier,
            Option,
            Place,
            bar.RowFlag,
            StateFlag,
            bar.Tag,
        ):
            for name, value in kind.__members__.items():
                self.assertEqual(declared.pop(prefixes.get(kind, "BAR_") + name), value, name)
        # These are limits, or else keywords and causes here.
        self.assertEqual(
            [name for name in declared if re.match("BAR_(?!MOST)", name)],
            ["BAR_UNDO", "BAR_REDO", "BAR_FROM_CODE", "BAR_LINES_AS_NEEDLE", "BAR_REST_UNCHANGED"],
        )
