"""gtk_probe.py FILE REPORT: runs skipfind.editor, and keeps writing what it shows."""

import json
import sys
from pathlib import Path

sys.path.append("/usr/lib/python3/dist-packages")  # For GTK's bindings.
from skipfind import editor, gtk  # noqa: E402


class Watched(gtk.FindBar):
    def __init__(self, view):
        super().__init__(view)
        gtk.GLib.timeout_add(20, self.report)

    def tagged(self, layer):
        tag, at = self.tags[layer], self.buffer.get_start_iter()
        edges = [0] if at.has_tag(tag) else []
        while at.forward_to_tag_toggle(tag):
            edges.append(at.get_offset())
        return edges

    def report(self):
        draft = Path(sys.argv[2] + ".draft")
        draft.write_text(
            json.dumps(
                {
                    "text": self.buffer.props.text,
                    "mirrored": self.buffer.props.text == str(self.document),
                    "selection": [
                        bound.get_offset() for bound in self.buffer.get_selection_bounds()
                    ],
                    "matches": self.tagged(gtk.Layer.MATCHES),
                    "scope": self.tagged(gtk.Layer.SCOPE),
                    "fields": [field.props.text for field in self.fields],
                    "rows": sum(field.is_visible() for field in self.fields),
                    "status": self.status.get_text(),
                    "editable": self.view.props.editable,
                    "in_editor": self.view.has_focus(),
                }
            )
        )
        draft.rename(sys.argv[2])
        return True


editor.FindBar = Watched
editor.edit(sys.argv[1])
