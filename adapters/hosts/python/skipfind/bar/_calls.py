"""bar.h, as ctypes needs it. Each struct and function has the name of C's, without skf_bar_."""

from ctypes import POINTER, Structure, c_char_p, c_int32, c_size_t, c_uint32, c_uint64, c_void_p
from typing import Any

from .._abi import Address, Error, Range, Sized, Span, Status, declare, declare_checked, fields

FROM_CODE, LINES_AS_NEEDLE, REST_UNCHANGED = 1 << 0, 1 << 2, 1 << 3


class Option(Sized):
    _fields_ = [
        *fields(c_uint32, "number flag flag_when_off initially_on letter"),
        *fields(c_char_p, "key label description group keys mac_keys"),
    ]


class Control(Sized):
    _fields_ = fields(c_uint32, "number") + fields(c_char_p, "label description keys mac_keys")


class Reminder(Sized):
    _fields_ = fields(c_uint32, "is_for_replacement") + fields(c_char_p, "syntax meaning")


class Document(Sized):
    _fields_ = [
        ("flags", c_uint32),
        ("id", c_uint64),
        *fields(Span, "name line_end word_characters"),
        *fields(c_uint64, "most_selections most_new_units"),
        ("language", c_char_p),
    ]


class Row(Structure):
    _fields_ = [
        *fields(c_uint64, "index document"),
        *fields(c_uint32, "flags term"),
        ("match", Range),
        *fields(c_uint64, "line column matches"),
        *fields(Span, "before match_text after new_text"),
    ]


class Copy(Structure):
    _fields_ = [("source", Range), ("at", c_uint64)]


class Change(Structure):
    _fields_ = [
        ("range", Range),
        ("text", Span),
        ("copies", POINTER(Copy)),
        ("copy_count", c_size_t),
    ]


class Effect(Sized):
    _fields_ = [
        *fields(c_uint32, "kind flags needs_answer place layer"),
        *fields(c_uint64, "document offset total"),
        ("text", Span),
        ("ranges", c_void_p),
        ("terms", POINTER(c_uint32)),
        ("changes", POINTER(Change)),
        ("rows", POINTER(Row)),
        ("count", c_size_t),
    ]


class Message(Structure):
    _fields_ = [
        *fields(c_uint32, "code reserved"),
        ("numbers", c_uint64 * 2),
        ("phrase", c_char_p),
        ("arguments", c_char_p * 3),
    ]


class Toggle(Structure):
    _fields_ = fields(c_uint32, "on in_use")


class State(Sized):
    _fields_ = [
        *fields(c_uint32, "flags query_flags option_count"),
        *fields(c_uint64, "row_count current_row"),
        *fields(Message, "status aside"),
        ("text", c_char_p),
        ("options", POINTER(Toggle)),
        *fields(Span, "needle preview"),
        ("scope", c_void_p),
        ("scope_count", c_size_t),
    ]


def _raise_if_error(status: int, _: object, arguments: tuple[Any, ...]) -> int:
    if status < 0:
        raise Error(explain(arguments[0]).decode(), Status(status))
    return status


def _method(name: str, *arguments: Any) -> Any:
    """A function that takes a bar first, and raises Error with the bar's own explanation."""
    function = declare("bar_" + name, Address, *arguments, gives=c_int32)
    function.errcheck = _raise_if_error
    return function


create = declare_checked("bar_create", c_uint32, Address)
destroy = declare("bar_destroy", Address, gives=None)
explain = declare("bar_explain", Address, gives=c_char_p)
save = _method("save", Address)
restore = _method("restore", c_char_p, c_size_t)
get_state = declare("bar_get_state", Address, gives=POINTER(State))

option_at = declare("bar_option_at", c_size_t, gives=POINTER(Option))
control_at = declare("bar_control_at", c_size_t, gives=POINTER(Control))
reminder_at = declare("bar_reminder_at", c_uint32, c_size_t, gives=POINTER(Reminder))
colour = declare("bar_colour", c_uint32, c_uint32, gives=c_uint32)

set_document = _method("set_document", Address)
offer_documents = _method("offer_documents", Address, c_size_t)
forget = _method("forget", c_uint64)
reloaded = _method("reloaded", c_uint64)
edited = _method("edited", c_uint64, Address, c_size_t, c_uint32)
moved = _method("moved", c_uint64, Range, c_uint64)
syntax_changed = _method("syntax_changed", c_uint64)
selected = _method("selected", Address, c_size_t, c_size_t)
viewed = _method("viewed", Address, c_size_t)
set_scope = _method("set_scope", Address, c_size_t)

key = _method("key", c_uint32, c_uint32, c_uint32)
press = _method("press", c_uint32)
set_text = _method("set_text", c_uint32, Span, c_uint32)
set_option = _method("set_option", c_uint32, c_uint32, c_uint32)

open = _method("open", c_uint32)
close = _method("close")
take_selection = _method("take_selection", c_uint32)
older = _method("older", c_uint32)
newer = _method("newer", c_uint32)
next = _method("next")
previous = _method("previous")
replace = _method("replace")
replace_all = _method("replace_all")
select_all = _method("select_all")
mark_all = _method("mark_all")
copy_matches = _method("copy_matches")
copy_lines = _method("copy_lines")
search_anyway = _method("search_anyway")
accept_near_miss = _method("accept_near_miss")
cancel = _method("cancel")

viewed_rows = _method("viewed_rows", c_uint64, c_size_t)
go_to_row = _method("go_to_row", c_uint64)
tick_row = _method("tick_row", c_uint64, c_uint32)

work = _method("work", Address, c_uint32)
take = _method("take", Address)
later = _method("later")
done = _method("done")
applied = _method("applied", Address, c_size_t, Span)
refused = _method("refused", Span)
again = _method("again")
syntax = _method("syntax", Range, Address, Address, c_size_t, c_uint32)
lend = _method("lend", Address, c_uint32)
