"""The code in the manual is real."""

import doctest
import re
import unittest
from pathlib import Path

import skipfind

DOCS = Path(__file__).parents[4] / "docs"


class Docs(unittest.TestCase):
    def test_the_examples_give_what_they_show(self):
        failed, tried = doctest.testfile(str(DOCS / "python.md"), False, encoding="utf-8")
        self.assertEqual((failed, tried > 0), (0, True))

    def test_the_guide_quotes_the_host(self):
        host = Path(skipfind.__file__).with_name("gtk.py").read_text()
        quoted = re.findall(r"(?s)```python\n(.*?)```", (DOCS / "find-bar.md").read_text())
        for line in "".join(quoted).splitlines():
            self.assertIn(line.strip(), host)
