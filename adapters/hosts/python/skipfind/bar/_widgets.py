"""What a bar's widgets are made from: its options, controls, colours and reminder of syntax."""

from collections.abc import Callable, Iterator
from itertools import count, takewhile
from types import MappingProxyType
from typing import Any, NamedTuple

from .._query import Flag
from . import _calls
from ._names import Control, Layer


class OptionInfo(NamedTuple):
    label: str  # For a button. Empty if it belongs in a menu.
    description: str
    group: str  # The title of its part of the menu, or empty.
    keys: str
    mac_keys: str


class ControlInfo(NamedTuple):
    label: str
    description: str
    keys: str
    mac_keys: str


class Reminder(NamedTuple):
    syntax: str
    meaning: str
    is_for_replacement: bool


def _table(at: Callable[[int], Any]) -> Iterator[Any]:
    return (entry.contents for entry in takewhile(bool, map(at, count())))


def _words(entry: Any, names: tuple[str, ...]) -> Iterator[str]:
    return ((getattr(entry, name) or b"").decode() for name in names)


# By number, in a menu's order.
OPTIONS: "MappingProxyType[int, OptionInfo]" = MappingProxyType(
    {row.number: OptionInfo(*_words(row, OptionInfo._fields)) for row in _table(_calls.option_at)}
)

CONTROLS: "MappingProxyType[Control, ControlInfo]" = MappingProxyType(
    {
        Control(row.number): ControlInfo(*_words(row, ControlInfo._fields))
        for row in _table(_calls.control_at)
    }
)


def reminders(query_flags: Flag) -> list[Reminder]:
    """The lines of the reminder, in the dialect of the state's `query_flags`."""
    return [
        Reminder(line.syntax.decode(), line.meaning.decode(), bool(line.is_for_replacement))
        for line in _table(lambda index: _calls.reminder_at(query_flags, index))
    ]


def colour(layer: Layer, term: int = 0) -> tuple[float, ...]:
    """Red, green, blue and alpha, each from 0 to 1."""
    return tuple(part / 255 for part in _calls.colour(layer, term).to_bytes(4, "big"))
