"""The finder: one search of one text, in slices of time, which follows the text's edits."""

import ctypes
import struct
from collections.abc import Callable, Iterable, Iterator
from ctypes import byref
from typing import Any, NamedTuple

from . import _abi
from ._buffer import Buffer, Cause
from ._query import Query
from ._text import FixedText, Range, Text, decode, read_bytes

# With no budget the library still comes back this often, so that Ctrl+C is heard.
_SLICE_US = 50_000
_BATCH_SIZE = 1024
_BACKWARD, _WRAP, _ANY_OCCURRENCE, _SKIP_EMPTY = 1, 2, 4, 8
NO_RANGE = (-1, -1)


class Progress(NamedTuple):
    matches: int  # So far.
    done: bool


class Hit(NamedTuple):
    start: int
    end: int
    number: int | None  # Its place among the matches, from 0, once that is known.
    wrapped: bool


class Change(NamedTuple):
    start: int
    end: int
    text: str
    groups: tuple[Range, ...]  # From group 1. One that took no part is (-1, -1).


def _slice_us(budget: float | None) -> int:
    return _SLICE_US if budget is None else _abi.microseconds(budget)


def _finish(call: Callable[[int], Any], budget: float | None) -> int:
    while (status := call(_slice_us(budget))) == _abi.PENDING:
        if budget is not None:
            raise TimeoutError("The budget is spent. Call again to go on.")
    return int(status)


class Finder:
    """Searches a Buffer or a `str`. One thread at a time uses it.

    A `budget` is in seconds. A call that runs out of it keeps its work, and goes on when it is
    repeated. skipfind.h has the rules of each call.
    """

    def __init__(self, text: Text | str, pattern: Query | None = None) -> None:
        self._text = text if isinstance(text, Text) else FixedText(text)
        self._handle = _abi.Handle(_abi.finder_create, _abi.finder_destroy)
        self._version = 0  # Changes with the pattern and the scope.
        if isinstance(text, Buffer):
            text._listeners.add(self)
        self.set_pattern(pattern)

    def set_pattern(self, pattern: Query | None) -> None:
        _abi.finder_set_pattern(self._handle, None if pattern is None else pattern._handle)
        self._pattern = pattern
        self._version += 1

    def set_scope(self, ranges: Iterable[Range]) -> None:
        """Limits the search to sorted ranges that do not overlap. With none, all is searched."""
        units = self._text._unit_ranges(ranges)
        _abi.finder_set_scope(self._handle, units, len(units))
        self._version += 1

    def count(self, budget: float | None = None) -> Progress:
        text, progress = byref(self._text._describe()), _abi.Progress()
        while True:
            status = _abi.finder_count(self._handle, text, _slice_us(budget), byref(progress))
            if status == _abi.OK or budget is not None:
                return Progress(progress.matches, status == _abi.OK)

    def next(
        self,
        offset: int = 0,
        *,
        backward: bool = False,
        wrap: bool = False,
        any_occurrence: bool = False,
        skip_empty: bool = False,
        budget: float | None = None,
    ) -> Hit | None:
        """The nearest match from `offset`. Out of budget, it raises TimeoutError."""
        how = _BACKWARD * bool(backward) | _WRAP * bool(wrap)
        how |= _ANY_OCCURRENCE * bool(any_occurrence) | _SKIP_EMPTY * bool(skip_empty)
        text, hit = byref(self._text._describe()), _abi.Hit()
        start = self._text._unit_range(offset, offset).start
        status = _finish(
            lambda us: _abi.finder_next(self._handle, text, start, how, us, byref(hit)), budget
        )
        if status == _abi.NOT_FOUND:
            return None
        number = None if hit.index == _abi.UINT64_MAX else hit.index
        return Hit(*self._text._range(hit.match), number, bool(hit.wrapped))

    def visible(self, start: int, end: int, budget: float | None = None) -> list[Range]:
        """The matches that touch this view. Out of budget, it raises TimeoutError."""
        text, view = byref(self._text._describe()), byref(self._text._unit_range(start, end))
        room, count = (_abi.Range * _BATCH_SIZE)(), ctypes.c_size_t()

        def call(us: int) -> Any:
            return _abi.finder_visible(self._handle, text, view, us, room, len(room), byref(count))

        _finish(call, budget)
        if count.value > len(room):
            room = (_abi.Range * count.value)()
            _finish(call, None)
        return self._text._ranges_at(ctypes.addressof(room), count.value)

    def matches(
        self, start: int = 0, end: int | None = None, budget: float | None = None
    ) -> Iterator[list[Range]]:
        """The matches that start from `start` and before `end`, in batches, which may be empty."""
        room, count = (_abi.Range * _BATCH_SIZE)(), ctypes.c_size_t()
        for _ in self._batches(
            start,
            end,
            lambda text, starts: _abi.finder_list(
                self._handle, text, starts, _slice_us(budget), room, len(room), byref(count)
            ),
        ):
            yield self._text._ranges_at(ctypes.addressof(room), count.value)

    def changes(
        self,
        replacement: str | None,
        start: int = 0,
        end: int | None = None,
        budget: float | None = None,
        *,
        template: bool | None = None,
        keep_case: bool = False,
        line_end: str = "",
    ) -> Iterator[list[Change]]:
        """As `matches`, with groups and, unless `replacement` is None, the new text.

        Nothing is changed. Gather them all, and then make the edits, the last first.
        """
        described = None
        if replacement is not None and self._pattern is not None:
            described = self._pattern._replacement(replacement, template, keep_case, line_end)
        batch, count = ctypes.c_void_p(), ctypes.c_size_t()
        for _ in self._batches(
            start,
            end,
            lambda text, starts: _abi.finder_changes(
                self._handle,
                text,
                None if described is None else byref(described),
                starts,
                _slice_us(budget),
                byref(batch),
                byref(count),
            ),
        ):
            if described is not None:
                described.numbered += count.value
            yield self._changes_at(batch.value, count.value)

    def _batches(
        self, start: int, end: int | None, call: Callable[[object, object], Any]
    ) -> Iterator[None]:
        """Yields after each call, until the last batch has come."""
        to_the_end = end is None or end > len(self._text)
        starts = self._text._unit_range(start, start if end is None or to_the_end else end)
        if to_the_end:
            starts.end = _abi.UINT64_MAX
        versions, status = (self._version, self._text._version), _abi.PENDING
        while status == _abi.PENDING:
            status = call(byref(self._text._describe()), byref(starts))
            yield
            if status == _abi.PENDING and versions != (self._version, self._text._version):
                raise _abi.Error("The text or the search changed midway.", _abi.Status.STALE)

    def _changes_at(self, address: int | None, count: int) -> list[Change]:
        convert = self._text._from_units
        batch = read_bytes(address, count * struct.calcsize(_abi.CHANGE_FORMAT))
        return [
            Change(convert(start), convert(end), decode(text, length), self._groups_at(*groups))
            for start, end, text, length, *groups in struct.iter_unpack(_abi.CHANGE_FORMAT, batch)
        ]

    def _groups_at(self, address: int, count: int) -> tuple[Range, ...]:
        if count == 0:
            return ()
        convert = self._text._from_units
        pairs = struct.iter_unpack("QQ", read_bytes(address, count * ctypes.sizeof(_abi.Range)))
        return tuple(
            NO_RANGE if start == _abi.UINT64_MAX else (convert(start), convert(end))
            for start, end in pairs
        )

    def _edited(self, buffer: Buffer, edit: _abi.Edit, cause: Cause) -> None:
        _abi.finder_edited(self._handle, byref(edit), 1)

    def _moved(self, buffer: Buffer, source: _abi.Range, target: int) -> None:
        length = source.end - source.start
        arrival = target if target < source.start else target - length
        edits = (_abi.Edit * 2)(_abi.Edit(source.start, length, 0), _abi.Edit(arrival, 0, length))
        _abi.finder_edited(self._handle, edits, len(edits))

    def _reloaded(self, buffer: Buffer) -> None:
        _abi.finder_reset(self._handle)
        self.set_scope([])
