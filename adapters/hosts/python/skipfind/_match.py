"""A match and its groups, as `re` gives them."""

from ctypes import byref, c_uint32
from typing import Any, Literal, NamedTuple, TypeVar, overload

from . import _abi
from ._finder import NO_RANGE
from ._query import Query
from ._text import Range, Text

Default = TypeVar("Default")


class Search(NamedTuple):
    """What all the matches of one call have in common."""

    query: Query
    string: str
    pos: int
    text: Text  # The string, up to `endpos`.


class Match:
    __slots__ = ("_search", "_spans")

    def __init__(self, search: Search, spans: tuple[Range, ...]) -> None:
        self._search, self._spans = search, spans

    def __repr__(self) -> str:
        return f"<skipfind.Match object; span={self.span()}, match={self.group()!r:.50}>"

    @property
    def string(self) -> str:
        return self._search.string

    @property
    def pos(self) -> int:
        return self._search.pos

    @property
    def endpos(self) -> int:
        return len(self._search.text)

    @property
    def term(self) -> int:
        """With `any_term`, the first line of the needle, from 0, whose term this is."""
        text, term = self._search.text, c_uint32()
        where = text._unit_range(*self.span())
        handle = self._search.query._handle
        _abi.match_term(handle, byref(text._describe()), byref(where), byref(term))
        return term.value

    def span(self, group: int | str = 0) -> Range:
        """(-1, -1) for a group that took no part."""
        if isinstance(group, int) and 0 <= group < len(self._spans):
            return self._spans[group]
        if isinstance(group, str) and (numbers := self._search.query._groups_named.get(group)):
            return next((self._spans[n] for n in numbers if self._spans[n] != NO_RANGE), NO_RANGE)
        raise IndexError("no such group")

    def start(self, group: int | str = 0) -> int:
        return self.span(group)[0]

    def end(self, group: int | str = 0) -> int:
        return self.span(group)[1]

    @overload
    def __getitem__(self, group: Literal[0]) -> str:
        ...

    @overload
    def __getitem__(self, group: int | str) -> str | Any:
        ...

    def __getitem__(self, group: int | str) -> str | None:
        return self._text_of(group, None)

    @overload
    def group(self, group: Literal[0] = 0, /) -> str:
        ...

    @overload
    def group(self, group: int | str, /) -> str | Any:
        ...

    @overload
    def group(self, first: int | str, second: int | str, /, *more: int | str) -> tuple[Any, ...]:
        ...

    def group(self, *groups: int | str) -> Any:
        """The text of each group, or None for one that took no part."""
        if len(groups) > 1:
            return tuple(self[group] for group in groups)
        return self[groups[0] if groups else 0]

    def groups(self, default: Any = None) -> tuple[str | Any, ...]:
        return tuple(self._text_of(number, default) for number in range(1, len(self._spans)))

    def groupdict(self, default: Any = None) -> dict[str, str | Any]:
        return {name: self._text_of(name, default) for name in self._search.query._groups_named}

    def _text_of(self, group: int | str, default: Default) -> str | Default:
        start, end = self.span(group)
        return default if start < 0 else self._search.string[start:end]
