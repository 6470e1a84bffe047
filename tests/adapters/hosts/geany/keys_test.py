"""Whose key is whose in Geany: keys_test.py PLUGIN PROBE, under X."""

import subprocess

from driver import GeanyCase, main, xdotool


class KeysTest(GeanyCase):
    def use_layout(self, layout):
        subprocess.run(["setxkbmap", layout], check=True)
        self.addCleanup(subprocess.run, ["setxkbmap", "us"], check=True)

    def test_editing_keys_belong_to_the_field(self):
        self.start("\n")
        xdotool("type", "typed ")
        self.find("ty")
        self.expect(status="1 of 1, wrapped")
        xdotool("key", "ctrl+z")
        self.expect(needle="t", text="typed \n")
        xdotool("key", "ctrl+i", "ctrl+d", "ctrl+k", "ctrl+y")
        self.expect(needle="ty", text="typed \n")
        xdotool("key", "F2", "ctrl+i")
        self.expect(text="\ttyped \n")

    def test_the_terminal_keeps_its_keys(self):
        self.start("cat\n", terminal=True)
        self.find("cat")
        self.expect(status="1 of 1")
        self.tell("focus", "terminal")
        xdotool("key", "ctrl+f", "F3", "Escape")
        self.expect(terminal_keys=3, focus="VteTerminal", open=1, status="1 of 1")

    def test_an_input_method_keeps_enter_and_escape_while_it_composes(self):
        self.start("x é é\n")
        # xdotool maps a key that the layout lacks only for a moment, which a busy Geany misses.
        self.use_layout("us(intl)")
        xdotool("key", "ctrl+f", "BackSpace", "ctrl+shift+u", "e", "9", "Return")
        self.expect(needle="é", status="1 of 2")
        xdotool("key", "ctrl+shift+u", "e", "Escape", "space")
        self.expect(needle="é ", open=1)
        xdotool("key", "F2", "End", "dead_acute", "Escape", "z")
        self.wait_for(lambda state: state["text"].endswith("z\n") and state["open"])

    def test_keys_work_on_a_greek_layout(self):
        self.start("cat Cat\n")
        self.use_layout("gr,us")
        xdotool("key", "ctrl+Greek_phi")
        self.expect(open=1, dialogs=0, status="2 matches")
        xdotool("key", "alt+Greek_psi")
        self.expect(status="1 of 1")

    def test_ctrl_g_goes_on_with_the_bars_needle(self):
        self.start("x cat cat cat\n")
        self.find("cat")
        xdotool("key", "Escape", "ctrl+g", "ctrl+g")
        self.expect(selection=[10, 13])
        xdotool("key", "ctrl+shift+g")
        self.expect(selection=[6, 9])

    def test_the_search_menu_shows_a_key_only_beside_what_it_runs(self):
        self.start("\n")
        xdotool("key", "alt+s")
        shown = self.wait_for(lambda state: state["menu_keys"])["menu_keys"].split(";")
        self.assertLessEqual({"Find in the Bar", "Replace in the Bar", "Find Next"}, set(shown))
        self.assertFalse({"Find...", "Replace...", "Find in Files..."} & set(shown))

    def test_a_toggle_leaves_the_needle_selected(self):
        self.start("Cat cat\n")
        self.find("cat")
        xdotool("key", "ctrl+a")
        self.expect(needle_selected=1, status="1 of 2")
        self.click("Case")
        self.expect(needle_selected=1, status="1 of 1")


if __name__ == "__main__":
    main()
