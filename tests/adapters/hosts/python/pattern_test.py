"""The calls that `re` has too, most of them against it."""

import importlib.metadata
import json
import pickle
import random
import re
import unittest
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from unittest import mock

import skipfind

TESTS = Path(__file__).parents[3]
# No low surrogate can follow a high one, since the two would spell a character.
PIECES = ["a", "b", "ab", " ", "é", "😀", "𝔸", "\ud83d-", "\ude00", "\0"]
REGEXES = [
    "a",
    "😀",
    ".",
    "[^a ]+",
    "(a)(b)?",
    "(?P<x>😀+)|(?P<y>b)",
    "x*",
    r"(.)\1",
    "(?<=😀).",
    "^.",
    ".$",
    "(?=(b+))",
]


def describe(match):
    spans = [match.span(number) for number in range(len(match.groups()) + 1)] if match else []
    return match and (
        spans,
        match[0],
        match.groups("-"),
        match.groupdict(),
        match.pos,
        match.endpos,
    )


class AgainstRe(unittest.TestCase):
    def test_random_texts(self):
        chance = random.Random(1)
        for source in REGEXES:
            ours, theirs = skipfind.compile(source, regex=True), re.compile(source)
            self.assertEqual((ours.groups, ours.groupindex), (theirs.groups, theirs.groupindex))
            for _ in range(60):
                text = "".join(chance.choices(PIECES, k=chance.randrange(12)))
                with self.subTest(source=ascii(source), text=ascii(text)):
                    self.compare(ours, theirs, text, chance)

    def compare(self, ours, theirs, text, chance):
        where = sorted(chance.randint(-1, len(text) + 1) for _ in range(2))
        for bounds in [], where[:1], where:
            expected = [describe(match) for match in theirs.finditer(text, *bounds)]
            self.assertEqual([describe(match) for match in ours.finditer(text, *bounds)], expected)
            self.assertEqual(describe(ours.search(text, *bounds)), (expected or [None])[0])
            self.assertEqual(ours.findall(text, *bounds), theirs.findall(text, *bounds))
            self.assertEqual(ours.count(text, *bounds), len(expected))
        most = chance.randint(-1, 3)
        self.assertEqual(ours.split(text, most), theirs.split(text, most))
        self.assertEqual(ours.subn("<$0😀>", text, most), theirs.subn(r"<\g<0>😀>", text, most))
        self.assertEqual(
            ours.sub(lambda m: str(m.span()), text), theirs.sub(lambda m: str(m.span()), text)
        )

    def test_many_batches(self):
        text = "😀 ab\n" * 3000
        self.assertEqual(
            [match.span() for match in skipfind.finditer("ab", text)],
            [match.span() for match in re.finditer("ab", text)],
        )
        self.assertEqual(
            skipfind.sub("a(b)", "$1${#}", text, regex=True),
            "".join(f"😀 b{number + 1}\n" for number in range(3000)),
        )

    def test_half_of_a_character_is_never_found(self):
        for half in "\ud83d", "\ude00":
            self.assertEqual([m.span() for m in skipfind.finditer(half, f"😀{half}😀")], [(1, 2)])

    def test_two_surrogates_in_a_row_keep_their_offsets(self):
        text = "\ud83d\ude00a😀a"
        self.assertEqual([match.start() for match in skipfind.finditer("a", text)], [2, 4])
        self.assertEqual(skipfind.sub("a", "b", text), text.replace("a", "b"))

    def test_no_empty_match_is_at_the_end_of_another(self):
        self.assertEqual(skipfind.sub("a*", "-", "😀aab", regex=True), "-😀-b-")

    def test_an_end_before_the_start_finds_nothing(self):
        self.assertIsNone(skipfind.compile("a*", regex=True).search("aaa", 2, 1))

    def test_a_loop_of_searches_encodes_its_text_once(self):
        pattern, text, pos = skipfind.compile("a"), "😀a" * 50, 0
        with mock.patch("skipfind._text.span_of", wraps=skipfind._text.span_of) as encode:
            while match := pattern.search(text, pos):
                pos = match.end()
        self.assertEqual((pos, encode.call_count), (100, 1))

    def test_escape(self):
        text = "".join(map(chr, range(0x100))) + "\u200e\u2028😀"
        for prefix in "", "(?x)":
            self.assertEqual(
                skipfind.findall(prefix + skipfind.escape(text), text, regex=True), [text]
            )
        self.assertEqual(skipfind.escape("a_1.b"), r"a_1\.b")

    def test_groups(self):
        match = skipfind.search(r"(?J)(?<n>a)|(?<n>b)(c)", "bc", regex=True)
        self.assertEqual(match.group("n", 1, 3), ("b", None, "c"))
        for missing in 4, -1, "m":
            self.assertRaises(IndexError, match.group, missing)


class SharedCases(unittest.TestCase):
    def test_cases(self):
        lines = Path(__file__).with_name("cases.jsonl").read_text().splitlines()
        self.assertTrue(lines)
        for case in map(json.loads, lines):
            with self.subTest(case["name"]):
                pattern = skipfind.compile(case["needle"], **dict.fromkeys(case["flags"], True))
                found = [list(match.span()) for match in pattern.finditer(case["text"])]
                self.assertEqual(found, case["matches"])
                if "replacement" in case:
                    keep_case = case.get("keep_case", False)
                    result = pattern.sub(case["replacement"], case["text"], keep_case=keep_case)
                    self.assertEqual(result, case["result"])

    def test_templates(self):
        lines = (TESTS / "replace/templates.tsv").read_text(encoding="utf-8").split("\n")
        rows = [line.split("\t") for line in lines if line and not line.startswith("#")]
        self.assertTrue(rows)
        for row in rows:
            text, needle, dialect, template, result = map(json.loads, row)
            with self.subTest(template):
                pattern = skipfind.compile(needle, regex=True, vim=dialect == "vim")
                self.assertEqual(pattern.sub(template, text), result)


class OwnParts(unittest.TestCase):
    def test_a_literals_replacement_is_literal_unless_asked(self):
        self.assertEqual(skipfind.sub("a.", r"$0\n", "a. ab"), r"$0\n ab")
        self.assertEqual(skipfind.sub("a", "$0\n", "a", template=True, line_end="\r\n"), "a\r\n")
        self.assertEqual(skipfind.sub("a", "$1", "a", regex=True, template=False), "$1")

    def test_a_mistake_has_its_place(self):
        with self.assertRaises(skipfind.Error) as raised:
            skipfind.sub("(a)", "😀😀 ${7}", "nothing matches", regex=True)
        error = pickle.loads(pickle.dumps(raised.exception))
        self.assertEqual(
            (error.status, error.pattern[error.pos : error.end]), (skipfind.Status.SYNTAX, "${7}")
        )
        with self.assertRaisesRegex(skipfind.Error, r"parenthesis.*\(at position 2\)$"):
            skipfind.compile("😀😀)", regex=True)

    def test_misuse(self):
        pattern = skipfind.compile("aa", overlapping=True)
        self.assertEqual(pattern.findall("aaa"), ["aa", "aa"])
        self.assertRaises(skipfind.Error, pattern.split, "aaa")
        self.assertRaises(skipfind.Error, pattern.sub, repr, "aaa")
        self.assertRaises(skipfind.Error, skipfind.compile, "a", regex=True, typos=True)
        self.assertRaises(TypeError, pattern.search, b"aa")
        self.assertRaises(TypeError, skipfind.sub, "a", None, "a")
        self.assertRaises(TypeError, skipfind.sub, "a", repr, "a", keep_case=True)
        self.assertRaises(TypeError, skipfind.Pattern, "a", re.IGNORECASE)
        self.assertRaises(TypeError, skipfind.count, "a", "a", ignorecase=True)

    def test_terms_word_characters_and_hints(self):
        matches = skipfind.finditer("cat\ndog", "😀 dog cat", any_term=True)
        self.assertEqual([match.term for match in matches], [1, 0])
        self.assertEqual(skipfind.count("a", "a $a", whole_word=True, word_characters="$"), 1)
        self.assertIsNotNone(skipfind.compile(r"\<a\>", regex=True).hint)
        self.assertIsNone(skipfind.compile("a", regex=True).hint)

    def test_a_pattern_can_be_pickled_and_shared_by_threads(self):
        pattern = skipfind.compile(r"\w+é", regex=True, ignore_case=True)
        self.assertEqual(pickle.loads(pickle.dumps(pattern)), pattern)
        self.assertEqual(eval(repr(pattern)), pattern)
        with ThreadPoolExecutor(4) as pool:
            counts = pool.map(pattern.count, ["CAFÉ " * size for size in range(200)])
        self.assertEqual(list(counts), list(range(200)))

    def test_the_wheel_has_the_librarys_version(self):
        self.assertEqual(importlib.metadata.version("skipfind"), skipfind.__version__)
