"""What a bar gives: effects and its state. They are copies, with the offsets of `str`."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

from .._abi import UINT64_MAX
from .._query import Flag
from .._text import FixedText, Range, str_of
from . import _calls
from ._document import Document
from ._names import EffectFlag, Kind, Layer, Place, RowFlag, Says, StateFlag


class Copy(NamedTuple):
    """Text that a group carries from the document to the offset `at` of the new text."""

    start: int
    end: int
    at: int


@dataclass(slots=True)
class Change:
    start: int
    end: int
    text: str
    copies: list[Copy]
    # For `Bar.applied`, by when the text has changed and `start` and `end` cannot be converted.
    _units: Range = field(repr=False, compare=False)


class Row(NamedTuple):
    number: int
    document: Document
    flags: RowFlag
    term: int
    match: Range
    line: int
    column: int
    matches: int
    before: str
    match_text: str
    after: str
    new_text: str


class Effect(NamedTuple):
    """bar.h says which members each kind fills."""

    kind: Kind
    flags: EffectFlag
    needs_answer: bool
    document: Document | None
    place: Place
    layer: Layer
    offset: int
    total: int
    text: str
    ranges: list[Range]
    terms: list[int]  # One for each range.
    changes: list[Change]
    rows: list[Row]


class Message(NamedTuple):
    code: Says
    numbers: tuple[int, ...]
    phrase: str
    arguments: tuple[str, ...]


class Toggle(NamedTuple):
    on: bool
    in_use: bool


class State(NamedTuple):
    flags: StateFlag
    query_flags: Flag
    text: str
    status: Message
    aside: Message
    options: tuple[Toggle, ...]  # By number.
    needle: str
    preview: str
    scope: list[Range]
    row_count: int
    current_row: int | None


def _read_change(change: _calls.Change, document: Document) -> Change:
    text, where, copies = str_of(change.text), change.range, []
    if change.copy_count:
        new = FixedText(text)
        for copy in change.copies[: change.copy_count]:
            copies.append(Copy(*document._range(copy.source), new._from_units(copy.at)))
    return Change(*document._range(where), text, copies, (where.start, where.end))


def _read_row(row: _calls.Row, document: Document) -> Row:
    return Row(
        row.index,
        document,
        RowFlag(row.flags),
        row.term,
        document._range(row.match),
        row.line,
        row.column,
        row.matches,
        *map(str_of, (row.before, row.match_text, row.after, row.new_text)),
    )


def read_effect(effect: _calls.Effect, documents: Mapping[int, Document]) -> Effect:
    document, count = documents.get(effect.document), effect.count
    text = Document() if document is None else document
    ranges = text._ranges_at(effect.ranges, count)
    changes = effect.changes[:count] if effect.changes else []
    rows = effect.rows[:count] if effect.rows else []
    return Effect(
        Kind(effect.kind),
        EffectFlag(effect.flags),
        bool(effect.needs_answer),
        document,
        Place(effect.place),
        Layer(effect.layer),
        text._from_units(effect.offset),
        effect.total,
        str_of(effect.text),
        ranges,
        effect.terms[:count] if effect.terms else [0] * len(ranges),
        [_read_change(change, text) for change in changes],
        [_read_row(row, documents[row.document]) for row in rows if row.document in documents],
    )


def _read_message(message: _calls.Message) -> Message:
    arguments = tuple(argument.decode(errors="replace") for argument in message.arguments)
    phrase = message.phrase.decode(errors="replace")
    return Message(Says(message.code), tuple(message.numbers), phrase, arguments)


def read_state(state: _calls.State, document: Document | None) -> State:
    options = state.options[: state.option_count]
    return State(
        StateFlag(state.flags),
        Flag(state.query_flags),
        state.text.decode(errors="replace"),
        _read_message(state.status),
        _read_message(state.aside),
        tuple(Toggle(bool(option.on), bool(option.in_use)) for option in options),
        str_of(state.needle),
        str_of(state.preview),
        [] if document is None else document._ranges_at(state.scope, state.scope_count),
        state.row_count,
        None if state.current_row == UINT64_MAX else state.current_row,
    )
