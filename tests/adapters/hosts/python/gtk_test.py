"""The GtkSourceView editor, by real keys."""

import json
import os
import re
import subprocess
import sys
import tempfile
import time
import unittest
from pathlib import Path

import skipfind

TEXT = "😀 Tea for two\r\n👩‍👩‍👧 cafe\u0301, tea\r\nlast tea 😀\r\n"


def xdotool(*arguments):
    return subprocess.check_output(["xdotool", *arguments], text=True, timeout=60).split()


def press(*keys):
    xdotool("key", *keys)


def write(text):
    xdotool("type", "--", text)


class Editor(unittest.TestCase):
    def start(self, text=TEXT):
        folder = Path(self.enterContext(tempfile.TemporaryDirectory()))
        self.file, self.report, self.log = folder / "notes.txt", folder / "report", folder / "log"
        self.file.write_bytes(text.encode())
        self.editor = subprocess.Popen(
            [
                sys.executable,
                "-B",
                Path(__file__).with_name("gtk_probe.py"),
                self.file,
                self.report,
            ],
            env={**os.environ, "LC_ALL": "C.UTF-8", "NO_AT_BRIDGE": "1"},
            stderr=self.enterContext(self.log.open("w")),
        )
        self.addCleanup(self.stop)
        self.expect(text=text, rows=0)
        window = xdotool("search", "--sync", "--onlyvisible", "--name", str(self.file))[0]
        xdotool("windowfocus", "--sync", window)
        self.expect(in_editor=True)

    def stop(self):
        self.editor.kill()
        self.editor.wait()
        log = self.log.read_text()
        self.assertFalse(re.search("Error|CRITICAL|Gtk-WARNING.*iter", log), log[:2000])

    def wait_for(self, read, wanted):
        deadline = time.monotonic() + 30
        while (found := read()) != wanted and time.monotonic() < deadline:
            time.sleep(0.02)
        self.assertTrue(found == wanted, f"wanted {wanted!r:.500}, and found {found!r:.500}")

    def expect(self, **wanted):
        def read():
            shown = json.loads(self.report.read_text()) if self.report.exists() else {}
            return {name: shown.get(name) for name in wanted}

        wanted["mirrored"] = True
        self.wait_for(read, wanted)

    def fill(self, needle, replacement, *options):
        press("ctrl+h", *options)
        write(needle)
        press("Tab")
        write(replacement)
        self.expect(fields=[needle, replacement])

    def test_find(self):
        self.start()
        press("ctrl+f")
        write("tea")
        self.expect(rows=1, status="1 of 3", selection=[2, 5], matches=[2, 5, 28, 31, 38, 41])
        press("Return", "Return", "shift+Return")
        self.expect(status="2 of 3", selection=[28, 31])
        press("alt+c")
        self.expect(status="1 of 2")
        press("Escape")
        self.expect(rows=0, matches=[], in_editor=True)
        write("x")
        press("F3")
        self.expect(text=TEXT.replace(", tea", ", x"), selection=[36, 39])

    def test_replace_undo_and_save(self):
        self.start()
        self.fill("tea", "green tea")
        press("Return")
        first = TEXT.replace("Tea", "green tea")
        self.expect(text=first)
        press("ctrl+z")
        self.expect(text=TEXT)
        press("ctrl+alt+Return")
        replaced = TEXT.replace("Tea", "tea").replace("tea", "green tea")
        self.expect(text=replaced, status="Replaced 3 matches")
        press("Escape", "ctrl+z")
        self.expect(text=TEXT)
        press("ctrl+shift+z", "ctrl+s")
        self.wait_for(self.file.read_bytes, replaced.encode())

    def test_a_template_writes_the_files_line_end(self):
        self.start()
        self.fill(r"^(\S+) ", r"[$1]\n", "alt+r")
        press("ctrl+alt+Return")
        self.expect(text="[😀]\r\nTea for two\r\n[👩‍👩‍👧]\r\ncafe\u0301, tea\r\n[last]\r\ntea 😀\r\n")

    def test_enter_types_the_files_line_end(self):
        self.start()
        press("End", "Return")
        self.expect(text=TEXT.replace("two", "two\r\n"))

    def test_a_selection_of_lines_is_the_scope(self):
        self.start()
        press("Down", "shift+Down")
        self.fill("tea", "milk")
        press("ctrl+alt+Return")
        self.expect(text=TEXT.replace(", tea", ", milk"), scope=[15, 34])

    def test_a_nul_is_refused(self):
        self.start()
        self.fill("tea", r"\x00", "alt+r")
        press("ctrl+alt+Return")
        self.expect(text=TEXT, editable=True, status="Nothing was replaced: GTK cannot hold a NUL")

    def test_escape_takes_back_a_long_replace(self):
        text = "😀\r\n" + "a a a a a a a a a a\r\n" * 5000
        self.start(text)
        self.fill("a", "bb")
        press("ctrl+alt+Return")
        self.expect(editable=False)
        press("Escape")
        self.expect(text=text, editable=True, status="Cancelled", selection=[3, 4])
        press("Escape")
        press("ctrl+shift+z")
        press("ctrl+End")
        press("x")
        self.expect(text=text + "x")

    def test_it_is_as_short_as_the_guide_says(self):
        self.assertLess(Path(skipfind.__file__).with_name("gtk.py").read_text().count("\n"), 200)
