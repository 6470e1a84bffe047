"""A small editor in which to try skipfind.gtk: Ctrl+F finds, Ctrl+H replaces and Ctrl+S saves."""

import argparse
from typing import Any

import gi  # type: ignore[import]

from skipfind.gtk import FindBar

gi.require_version("GtkSource", "4")
from gi.repository import Gdk, Gio, GLib, Gtk, GtkSource  # type: ignore[import]  # noqa: E402


def edit(path: str) -> None:
    file = Gio.File.new_for_path(path)
    text = file.load_contents()[1].decode()
    if "\0" in text:
        raise ValueError("GTK cannot hold a NUL")
    view = GtkSource.View(monospace=True, expand=True)
    buffer = view.get_buffer()
    buffer.begin_not_undoable_action()
    buffer.set_text(text)
    buffer.end_not_undoable_action()
    buffer.place_cursor(buffer.get_start_iter())

    column = Gtk.Box(orientation="vertical")
    column.add(Gtk.ScrolledWindow(child=view))
    bar = FindBar(view)
    column.add(bar.widget)
    window = Gtk.Window(title=path, default_width=900, default_height=600, child=column)

    def save(*_: object) -> None:
        if bar.replacing:
            return
        try:
            file.replace_contents(buffer.props.text.encode(), None, False, 0, None)
            window.set_title(path)
        except GLib.Error as error:
            window.set_title(f"Not saved: {error.message}")

    def type_line_end(_: object, event: Any) -> bool:
        if event.keyval not in (Gdk.KEY_Return, Gdk.KEY_KP_Enter) or bar.composing:
            return False
        buffer.delete_selection(True, view.props.editable)
        view.emit("insert-at-cursor", bar.document.line_end)
        view.scroll_mark_onscreen(buffer.get_insert())
        return True

    view.connect("key-press-event", type_line_end)
    window.add_accel_group(keys := Gtk.AccelGroup())
    keys.connect(*Gtk.accelerator_parse("<Control>s"), 0, save)
    window.connect("destroy", Gtk.main_quit)
    window.show_all()
    Gtk.main()


if __name__ == "__main__":
    parser = argparse.ArgumentParser("python3 -m skipfind.editor", description=__doc__)
    parser.add_argument("file", help="a text file in UTF-8")
    try:
        edit(parser.parse_args().file)
    except (GLib.Error, ValueError) as error:
        parser.error(f"cannot edit that file: {error}")
