"""The held text: a copy of a document, which tells its finders and bars of each edit."""

import ctypes
import re
from ctypes import byref
from enum import IntEnum
from itertools import count
from typing import Protocol
from weakref import WeakSet

from . import _abi
from ._text import Text, decode, span_of

_ids = count(1)
_SURROGATE = re.compile("[\ud800-\udfff]")
_SURROGATE_PAIR = re.compile("[\ud800-\udbff][\udc00-\udfff]")


class Cause(IntEnum):
    """Why an edit was made. A bar's scope comes back with undo and redo."""

    EDIT = 0
    UNDO = 1 << 1
    REDO = 1 << 4


class Listener(Protocol):
    """Its offsets are units."""

    def _edited(self, buffer: "Buffer", edit: _abi.Edit, cause: Cause) -> None:
        ...

    def _moved(self, buffer: "Buffer", source: _abi.Range, target: int) -> None:
        ...

    def _reloaded(self, buffer: "Buffer") -> None:
        ...


class Buffer(Text):
    """A text that takes edits in logarithmic time. `len`, `str` and slices work as on a `str`."""

    def __init__(self, text: str = "") -> None:
        self._handle = _abi.Handle(_abi.buffer_create, _abi.buffer_destroy, _abi.UTF16)
        self._listeners: WeakSet[Listener] = WeakSet()
        self._length = self._units = 0
        self._may_have_surrogates = False
        self._id = next(_ids)  # What a bar knows it by.
        self.edit(0, 0, text)

    def __len__(self) -> int:
        return self._length

    def __str__(self) -> str:
        return self[:]

    def __getitem__(self, index: int | slice) -> str:
        if not isinstance(index, slice):
            offset = range(len(self))[index]
            return self[offset : offset + 1]
        start, end, step = index.indices(len(self))
        if step != 1:
            return str(self)[index]
        units = self._unit_range(start, max(start, end))
        room = (ctypes.c_uint16 * (units.end - units.start))()
        _abi.buffer_read(self._handle, units, room)
        return decode(ctypes.addressof(room), len(room))

    def edit(self, start: int, end: int, text: str = "", cause: Cause = Cause.EDIT) -> None:
        """Puts `text` in the place of `self[start:end]`."""
        cause = Cause(cause)
        edit = self._splice(start, end, text)
        for listener in self._listeners:
            listener._edited(self, edit, cause)

    def move(self, start: int, end: int, to: int) -> None:
        """Moves `self[start:end]` to the offset `to`, all three as they are before the move."""
        source, target = self._unit_range(start, end), self._unit_range(to, to).start
        if start < to < end:
            raise _abi.Error("A text cannot be moved into itself.")
        if start == end or to in (start, end):
            return
        # A move swaps two neighbouring parts. As one splice, it is made whole or not at all.
        first, middle, last = (to, start, end) if to < start else (start, end, to)
        self._splice(first, last, self[middle:last] + self[first:middle])
        for listener in self._listeners:
            listener._moved(self, source, target)

    def reload(self, text: str) -> None:
        """Takes a whole new text. Any scope is gone."""
        self._splice(0, len(self), text)
        for listener in self._listeners:
            listener._reloaded(self)

    def line_at(self, offset: int) -> int:
        """The line that holds this offset, from 0. A line starts after each LF."""
        return self._convert(self._unit_range(offset, offset).start, _abi.UNITS, _abi.LINES)

    def line_start(self, line: int) -> int:
        if not 0 <= line <= self.line_at(len(self)):
            raise _abi.Error(f"The text has no line {line}.")
        return self._convert(line, _abi.LINES, _abi.CODE_POINTS)

    def _splice(self, start: int, end: int, text: str) -> _abi.Edit:
        old, new = self._unit_range(start, end), span_of(text)
        if self._may_have_surrogates or _SURROGATE.search(text):
            self._may_have_surrogates = True
            # The library would count the two as one, and every offset after them would be wrong.
            if _SURROGATE_PAIR.search(self[max(start - 1, 0) : start] + text + self[end : end + 1]):
                raise _abi.Error("A held text cannot have a high surrogate just before a low one.")
        edit = _abi.Edit(old.start, old.end - old.start, new.length)
        _abi.buffer_edit(self._handle, edit.offset, edit.removed, new)
        self._length += len(text) - (end - start)
        self._units += edit.inserted - edit.removed
        self._version += 1
        return edit

    def _convert(self, position: int, source: int, target: int) -> int:
        converted = ctypes.c_uint64()
        _abi.buffer_convert(self._handle, position, source, target, byref(converted))
        return converted.value

    def _describe(self) -> _abi.Text:
        text = _abi.Text()
        _abi.buffer_text(self._handle, byref(text))
        return text

    def _to_units(self, offset: int) -> int:
        if self._units == self._length:
            return offset
        return self._convert(offset, _abi.CODE_POINTS, _abi.UNITS)

    def _from_units(self, units: int) -> int:
        # An effect may be taken after an edit has shortened the text.
        units = min(units, self._units)
        if self._units == self._length:
            return units
        return self._convert(units, _abi.UNITS, _abi.CODE_POINTS)
