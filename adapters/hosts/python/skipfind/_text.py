"""Text as the library reads it, and the way between its offsets and those of `str`.

The library is given UTF-16, in which a lone surrogate is one unit, as it is one item of a `str`.
So the two kinds of offset differ only by the astral characters that come before.
"""

import ctypes
import re
import struct
import sys
from abc import ABC, abstractmethod
from array import array
from bisect import bisect_left
from collections.abc import Iterable
from ctypes import byref
from functools import cached_property
from weakref import WeakValueDictionary

from . import _abi

Range = tuple[int, int]

_CODEC = "utf-16-le" if sys.byteorder == "little" else "utf-16-be"
_ASTRAL = re.compile("[\U00010000-\U0010ffff]")


def require_str(text: object) -> None:
    if not isinstance(text, str):
        raise TypeError(f"expected a str, not {type(text).__name__}")


def span_of(text: str) -> _abi.Span:
    require_str(text)
    units = text.encode(_CODEC, "surrogatepass")
    return _abi.Span(units, len(units) // 2)


def read_bytes(address: int | None, size: int) -> bytes:
    return (ctypes.c_char * size).from_address(address).raw if address else b""


def decode(address: int | None, length: int) -> str:
    return read_bytes(address, 2 * length).decode(_CODEC, "surrogatepass")


def str_of(span: _abi.Span) -> str:
    return decode(span.address, span.length)


class Text(ABC):
    """What can be searched. Offsets are those of `str`, unless they are called units."""

    _version = 0  # Changes with each edit.

    @abstractmethod
    def __len__(self) -> int:
        ...

    @abstractmethod
    def _describe(self) -> _abi.Text:
        ...

    @abstractmethod
    def _to_units(self, offset: int) -> int:
        ...

    @abstractmethod
    def _from_units(self, units: int) -> int:
        ...

    def _unit_range(self, start: int, end: int) -> _abi.Range:
        if not 0 <= start <= end <= len(self):
            raise _abi.Error(f"{start} to {end} is not a range of a text of length {len(self)}.")
        return _abi.Range(self._to_units(start), self._to_units(end))

    def _unit_ranges(self, ranges: Iterable[Range]) -> "ctypes.Array[_abi.Range]":
        converted = [self._unit_range(start, end) for start, end in ranges]
        return (_abi.Range * len(converted))(*converted)

    def _range(self, units: _abi.Range) -> Range:
        return self._from_units(units.start), self._from_units(units.end)

    def _ranges_at(self, address: int | None, count: int) -> list[Range]:
        convert = self._from_units
        pairs = struct.iter_unpack("QQ", read_bytes(address, count * ctypes.sizeof(_abi.Range)))
        return [(convert(start), convert(end)) for start, end in pairs]


class _Encoded:
    def __init__(self, string: str) -> None:
        self.string = string
        self.span = span_of(string)
        self.has_astral: bool = self.span.length != len(string)

    @cached_property
    def astral_offsets(self) -> "array[int]":
        return array("q", (found.start() for found in _ASTRAL.finditer(self.string)))

    @cached_property
    def astral_units(self) -> "array[int]":
        return array("q", (offset + index for index, offset in enumerate(self.astral_offsets)))


# By the string's id. While a match is alive, the next search of its string encodes nothing, so a
# loop of searches from `pos` takes linear time.
_in_use: "WeakValueDictionary[int, _Encoded]" = WeakValueDictionary()


class FixedText(Text):
    """A string, or its start."""

    def __init__(self, string: str, length: int = sys.maxsize) -> None:
        self._encoded = _in_use.get(id(string)) or _Encoded(string)
        _in_use[id(string)] = self._encoded
        self._length = min(max(length, 0), len(string))
        self._span = _abi.Span(self._encoded.span.address, self._to_units(self._length))
        self._text = _abi.Text()
        _abi.flat_text(byref(self._span), _abi.UTF16, byref(self._text))

    def __len__(self) -> int:
        return self._length

    def _describe(self) -> _abi.Text:
        return self._text

    def _to_units(self, offset: int) -> int:
        encoded = self._encoded
        if offset == len(encoded.string):
            return int(encoded.span.length)
        if offset == 0 or not encoded.has_astral:
            return offset
        return offset + bisect_left(encoded.astral_offsets, offset)

    def _from_units(self, units: int) -> int:
        encoded = self._encoded
        return units - bisect_left(encoded.astral_units, units) if encoded.has_astral else units
