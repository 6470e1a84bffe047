"""A compiled needle, and what is wrong with a needle or a template."""

from ctypes import byref, c_char_p
from enum import IntFlag, auto
from types import MappingProxyType

from . import _abi
from ._text import FixedText, span_of

_TEMPLATE, _KEEP_CASE = 1 << 0, 1 << 1


class Flag(IntFlag):
    """The flags of skipfind.h, in the order of their bits."""

    IGNORE_CASE = auto()
    SMART_CASE = auto()
    FULL_FOLD = auto()
    TURKIC = auto()
    CANONICAL = auto()
    IGNORE_ACCENTS = auto()
    IGNORE_WIDTH = auto()
    IGNORE_KANA = auto()
    IGNORE_TYPOGRAPHY = auto()
    ANY_NEWLINE = auto()
    WHOLE_WORD = auto()
    WHOLE_GRAPHEME = auto()
    OVERLAPPING = auto()
    ESCAPES = auto()
    REGEX = auto()
    ACROSS_LINES = auto()
    ANY_SPACING = auto()
    IGNORE_INVISIBLES = auto()
    COMPATIBILITY = auto()
    IGNORE_VARIANTS = auto()
    OPEN_END = auto()
    NO_WORK_LIMIT = auto()
    ANY_TERM = auto()
    VIM = auto()
    SMART_CANONICAL = auto()
    TYPOS = auto()
    ANY_STYLE = auto()


def _error_for(status: int, problem: _abi.Problem, typed: str) -> _abi.Error:
    message = (problem.message or _abi.status_message(status)).decode()
    if status != _abi.Status.SYNTAX and problem.where.start == problem.where.end:
        return _abi.Error(message, _abi.Status(status))
    return _abi.Error(message, _abi.Status(status), typed, *FixedText(typed)._range(problem.where))


class Query:
    """The part of a Pattern that a Finder needs. It never changes, and threads may share it."""

    def __init__(self, pattern: str, flags: Flag = Flag(0), word_characters: str = "") -> None:
        # Those of `re` are integers too, and mean other things.
        if not isinstance(flags, Flag):
            raise TypeError(f"expected a skipfind.Flag, not {type(flags).__name__}")
        self.pattern, self.flags, self.word_characters = pattern, flags, word_characters
        self._query = _abi.Query(
            flags=flags, needle=span_of(pattern), word_characters=span_of(word_characters)
        )
        try:
            self._handle = _abi.Handle(
                _abi.pattern_create, _abi.pattern_release, byref(self._query)
            )
        except _abi.Error as error:
            problem = _abi.Problem()
            _abi.query_check(byref(self._query), byref(problem))
            raise _error_for(error.status, problem, pattern) from None

        self.groups = 0
        self._groups_named: dict[str, list[int]] = {}  # Under (?J), groups can share a name.
        name = c_char_p()
        while _abi.pattern_group(self._handle, self.groups + 1, byref(name)) == _abi.OK:
            self.groups += 1
            if name.value:
                self._groups_named.setdefault(name.value.decode(), []).append(self.groups)

    @property
    def groupindex(self) -> "MappingProxyType[str, int]":
        return MappingProxyType({name: groups[0] for name, groups in self._groups_named.items()})

    @property
    def hint(self) -> str | None:
        """What to type instead, if a regex has another dialect's syntax."""
        hint = c_char_p()
        _abi.query_hint(byref(self._query), byref(hint))
        return hint.value.decode() if hint.value else None

    def _replacement(
        self, text: str, template: bool | None = None, keep_case: bool = False, line_end: str = ""
    ) -> _abi.Replacement:
        """Raises what is wrong with it, whether or not anything will match."""
        if template is None:
            template = Flag.REGEX in self.flags
        flags = (_TEMPLATE if template else 0) | (_KEEP_CASE if keep_case else 0)
        replacement = _abi.Replacement(flags=flags, text=span_of(text), line_end=span_of(line_end))
        problem = _abi.Problem()
        if status := _abi.replacement_check(self._handle, byref(replacement), byref(problem)):
            raise _error_for(status, problem, text)
        return replacement
