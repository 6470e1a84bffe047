"""A compiled needle with the methods of `re.Pattern`. Each call has a finder of its own."""

import sys
from collections.abc import Callable, Iterable, Iterator
from itertools import chain, islice
from typing import Any, TypeVar

from ._finder import Finder
from ._match import Match, Search
from ._query import Flag, Query
from ._text import FixedText, require_str

Replacement = str | Callable[[Match], str]
Item = TypeVar("Item")


def _first(items: Iterable[Item], count: int) -> Iterable[Item]:
    """As in `re`, a count of 0 is all, and one below is none."""
    return islice(items, max(count, 0)) if count else items


class Pattern(Query):
    """Made by `skipfind.compile`.

    As in `re`, a search starts at `pos` but sees what comes before, and the string ends at
    `endpos`.
    """

    def __repr__(self) -> str:
        flags = Flag.__members__.items()
        keywords = [f", {name.lower()}=True" for name, flag in flags if flag in self.flags]
        if self.word_characters:
            keywords.append(f", word_characters={self.word_characters!r}")
        return f"skipfind.compile({self.pattern!r:.200}{''.join(keywords)})"

    def __reduce__(self) -> tuple[type["Pattern"], tuple[str, Flag, str]]:
        return Pattern, (self.pattern, self.flags, self.word_characters)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Pattern) and self.__reduce__() == other.__reduce__()

    def __hash__(self) -> int:
        return hash(self.__reduce__())

    def search(self, string: str, pos: int = 0, endpos: int = sys.maxsize) -> Match | None:
        search, finder = self._begin(string, pos, endpos)
        hit = finder.next()
        if hit is None:
            return None
        if self.groups == 0:
            return Match(search, ((hit.start, hit.end),))
        return next(self._matches(search, finder, hit.start, hit.start + 1))

    def finditer(self, string: str, pos: int = 0, endpos: int = sys.maxsize) -> Iterator[Match]:
        """It searches as it is read."""
        return self._matches(*self._begin(string, pos, endpos))

    def findall(self, string: str, pos: int = 0, endpos: int = sys.maxsize) -> list[Any]:
        """The text of each match; or of its group, if there is one; or a tuple of its groups."""
        matches = self.finditer(string, pos, endpos)
        if self.groups > 1:
            return [match.groups("") for match in matches]
        return [match[self.groups] or "" for match in matches]

    def count(self, string: str, pos: int = 0, endpos: int = sys.maxsize) -> int:
        return self._begin(string, pos, endpos)[1].count().matches

    def split(self, string: str, maxsplit: int = 0) -> list[str | Any]:
        """The text between the matches, with each match's groups in its place."""
        self._require_no_overlaps()
        pieces: list[str | Any] = []
        copied = 0
        for match in _first(self.finditer(string), maxsplit):
            pieces += [string[copied : match.start()], *match.groups()]
            copied = match.end()
        return [*pieces, string[copied:]]

    def sub(
        self,
        repl: Replacement,
        string: str,
        count: int = 0,
        *,
        template: bool | None = None,
        keep_case: bool = False,
        line_end: str = "",
    ) -> str:
        """The string with its matches replaced, or with the first `count` of them.

        A regex's `repl` is a template and a literal's is not, unless `template` says otherwise.
        `line_end` is written for each LF in it. What a function gives is inserted as it is.
        """
        return self.subn(
            repl, string, count, template=template, keep_case=keep_case, line_end=line_end
        )[0]

    def subn(
        self,
        repl: Replacement,
        string: str,
        count: int = 0,
        *,
        template: bool | None = None,
        keep_case: bool = False,
        line_end: str = "",
    ) -> tuple[str, int]:
        """As `sub`, with the number of matches that were replaced."""
        changes: Iterable[tuple[int, int, str, object]]
        if not callable(repl):
            require_str(repl)
            batches = Finder(FixedText(string), self).changes(
                repl, template=template, keep_case=keep_case, line_end=line_end
            )
            changes = chain.from_iterable(batches)
        elif template or keep_case or line_end:
            raise TypeError("template, keep_case and line_end do not apply to a function")
        else:
            self._require_no_overlaps()
            changes = ((*match.span(), repl(match), ()) for match in self.finditer(string))
        pieces: list[str] = []
        copied = 0
        for start, end, text, _ in _first(changes, count):
            pieces += [string[copied:start], text]
            copied = end
        return "".join([*pieces, string[copied:]]), len(pieces) // 2

    def _require_no_overlaps(self) -> None:
        self._replacement("")

    def _begin(self, string: str, pos: int, endpos: int) -> tuple[Search, Finder]:
        text = FixedText(string, endpos)
        pos = min(max(pos, 0), len(string))
        finder = Finder(text, self if pos <= len(text) else None)
        if 0 < pos <= len(text):
            finder.set_scope([(pos, len(text))])
        return Search(self, string, pos, text), finder

    def _matches(
        self, search: Search, finder: Finder, start: int = 0, end: int | None = None
    ) -> Iterator[Match]:
        if self.groups == 0:
            for span in chain.from_iterable(finder.matches(start, end)):
                yield Match(search, (span,))
        else:
            for change in chain.from_iterable(finder.changes(None, start, end)):
                yield Match(search, ((change.start, change.end), *change.groups))
