"""skipfind.h and buffer.h, as ctypes needs them. Each struct has the name of C's, without skf_."""

import ctypes
from collections.abc import Callable
from ctypes import Structure, byref, c_char_p, c_int32, c_size_t, c_uint32, c_uint64, c_void_p
from enum import IntEnum
from pathlib import Path
from typing import Any

library = ctypes.CDLL(str(Path(__file__).with_name("libskipfind.so")))

OK, NOT_FOUND, PENDING = 0, 1, 2
UTF16 = 0
UNITS, CODE_POINTS, LINES = 1, 2, 3
UINT64_MAX = 2**64 - 1


class Status(IntEnum):
    """The kinds of error."""

    ARGUMENT = -1
    UNSUPPORTED = -2
    LIMIT = -3
    MEMORY = -4
    READ = -5
    STALE = -6
    BUSY = -7
    INTERNAL = -8
    SYNTAX = -9
    TOO_COSTLY = -10


class Error(Exception):
    """A mistake, or a search that was refused.

    If part of a needle or a template is at fault, it is `pattern[pos:end]`. Otherwise these three
    are None.
    """

    __module__ = "skipfind"  # For tracebacks.

    def __init__(
        self,
        msg: str,
        status: Status = Status.ARGUMENT,
        pattern: str | None = None,
        pos: int | None = None,
        end: int | None = None,
    ) -> None:
        super().__init__(msg if pos is None else f"{msg} (at position {pos})")
        self.msg, self.status, self.pattern, self.pos, self.end = msg, status, pattern, pos, end


def fields(kind: Any, names: str) -> list[tuple[str, Any]]:
    return [(name, kind) for name in names.split()]


class Sized(Structure):
    """A struct that starts with its own size."""

    _fields_ = fields(c_uint32, "size")

    def __init__(self, **members: object) -> None:
        super().__init__(size=ctypes.sizeof(self), **members)


class Span(Structure):
    # As a c_char_p, `data` keeps the bytes that it is given alive. Reading it would stop at a NUL.
    _fields_ = [("data", c_char_p), ("length", c_size_t)]

    @property
    def address(self) -> int | None:
        return c_void_p.from_buffer(self).value


class Range(Structure):
    _fields_ = fields(c_uint64, "start end")


class Edit(Structure):
    _fields_ = fields(c_uint64, "offset removed inserted")


class Text(Sized):
    _fields_ = (
        fields(c_uint32, "encoding") + fields(c_uint64, "length") + fields(c_void_p, "host read")
    )


class Query(Sized):
    _fields_ = fields(c_uint32, "flags encoding algorithm") + fields(Span, "needle word_characters")


class Problem(Sized):
    _fields_ = [("reserved", c_uint32), ("where", Range), ("message", ctypes.c_char * 256)]


class Hit(Sized):
    _fields_ = [("wrapped", c_uint32), ("match", Range), ("index", c_uint64)]


class Progress(Sized):
    _fields_ = fields(c_uint32, "reserved") + fields(c_uint64, "matches units_left")


class Replacement(Sized):
    _fields_ = (
        fields(c_uint32, "flags encoding reserved")
        + fields(Span, "text line_end")
        + fields(c_uint64, "numbered")
    )


class Info(Sized):
    _fields_ = fields(c_uint32, "reserved") + fields(c_char_p, "version unicode_version")


# skf_change, for the struct module, which reads a batch far sooner than ctypes does.
CHANGE_FORMAT = "QQPNPN"


class Handle(c_void_p):
    """Owns what `create` makes, and gives it to `destroy` once nothing refers to it."""

    def __init__(self, create: Any, destroy: Callable[["Handle"], None], *arguments: Any) -> None:
        self._destroy = destroy
        create(*arguments, byref(self))

    def __del__(self) -> None:
        self._destroy(self)


def declare(name: str, *arguments: Any, gives: Any) -> Any:
    function = library["skf_" + name]
    function.argtypes, function.restype = arguments, gives
    return function


def _raise_if_error(status: int, *_: object) -> int:
    if status < 0:
        raise Error(status_message(status).decode(), Status(status))
    return status


def declare_checked(name: str, *arguments: Any) -> Any:
    """A function that gives a status, and raises Error in the place of a negative one."""
    function = declare(name, *arguments, gives=c_int32)
    function.errcheck = _raise_if_error
    return function


Address = c_void_p
status_message = declare("status_message", c_int32, gives=c_char_p)
get_info = declare("get_info", gives=ctypes.POINTER(Info))
flat_text = declare_checked("flat_text", Address, c_uint32, Address)

pattern_create = declare_checked("pattern_create", Address, Address)
pattern_release = declare("pattern_release", Address, gives=None)
pattern_group = declare_checked("pattern_group", Address, c_uint32, Address)
query_check = declare("query_check", Address, Address, gives=c_int32)
query_hint = declare_checked("query_hint", Address, Address)
replacement_check = declare("replacement_check", Address, Address, Address, gives=c_int32)
match_term = declare_checked("match_term", Address, Address, Address, Address)

finder_create = declare_checked("finder_create", Address)
finder_destroy = declare("finder_destroy", Address, gives=None)
finder_set_pattern = declare_checked("finder_set_pattern", Address, Address)
finder_set_scope = declare_checked("finder_set_scope", Address, Address, c_size_t)
finder_edited = declare_checked("finder_edited", Address, Address, c_size_t)
finder_reset = declare_checked("finder_reset", Address)
finder_count = declare_checked("finder_count", Address, Address, c_uint32, Address)
finder_next = declare_checked(
    "finder_next", Address, Address, c_uint64, c_uint32, c_uint32, Address
)
finder_visible = declare_checked(
    "finder_visible", Address, Address, Address, c_uint32, Address, c_size_t, Address
)
finder_list = declare_checked(
    "finder_list", Address, Address, Address, c_uint32, Address, c_size_t, Address
)
finder_changes = declare_checked(
    "finder_changes", Address, Address, Address, Address, c_uint32, Address, Address
)

buffer_create = declare_checked("buffer_create", c_uint32, Address)
buffer_destroy = declare("buffer_destroy", Address, gives=None)
buffer_edit = declare_checked("buffer_edit", Address, c_uint64, c_uint64, Span)
buffer_text = declare_checked("buffer_text", Address, Address)
buffer_read = declare_checked("buffer_read", Address, Range, Address)
buffer_convert = declare_checked("buffer_convert", Address, c_uint64, c_uint32, c_uint32, Address)


def microseconds(budget: float) -> int:
    """A budget in seconds, as C takes it. There 0 would mean no bound."""
    return int(min(max(budget * 1e6, 1), 2**32 - 1))
