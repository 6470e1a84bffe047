"""The list of matches in Geany: of one document, of all that are open, and of a folder."""

import os
import signal
import subprocess
import sys
from pathlib import Path

from driver import GeanyCase, main, xdotool

COMMAND = Path(sys.argv[1]).parents[2] / "bin/skipfind"
RESPONSE_OK = -5
RESPONSE_CANCEL = -6


def contents(folder):
    return {path.relative_to(folder): path.read_bytes()
            for path in folder.rglob("*") if path.is_file()}


class ListTest(GeanyCase):
    def expect_rows(self, *rows):
        self.expect(list="\n".join(rows))

    def prepare_in_folder(self, needle, replacement, *keys):
        self.prepare(needle, replacement, *keys)
        xdotool("key", "ctrl+shift+f")

    def save_all(self):
        xdotool("key", "ctrl+shift+s")
        self.expect(unsaved=0)

    def test_lists_old_and_new_text_and_leaves_unticked_rows_by_keys_alone(self):
        self.start("x cat\n  <b>cat</b>\ncat\n", width=360, theme="Adwaita:dark")
        width = self.expect()["width"]
        self.prepare("cat", "&<i>")
        self.expect(preview="\u200e→ &<i>")
        xdotool("key", "alt+a")
        self.expect_rows("☑ 1:3 x cat→&<i>", "☑ 2:6 <b>cat→&<i></b>", "☑ 3:1 cat→&<i>")
        xdotool("key", "Down")
        self.expect(selection=[11, 14], width=width)
        xdotool("key", "space", "ctrl+alt+Return")
        self.expect(text="x &<i>\n  <b>cat</b>\n&<i>\n")

    def test_goes_to_a_clicked_row_ticks_it_and_copies_one_a_line(self):
        self.start("x cat\nCat\nCAT\n")
        self.find("cat")
        xdotool("key", "F3", "alt+a")
        self.expect_rows("☑ 1:3 x cat", "☑ 2:1 Cat", "☑ 3:1 CAT")
        x, y = self.expect(status="2 of 3")["first_row"]
        xdotool("mousemove", "--window", self.window, x + 200, y, "click", 1)
        self.expect(status="1 of 3")
        xdotool("mousemove", "--window", self.window, x + 4, y, "click", 1)
        self.expect_rows("☐ 1:3 x cat", "☑ 2:1 Cat", "☑ 3:1 CAT")
        self.menu("Copy matches")
        self.expect(status="Copied 2 matches")
        xdotool("key", "F2", "ctrl+a", "ctrl+v")
        self.wait_for(lambda state: state["text"].split("\n")[:2] == ["Cat", "CAT"])

    def test_reaches_the_last_of_ten_million_rows(self):
        self.start("a a a a a a a a a a a a a a a a a a a a\n" * 500_000)
        xdotool("key", "ctrl+f")
        self.expect(status="10,000,000 matches")
        xdotool("key", "alt+a")
        self.wait_for(lambda state: state["list"].startswith("☑ 1:1 "))
        xdotool("key", "End")
        self.wait_for(lambda state: "☑ 500000:39 " in state["list"]
                      and state["status"] == "10,000,000 of 10,000,000")

    def test_searches_and_replaces_in_all_open_documents(self):
        self.start("a cat\n", "dog\n", "cat cat\n")
        self.prepare("cat", "cow")
        self.expect(preview="\u200e→ cow")
        self.menu("In all documents", "Find all")
        self.expect_rows("☑ 1 0.txt", "☑ 1:3 a cat→cow",
                         "☑ 2 2.txt", "☑ 1:1 cat→cow cat", "☑ 1:5 cat cat→cow")
        xdotool("key", "Home", "Down")
        self.expect(text="a cat\n", selection=[2, 5], focus="GtkDrawingArea")
        xdotool("key", "ctrl+alt+Return")
        self.expect(status="Replaced 3 matches", text="a cow\n", unsaved=2)

    def test_a_rename_in_a_folder_gives_what_the_command_writes(self):
        files = {"crlf.txt": "page_size\r\nx\r\n", "deep/bom.txt": "\ufeffé page_size\n",
                 'odd "na\\me" é.txt': "page_size page_size\n", "none.txt": "x\n",
                 os.fsdecode(b"\xff.txt"): "page_size\n", ".git/config": "page_size\n",
                 "wide.txt": "\ufeffé page_size\n".encode("utf-16-be"),
                 "late-nul.txt": "page_size" + "\n" * 100_000 + "\0"}
        # Geany's own complaints about a name that is not UTF-8.
        self.excused = ("g_utf8_validate", "g_string_insert_len")
        self.start("page_size\n", files=files)
        twin = self.tree.with_name("twin")
        subprocess.run(["cp", "-r", self.tree, twin], check=True)
        subprocess.run([COMMAND, "-r", "-E", "--write", r"--replace=row\n$1", r"page_(\w+)", twin],
                       capture_output=True)
        before = contents(self.tree)
        self.prepare_in_folder(r"page_(\w+)", r"row\n$1", "alt+r")
        xdotool("key", "ctrl+alt+Return")  # Before the folder has been searched.
        self.expect(status="Replaced 7 matches", tabs=6, unsaved=6, text="row\nsize\n")
        self.assertEqual(contents(self.tree), before)
        self.save_all()
        self.assertEqual(contents(self.tree), contents(twin))

    def test_takes_unsaved_text_and_searches_a_changed_file_afresh(self):
        self.start("\n", files={"a.txt": "cat dog\n", "b.txt": "cat\n"})
        (self.tree / "b.txt").chmod(0o444)
        xdotool("type", "cat")
        self.prepare_in_folder("cat", "cow")
        self.expect_rows("☑ 1 0.txt", "☑ 1:1 cat→cow", "☑ 1 a.txt", "☑ 1:1 cat→cow dog",
                         "☑ 1 b.txt", "☑ 1:1 cat→cow")
        (self.tree / "a.txt").write_text("dog cat\n")
        xdotool("key", "ctrl+alt+Return")
        self.expect(status="Replaced 2 matches, and left 1 that would change a read-only document")
        xdotool("key", "F2", "ctrl+Next")
        self.expect(text="dog cow\n")
        xdotool("key", "ctrl+z")
        self.expect(text="dog cat\n", unsaved=1)

    def test_knows_the_code_of_a_projects_files_that_are_not_open(self):
        files = {"a.py": "x = 'x'  # x\n", "b.sql": "'x'\n", "c.txt": "x\n", "d.rst": "x\n",
                 "a.md": "x\n```c\nx; // x\n```\n"}
        self.start("x\n", suffix="c", project="ide/a.geany", files={
            "ide/a.geany": "[project]\nname=a\nbase_path=../sources/\n",
            **{f"sources/{name}": text for name, text in files.items()}})
        self.prepare_in_folder("x", "y")
        self.expect(folder=str((self.tree / "sources").resolve()), progress="Done. 5 files",
                    status="1 of 1. 9 matches in 5 documents")
        self.menu("In code only")
        self.expect_rows("☑ 1 a.md", "☑ 3:1 x→y; // x", "☑ 1 a.py", "☑ 1:1 x→y = 'x'  # x")
        xdotool("key", "Tab", "Tab", "End")
        self.expect(text="x = 'x'  # x\n", selection=[0, 1], tabs=2)
        xdotool("key", "ctrl+alt+Return")
        self.expect(status="Replaced 2 matches. Left 7 in comments and strings", unsaved=2)

    def test_a_closed_tab_loses_its_scope_and_keeps_its_ticks(self):
        self.start("x\n", "cat\ncat\ncat\n")
        xdotool("key", "shift+Down", "shift+Down")
        self.prepare("cat", "cow")
        self.expect(scope=[[0, 8]])
        xdotool("key", "ctrl+shift+f")
        self.expect_rows("☑ 2 1.txt", "☑ 1:1 cat→cow", "☑ 2:1 cat→cow")
        xdotool("key", "Tab", "Tab", "End", "space")
        self.expect_rows("☑ 2 1.txt", "☑ 1:1 cat→cow", "☐ 2:1 cat→cow")
        xdotool("key", "ctrl+Prior")
        self.expect(text="x\n")
        self.tell("close", 1)
        self.expect_rows("☑ 3 1.txt", "☑ 1:1 cat→cow", "☐ 2:1 cat→cow", "☑ 3:1 cat→cow")
        xdotool("key", "ctrl+alt+Return")
        self.expect(status="Replaced 2 matches. Left 1 unticked")

    def test_a_row_stays_unticked_when_its_tab_closes_or_the_folder_is_searched_again(self):
        self.start("\n", files={"a.txt": "cat\n", "b.txt": "cat\n"})
        self.prepare_in_folder("cat", "cow")
        self.expect_rows("☑ 1 a.txt", "☑ 1:1 cat→cow", "☑ 1 b.txt", "☑ 1:1 cat→cow")
        xdotool("key", "Tab", "Tab", "End")
        self.expect(text="cat\n", selection=[0, 3], tabs=2)
        xdotool("key", "space")
        self.expect_rows("☑ 1 a.txt", "☑ 1:1 cat→cow", "☑ 1 b.txt", "☐ 1:1 cat→cow")
        xdotool("key", "ctrl+w")
        self.expect(tabs=1)
        xdotool("key", "ctrl+shift+f", "alt+w", "ctrl+alt+Return")
        self.expect(status="Replaced 1 match. Left 1 unticked", unsaved=1)

    def test_asks_before_opening_many_files(self):
        self.start("\n", files={f"{index}.log": "cat\n" for index in range(21)})
        self.prepare_in_folder("cat", "cow")
        self.expect(status="21 matches in 21 documents", progress="Done. 21 files")
        for response, status, tabs in [(RESPONSE_CANCEL, "Cancelled", 1),
                                       (RESPONSE_OK, "Replaced 21 matches", 22)]:
            self.focus()
            xdotool("key", "ctrl+alt+Return")
            self.expect(dialogs=1, tabs=1)
            self.tell("answer", response)
            self.expect(status=status, tabs=tabs, dialogs=0)

    def test_leaves_a_document_outside_the_folder_alone(self):
        self.start("cat\n", files={"empty/a.txt": "dog\n"})
        self.prepare_in_folder("cat", "cow")
        xdotool("key", "Tab", "Tab", "Tab", "Tab", "End", "type", "/empty")
        xdotool("key", "Return")
        self.expect(progress="Done.", list="")
        xdotool("key", "ctrl+alt+Return")
        self.settled()  # An Escape that came sooner would cancel the replace.
        xdotool("key", "Escape")
        self.expect(open=0, text="cat\n")
        xdotool("key", "ctrl+h", "ctrl+alt+Return")
        self.expect(text="cow\n", progress="")

    def test_a_search_that_is_stopped_or_dies_cancels_a_replace_that_waits_for_it(self):
        slow = ("a" * 14 + "!b\n") * 20_000
        self.start("!\n", files={f"{index}.log": slow for index in range(30)})
        self.prepare_in_folder(r"(a+)+\1b|!", "", "alt+r")
        self.wait_for(lambda state: state["progress"].startswith("Searching…"))
        xdotool("key", "ctrl+alt+Return", "Escape")
        self.wait_for(lambda state: state["progress"].startswith("Stopped."))
        self.expect(status="Cancelled", open=1, unsaved=0)

        xdotool("key", "ctrl+shift+f", "ctrl+alt+Return")
        children = Path(f"/proc/{self.geany.pid}/task/{self.geany.pid}/children")
        self.wait_for(lambda _: children.read_text())
        os.kill(int(children.read_text()), signal.SIGKILL)
        self.wait_for(lambda state: state["progress"].startswith("Failed."))
        self.expect(status="Cancelled", unsaved=0)


if __name__ == "__main__":
    main()
