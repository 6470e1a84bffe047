"""Runs Geany with the plugin and the probe, presses its keys and reads its state."""

import json
import os
import re
import shutil
import subprocess
import sys
import tempfile
import time
import unittest
from pathlib import Path

PLUGINS = sys.argv[1:3]
GEANY = os.environ.get("GEANY_PROGRAM", "geany")
SCI_GOTOPOS = 2025
PATIENCE = float(os.environ.get("SKIPFIND_PATIENCE", 90))  # In seconds, for each wait.


def xdotool(*arguments):
    command = ["xdotool", *map(str, arguments)]
    return subprocess.check_output(command, text=True, timeout=60).split()


class GeanyCase(unittest.TestCase):
    excused = ()

    def start(self, *texts, settings="", width=1000, terminal=False, split=False,
              saved="", suffix="txt", files=(), theme="Adwaita", project=None):
        """Opens the texts. `files` are more, by name, that stay closed, or a project's."""
        folder = Path(self.enterContext(tempfile.TemporaryDirectory()))
        self.saved = folder / "plugins/skipfind/bar.conf"
        self.saved.parent.mkdir(parents=True)
        self.saved.write_text(saved)
        active = [shutil.copy(path, folder / "plugins") for path in PLUGINS]
        if split:
            active.append(os.environ["GEANY_PLUGINS"] + "/splitwindow.so")
        (folder / "geany.conf").write_text(
            f"[plugins]\nload_plugins=true\nactive_plugins={';'.join(active)};"
            f"\n[VTE]\nload_vte={str(terminal).lower()}\nshell=/bin/cat -v"
            "\n[geany]\nauto_complete_symbols=false\nsidebar_visible=false\n"
            "show_keep_edit_history_on_reload_msg=false\n"
            f"geometry=0;0;{width};600;0;\n{settings}\n"
        )
        (folder / "keybindings.conf").write_text(
            "[Bindings]\nedit_movelineup=<Alt>Page_Up\nedit_movelinedown=<Alt>Page_Down\n")
        self.tree = folder / "tree"
        opened = {f"{index}.{suffix}": text for index, text in enumerate(texts)}
        for name, text in {**opened, **dict(files)}.items():
            (self.tree / name).parent.mkdir(parents=True, exist_ok=True)
            (self.tree / name).write_bytes(text if isinstance(text, bytes) else text.encode())
        self.report = folder / "report.json"
        self.log = self.enterContext(open(folder / "log", "w+"))
        self.geany = subprocess.Popen(
            [GEANY, "--new-instance", "-c", folder,
             *(self.tree / name for name in [project, *opened] if name)],
            env={**os.environ, "SKIPFIND_PROBE": str(self.report), "GTK_THEME": theme,
                 "ASAN_OPTIONS": "detect_leaks=0",  # GTK frees little at its end.
                 "LC_ALL": "C.UTF-8", "NO_AT_BRIDGE": "1"},
            stdout=self.log, stderr=self.log,
        )
        self.addCleanup(self.stop)
        self.expect(loaded=1, length=len(texts[-1].encode()))
        self.window = xdotool("search", "--sync", "--onlyvisible",
                              "--name", rf"\.{suffix}.*Geany")[0]
        self.focus()

    def focus(self):
        xdotool("windowfocus", "--sync", self.window)

    def stop(self):
        alive = self.geany.poll() in (None, 0)
        self.geany.kill()
        self.geany.wait()
        self.log.seek(0)
        self.assertTrue(alive, self.log.read())
        self.log.seek(0)
        self.assertEqual([line for line in self.log if re.search("CRITICAL|GObject-WARNING", line)
                          and not any(known in line for known in self.excused)], [])

    def wait_for(self, condition, wanted=""):
        state = {}
        deadline = time.monotonic() + PATIENCE
        while time.monotonic() < deadline:
            if self.report.exists():
                state = json.loads(self.report.read_text(encoding="utf-8"))
                if condition(state):
                    return state
            time.sleep(0.01)
        self.fail(f"wanted {wanted}, and Geany shows {state!s:.2000}")

    def expect(self, **wanted):
        return self.wait_for(
            lambda state: all(state.get(key) == value
                              for key, value in wanted.items()), wanted)

    def settled(self):
        """The state, once all keys so far have been dealt with."""
        count = self.expect()["syncs"]
        xdotool("key", "F10")
        return self.wait_for(lambda state: state["syncs"] > count)

    def find(self, needle):
        xdotool("key", "ctrl+f", "type", "--", needle)

    def prepare(self, needle, replacement, *keys):
        """Leaves the focus in the replacement."""
        xdotool("key", "ctrl+h", *keys, "type", "--", needle + "\t" + replacement)

    def click(self, toggle):
        x, y = self.expect(open=1)[toggle]
        xdotool("mousemove", "--window", self.window, x, y, "click", 1)

    def point_at(self, offset):
        """Puts the caret there, and gives its place in the window."""
        self.tell("send", SCI_GOTOPOS, offset, 0)
        return self.expect(selection=[offset, offset])["caret"]

    def menu(self, *labels):
        """Activates the menu items with these labels, wherever they are."""
        for label in labels:
            self.tell("menu", label)

    def tell(self, *words):
        """Has the probe carry out a command."""
        command = self.report.with_suffix(".command")
        draft = self.report.with_suffix(".draft")
        draft.write_text(" ".join(map(str, words)), encoding="utf-8")
        draft.rename(command)
        self.wait_for(lambda state: not command.exists(), "the command done")

    def screen(self):
        """The colour of each pixel of the window, by rows."""
        path = self.report.with_suffix(".ppm")
        self.tell("screenshot", path)
        size, _, pixels = path.read_bytes().split(b"\n", 3)[1:]
        row = int(size.split()[0]) * 3
        return [[tuple(pixels[at:at + 3]) for at in range(start, start + row, 3)]
                for start in range(0, len(pixels), row)]


def main():
    unittest.main(module="__main__", argv=sys.argv[:1] + sys.argv[3:])
