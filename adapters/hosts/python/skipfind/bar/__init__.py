"""A whole find bar, apart from its widgets. bar.h is the specification, and the names are its own.

`skipfind.gtk` is a host for GtkSourceView, and the model for others.
"""

from ._bar import Bar
from ._document import Document
from ._names import (
    Control,
    DocumentFlag,
    EffectFlag,
    Key,
    Kind,
    Layer,
    Modifier,
    Option,
    Place,
    RowFlag,
    Says,
    StateFlag,
    Tag,
)
from ._values import Change, Copy, Effect, Message, Row, State, Toggle
from ._widgets import CONTROLS, OPTIONS, ControlInfo, OptionInfo, Reminder, colour, reminders

__all__ = [
    "Bar",
    "CONTROLS",
    "Change",
    "Control",
    "ControlInfo",
    "Copy",
    "Document",
    "DocumentFlag",
    "Effect",
    "EffectFlag",
    "Key",
    "Kind",
    "Layer",
    "Message",
    "Modifier",
    "OPTIONS",
    "Option",
    "OptionInfo",
    "Place",
    "Reminder",
    "Row",
    "RowFlag",
    "Says",
    "State",
    "StateFlag",
    "Tag",
    "Toggle",
    "colour",
    "reminders",
]
