"""Find and Replace for GtkSourceView 4. To try it in an editor: python3 -m skipfind.editor FILE"""

from collections.abc import Callable
from typing import Any

import gi  # type: ignore[import]

from skipfind import Bar, Cause, Document
from skipfind.bar import CONTROLS, OPTIONS, Control, DocumentFlag, Effect, Key, Kind, Layer
from skipfind.bar import Modifier, Place, StateFlag, colour

gi.require_versions({"Gdk": "3.0", "Gtk": "3.0"})
from gi.repository import Gdk, GLib, Gtk  # type: ignore[import]  # noqa: E402

MASKS = {Modifier.SHIFT: 1, Modifier.CONTROL: 4, Modifier.ALT: 8}  # As in Gdk.ModifierType.
FIND_ROW = [Control.NEEDLE_FIELD, Control.PREVIOUS, Control.NEXT]
REPLACE_ROW = [Control.REPLACEMENT_FIELD, Control.REPLACE, Control.REPLACE_ALL]


class FindBar:
    """For a view that is already in a scrolled window. Its `widget` shows at Ctrl+F or Ctrl+H."""

    def __init__(self, view: Any) -> None:
        self.view, self.buffer = view, view.get_buffer()
        self.bar = Bar()
        self.document = Document(self.buffer.get_slice(*self.buffer.get_bounds(), True))
        self.cause = Cause.EDIT
        self.idle = 0
        self.obeying = self.composing = self.replacing = self.changed = False
        self.tags = [self.buffer.create_tag(background_rgba=Gdk.RGBA(*colour(n))) for n in Layer]
        self.tags[Layer.CURRENT].props.foreground = "black"
        self.make_widgets()
        self.follow_the_editor()

    def follow_the_editor(self) -> None:
        self.buffer.connect("insert-text", lambda _, at, s, n: self.edited(at, at, s.encode()[:n]))
        self.buffer.connect("delete-range", lambda _, start, end: self.edited(start, end, b""))
        for signal in "insert-pixbuf", "insert-child-anchor":  # Each takes up one offset.
            self.buffer.connect(signal, lambda _, at, what: self.edited(at, at, "\ufffc".encode()))
        for signal, cause in ("undo", Cause.UNDO), ("redo", Cause.REDO):
            self.buffer.connect(signal, lambda _, cause: setattr(self, "cause", cause), cause)
            self.buffer.connect_after(signal, lambda _: setattr(self, "cause", Cause.EDIT))
        for signal in "changed", "mark-set":
            self.buffer.connect(signal, self.wake)
        for signal in "changed", "value-changed":
            self.view.get_vadjustment().connect(signal, self.wake)
        for source in self.view, *self.fields:
            source.connect("preedit-changed", lambda _, s: setattr(self, "composing", bool(s)))
        for source in self.view, self.widget, *self.fields:
            self.listen(source, "key-press-event", self.pressed)

    def make_widgets(self) -> None:
        self.widget = Gtk.Grid(row_spacing=4, column_spacing=4, margin=4)
        self.rows, self.fields, self.toggles = [Gtk.Box(spacing=4) for _ in range(3)], [], {}
        for place, row, (field, *buttons) in zip(Place, self.rows, (FIND_ROW, REPLACE_ROW)):
            self.fields.append(entry := Gtk.Entry(placeholder_text=CONTROLS[field].label))
            self.listen(entry, "changed", lambda e, p=place: self.bar.set_text(p, e.props.text))
            self.widget.attach(entry, 0, place, 1, 1)
            self.widget.attach(row, 1, place, 1, 1)
            for control in buttons:
                row.add(button := Gtk.Button(label=CONTROLS[control].label, focus_on_click=False))
                self.listen(button, "clicked", lambda _, c=control: self.bar.press(c))
        menu, self.status = Gtk.Menu(), Gtk.Label(wrap=True, hexpand=True, xalign=0)
        for option, (label, description, _, keys, _) in OPTIONS.items():
            kind, parent = (Gtk.ToggleButton, self.rows[2]) if label else (Gtk.CheckMenuItem, menu)
            parent.add(item := kind(label=label or description, tooltip_text=keys, visible=True))
            self.listen(item, "toggled", lambda i, o=option: self.bar.set_option(o, i.get_active()))
            self.toggles[option] = item
        self.rows[2].add(Gtk.MenuButton(popup=menu, tooltip_text=CONTROLS[Control.MENU].label))
        self.rows[2].add(self.status)
        self.widget.attach(self.rows[2], 0, 2, 2, 1)
        self.widget.set_focus_chain(self.fields + self.rows)  # Tab goes from field to field.
        self.widget.show_all()
        self.widget.set_properties(no_show_all=True, visible=False)

    def listen(self, source: Any, signal: str, action: Callable[..., object]) -> None:
        # What an effect does to a widget is not the user's doing.
        source.connect(signal, lambda *args: self.obeying or self.run(action, *args))

    def run(self, action: Callable[..., object], *args: object) -> object:
        self.tell()
        result = action(*args)
        self.obeying = True
        try:
            for effect in self.bar.effects():
                self.carry_out(effect)
        finally:
            self.obeying = False
        self.wake()
        return result

    def wake(self, *_: object) -> None:
        # After drawing, but before the view lays out the rest of a long file.
        self.idle = self.idle or GLib.idle_add(self.work, priority=Gdk.PRIORITY_REDRAW + 1)

    def work(self) -> bool:
        if not self.run(self.bar.work):
            self.idle = 0
        return self.idle != 0

    def edited(self, start: Any, end: Any, text: bytes) -> None:
        self.document.edit(start.get_offset(), end.get_offset(), text.decode(), self.cause)

    def selection(self) -> list[int]:
        marks = self.buffer.get_insert(), self.buffer.get_selection_bound()
        return [self.buffer.get_iter_at_mark(mark).get_offset() for mark in marks]

    def tell(self) -> None:
        document, second_line = self.document, self.buffer.get_iter_at_line(1).get_offset()
        document.line_end = "\r\n" if document[second_line - 2 : second_line] == "\r\n" else "\n"
        editable = self.view.props.editable or self.replacing
        document.flags = DocumentFlag(0) if editable else DocumentFlag.READ_ONLY
        self.bar.set_document(document)
        self.bar.selected([(min(self.selection()), max(self.selection()))])
        area = self.view.get_visible_rect()
        top, bottom = (self.view.get_line_at_y(y)[0] for y in (area.y, area.y + area.height))
        bottom.forward_line()
        self.bar.viewed([(top.get_offset(), bottom.get_offset())])

    def pressed(self, source: Any, event: Any) -> bool:
        name = str(Gdk.keyval_name(event.keyval)).removeprefix("KP_").replace("Return", "Enter")
        letter = chr(Gdk.keyval_to_unicode(event.keyval))
        if not letter.isascii():  # On a layout of another script, take the key's Latin letter.
            keymap = Gdk.Keymap.get_for_display(source.get_display())
            keyvals = keymap.get_entries_for_keycode(event.hardware_keycode).keyvals
            letter = next((chr(keyval) for keyval in keyvals if 0 < keyval < 128), letter)
        key = Key.__members__.get(name.upper(), letter)
        modifiers = Modifier(sum(bit for bit, mask in MASKS.items() if event.state & mask))
        places = {self.view: Place.EDITOR, **dict(zip(self.fields, Place))}
        return not self.composing and self.bar.key(
            places.get(source, Place.BUTTONS), key, modifiers
        )

    def carry_out(self, effect: Effect) -> None:
        at = self.buffer.get_iter_at_offset
        match effect.kind:
            case Kind.SHOW_TEXT:
                self.fields[effect.place].set_text(effect.text)
                self.fields[effect.place].emit("move-cursor", Gtk.MovementStep.BUFFER_ENDS, 1, True)
            case Kind.SHOW_OPTIONS | Kind.SHOW_STATUS | Kind.SHOW_PANELS:
                state = self.bar.state
                self.widget.set_visible(StateFlag.IS_OPEN in state.flags)
                for part in self.fields[1], self.rows[1]:
                    part.set_visible(StateFlag.REPLACE_ROW in state.flags)
                self.status.set_text(state.text)
                for option, item in self.toggles.items():
                    item.props.active, item.props.sensitive = state.options[option]
            case Kind.FOCUS:
                dict(zip(Place, self.fields)).get(effect.place, self.view).grab_focus()
            case Kind.DRAW if effect.layer != Layer.SCROLL_BAR:
                self.buffer.remove_tag(self.tags[effect.layer], *self.buffer.get_bounds())
                for start, end in effect.ranges:
                    self.buffer.apply_tag(self.tags[effect.layer], at(start), at(end))
            case Kind.SELECT:
                self.buffer.select_range(*map(at, reversed(effect.ranges[0])))
                self.view.scroll_to_mark(self.buffer.get_insert(), 0.1, False, 0, 0)
                self.tell()
                self.bar.done()
            case Kind.UNDO_DOCUMENT | Kind.REDO_DOCUMENT:
                self.view.emit("undo" if effect.kind == Kind.UNDO_DOCUMENT else "redo")
            case Kind.BEGIN_CHANGES:
                self.buffer.begin_user_action()
                self.view.props.editable = False
                self.replacing, self.changed = True, False
                self.old_selection = self.selection()
            case Kind.APPLY if any("\0" in change.text for change in effect.changes):
                self.end_changes(lambda: self.bar.refused("GTK cannot hold a NUL"), undo=True)
            case Kind.APPLY:
                for change in reversed(effect.changes):
                    self.buffer.delete(where := at(change.start), at(change.end))
                    self.buffer.insert(where, change.text)
                self.changed = True
            case Kind.COMMIT:
                self.end_changes(self.bar.applied, undo=False)
            case Kind.ROLL_BACK:
                self.end_changes(self.bar.done, undo=True)
            case _ if effect.needs_answer:
                self.bar.refused("this editor cannot do that")

    def end_changes(self, answer: Callable[[], None], undo: bool) -> None:
        self.buffer.end_user_action()
        self.replacing, self.view.props.editable = False, True
        if undo and self.changed:
            self.buffer.undo()
            # Redo would bring back half a replace, so a step that changes nothing takes its place.
            self.buffer.begin_user_action()
            self.buffer.insert(where := self.buffer.get_start_iter(), "  ")
            self.buffer.delete(self.buffer.get_start_iter(), where)
            self.buffer.end_user_action()
            self.buffer.undo()
            self.buffer.select_range(*map(self.buffer.get_iter_at_offset, self.old_selection))
        self.tell()
        answer()
