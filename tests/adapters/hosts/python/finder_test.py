"""A held text and its finder, through random edits, against a `str` and `re`."""

import random
import re
import unittest
from itertools import chain

import skipfind

PIECES = ["a", "b", "ab", "\r\n", "\n", "é", "😀", "-\ud83d-", "\0"]


class Stories(unittest.TestCase):
    def test_random_edits(self):
        for seed in range(20):
            chance, text, buffer = random.Random(seed), "", skipfind.Buffer()
            finder = skipfind.Finder(buffer, skipfind.compile("a(😀|b)", regex=True))
            for step in range(30):
                with self.subTest(seed=seed, step=step):
                    text = self.change(buffer, text, chance)
                    self.compare(buffer, finder, text, chance.randint(0, len(text)))

    def change(self, buffer, text, chance):
        first, middle, last = sorted(chance.randint(0, len(text)) for _ in range(3))
        new = "".join(chance.choices(PIECES, k=chance.randrange(8)))
        match chance.randrange(10):
            case 0:
                buffer.reload(new)
                return new
            case 1:
                buffer.move(first, middle, last)
            case 2:
                buffer.move(middle, last, first)
            case _:
                buffer.edit(first, middle, new)
                return text[:first] + new + text[middle:]
        return text[:first] + text[middle:last] + text[first:middle] + text[last:]

    def compare(self, buffer, finder, text, at):
        self.assertEqual((str(buffer), len(buffer), buffer[at:-1]), (text, len(text), text[at:-1]))
        self.assertEqual(buffer.line_at(at), text.count("\n", 0, at))
        self.assertEqual(buffer.line_start(buffer.line_at(at)), text.rfind("\n", 0, at) + 1)
        matches = list(re.finditer("a(😀|b)", text))
        spans = [match.span() for match in matches]
        self.assertEqual(finder.count(), (len(spans), True))
        self.assertEqual(list(chain(*finder.matches(at))), [s for s in spans if s[0] >= at])
        self.assertEqual(finder.visible(0, at), [s for s in spans if s[0] < at])
        hits = [(*span, number, span[0] < at) for number, span in enumerate(spans)]
        self.assertEqual(finder.next(at, wrap=True), min(hits, key=lambda h: h[3], default=None))
        self.assertEqual(
            list(chain(*finder.changes("$1!"))),
            [(*m.span(), m[1] + "!", (m.span(1),)) for m in matches],
        )


class Rules(unittest.TestCase):
    def test_the_scope_follows_edits_and_goes_with_a_reload(self):
        buffer = skipfind.Buffer("😀a a a")
        finder = skipfind.Finder(buffer, skipfind.compile("a"))
        finder.set_scope([(3, 4)])
        buffer.edit(0, 0, "😀")
        self.assertEqual(finder.next(6, backward=True)[:2], (4, 5))
        buffer.reload("aaa")
        self.assertEqual(finder.count().matches, 3)

    def test_a_budget_parts_the_work(self):
        finder = skipfind.Finder("ab " * 2_000_000 + "c", skipfind.compile(r"\w+", regex=True))
        self.assertFalse(finder.count(budget=0).done)
        self.assertEqual(len(finder.visible(0, 9000)), 3000)
        finder.set_pattern(skipfind.compile(r"[c-z]\b", regex=True))
        self.assertRaises(TimeoutError, finder.next, budget=0)
        self.assertEqual(finder.next().start, 6_000_000)

    def test_an_edit_between_batches_is_an_error(self):
        buffer = skipfind.Buffer("a" * 5000)
        batches = skipfind.Finder(buffer, skipfind.compile("a")).changes("b")
        next(batches)
        buffer.edit(0, 1, "😀")
        self.assertRaises(skipfind.Error, next, batches)

    def test_a_bad_edit_changes_nothing(self):
        buffer = skipfind.Buffer("\ud83d-\ude00")
        for edit in (-1, 0), (2, 1), (0, 4), (1, 2), (1, 1, "\udc00"):
            self.assertRaises(skipfind.Error, buffer.edit, *edit)
        self.assertRaises(skipfind.Error, buffer.move, 0, 2, 1)
        self.assertRaises(skipfind.Error, buffer.line_start, 1)
        self.assertEqual(list(buffer), ["\ud83d", "-", "\ude00"])
