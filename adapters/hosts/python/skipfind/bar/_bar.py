"""The bar. Each method is the call of its name in bar.h; a bool is False for SKF_NOT_FOUND."""

import ctypes
from collections.abc import Iterable, Iterator
from ctypes import byref

from .. import _abi
from .._buffer import Buffer, Cause
from .._text import Range, span_of
from . import _calls
from ._document import Document
from ._names import Control, Key, Kind, Modifier, Place, StateFlag, Tag
from ._values import Change, Effect, State, read_effect, read_state

_BUDGET = 0.004


class Bar:
    """Tell it what happens, call `work` when idle, and after either carry out its `effects`.

    Edits need no call, since a Document reports its own. One thread at a time uses a bar.
    """

    def __init__(self) -> None:
        self._handle = _abi.Handle(_calls.create, _calls.destroy, _abi.UTF16)
        self._documents: dict[int, Document] = {}
        self._document: Document | None = None
        self._asked_about: Document | None = None
        self._budget_us = _abi.microseconds(_BUDGET)

    def save(self) -> str:
        saved = ctypes.c_char_p()
        _calls.save(self._handle, byref(saved))
        return (saved.value or b"").decode()

    def restore(self, saved: str) -> None:
        encoded = saved.encode()
        _calls.restore(self._handle, encoded, len(encoded))

    @property
    def state(self) -> State:
        state = _calls.get_state(self._handle)
        if not state:
            raise MemoryError
        return read_state(state.contents, self._document)

    # Documents. The bar keeps each that it has been given, until `forget`.

    def set_document(self, document: Document | None) -> None:
        _calls.set_document(self._handle, None if document is None else byref(document._for_bar()))
        self._document = document
        if document is not None:
            self._follow(document)

    def offer_documents(self, documents: Iterable[Document]) -> None:
        documents = list(documents)
        described = (_calls.Document * len(documents))(*(each._for_bar() for each in documents))
        _calls.offer_documents(self._handle, described, len(described))
        for document in documents:
            self._follow(document)

    def forget(self, document: Document) -> None:
        _calls.forget(self._handle, document._id)
        self._documents.pop(document._id, None)
        document._listeners.discard(self)
        if document is self._document:
            self.set_document(None)

    def syntax_changed(self, document: Document) -> None:
        _calls.syntax_changed(self._handle, document._id)

    def selected(self, ranges: Iterable[Range], main_index: int = 0) -> None:
        units = self._in_document(ranges)
        _calls.selected(self._handle, units, len(units), main_index)

    def viewed(self, ranges: Iterable[Range]) -> None:
        units = self._in_document(ranges)
        _calls.viewed(self._handle, units, len(units))

    def set_scope(self, ranges: Iterable[Range]) -> None:
        units = self._in_document(ranges)
        _calls.set_scope(self._handle, units, len(units))

    # What the user does.

    def key(self, focus: Place, key: Key | str, modifiers: Modifier = Modifier(0)) -> bool:
        """Whether the bar has taken the key."""
        code = ord(key) if isinstance(key, str) else key
        return bool(_calls.key(self._handle, focus, code, modifiers) == _abi.OK)

    def press(self, control: Control) -> None:
        _calls.press(self._handle, control)

    def set_text(self, field: Place, text: str, *, from_code: bool = False) -> None:
        _calls.set_text(self._handle, field, span_of(text), _calls.FROM_CODE if from_code else 0)

    def set_option(self, option: int, on: bool, *, from_code: bool = False) -> None:
        _calls.set_option(self._handle, option, bool(on), _calls.FROM_CODE if from_code else 0)

    # Commands.

    def open(self, panels: StateFlag = StateFlag(0)) -> None:
        _calls.open(self._handle, panels)

    def close(self) -> None:
        _calls.close(self._handle)

    def take_selection(self, *, lines_as_needle: bool = False) -> None:
        _calls.take_selection(self._handle, _calls.LINES_AS_NEEDLE if lines_as_needle else 0)

    def older(self, field: Place) -> None:
        _calls.older(self._handle, field)

    def newer(self, field: Place) -> None:
        _calls.newer(self._handle, field)

    def next(self) -> None:
        _calls.next(self._handle)

    def previous(self) -> None:
        _calls.previous(self._handle)

    def replace(self) -> None:
        _calls.replace(self._handle)

    def replace_all(self) -> None:
        _calls.replace_all(self._handle)

    def select_all(self) -> None:
        _calls.select_all(self._handle)

    def mark_all(self) -> None:
        _calls.mark_all(self._handle)

    def copy_matches(self) -> None:
        _calls.copy_matches(self._handle)

    def copy_lines(self) -> None:
        _calls.copy_lines(self._handle)

    def search_anyway(self) -> bool:
        return bool(_calls.search_anyway(self._handle) == _abi.OK)

    def accept_near_miss(self) -> bool:
        return bool(_calls.accept_near_miss(self._handle) == _abi.OK)

    def cancel(self) -> bool:
        return bool(_calls.cancel(self._handle) == _abi.OK)

    # The list of matches.

    def viewed_rows(self, first: int, count: int) -> None:
        _calls.viewed_rows(self._handle, first, count)

    def go_to_row(self, index: int) -> bool:
        return bool(_calls.go_to_row(self._handle, index) == _abi.OK)

    def tick_row(self, index: int, ticked: bool) -> bool:
        return bool(_calls.tick_row(self._handle, index, bool(ticked)) == _abi.OK)

    # Work and effects.

    def work(self, budget: float = _BUDGET) -> bool:
        """Works for about that many seconds. True if there is more to do after the effects."""
        self._budget_us = _abi.microseconds(budget)
        text = None if self._document is None else byref(self._document._describe())
        return bool(_calls.work(self._handle, text, self._budget_us) == _abi.PENDING)

    def effects(self) -> Iterator[Effect]:
        """Those that are waiting. Answer each that `needs_answer` before taking the next.

        ASK_TEXT never comes, since every document holds its text.
        """
        while _calls.take(self._handle, byref(taken := _calls.Effect())) == _abi.OK:
            if taken.kind == Kind.ASK_TEXT:
                text = self._documents[taken.document]._describe()
                _calls.lend(self._handle, byref(text), self._budget_us)
                continue
            effect = read_effect(taken, self._documents)
            if effect.kind == Kind.ASK_SYNTAX:
                self._asked_about = effect.document
            yield effect

    # Answers.

    def later(self) -> None:
        _calls.later(self._handle)

    def done(self) -> None:
        _calls.done(self._handle)

    def applied(self, left: Iterable[Change] = (), reason: str = "") -> None:
        """The changes were made, but for those that were `left`."""
        ranges = [_abi.Range(*change._units) for change in left]
        units = (_abi.Range * len(ranges))(*ranges)
        _calls.applied(self._handle, units, len(units), span_of(reason))

    def refused(self, reason: str = "") -> None:
        _calls.refused(self._handle, span_of(reason))

    def again(self) -> None:
        _calls.again(self._handle)

    def syntax(
        self, covered: Range, found: Iterable[tuple[int, int, Tag]], *, rest_unchanged: bool = False
    ) -> None:
        """`found` has the start, end and tag of each comment and string in `covered`."""
        if self._asked_about is None:
            raise _abi.Error("The bar has not asked for any syntax.")
        found = list(found)
        whole = self._asked_about._unit_range(*covered)
        units = self._asked_about._unit_ranges((start, end) for start, end, _ in found)
        tags = (ctypes.c_uint32 * len(found))(*(tag for _, _, tag in found))
        flags = _calls.REST_UNCHANGED if rest_unchanged else 0
        _calls.syntax(self._handle, whole, units, tags, len(found), flags)

    def _in_document(self, ranges: Iterable[Range]) -> "ctypes.Array[_abi.Range]":
        if self._document is None:
            raise _abi.Error("The bar has no document.")
        length = len(self._document)
        clipped = ((min(start, length), min(end, length)) for start, end in ranges)
        return self._document._unit_ranges(clipped)

    def _follow(self, document: Document) -> None:
        self._documents[document._id] = document
        document._listeners.add(self)

    def _edited(self, buffer: Buffer, edit: _abi.Edit, cause: Cause) -> None:
        _calls.edited(self._handle, buffer._id, byref(edit), 1, cause)

    def _moved(self, buffer: Buffer, source: _abi.Range, target: int) -> None:
        _calls.moved(self._handle, buffer._id, source, target)

    def _reloaded(self, buffer: Buffer) -> None:
        _calls.reloaded(self._handle, buffer._id)
