"""`compile`, and the functions that compile a needle and use it at once, as `re`'s do."""

import re
from collections.abc import Iterator
from functools import lru_cache
from typing import Any

from ._match import Match
from ._pattern import Pattern, Replacement
from ._query import Flag
from ._text import require_str


def compile(
    pattern: str,
    *,
    ignore_case: bool = False,
    smart_case: bool = False,
    full_fold: bool = False,
    turkic: bool = False,
    canonical: bool = False,
    ignore_accents: bool = False,
    ignore_width: bool = False,
    ignore_kana: bool = False,
    ignore_typography: bool = False,
    any_newline: bool = False,
    whole_word: bool = False,
    whole_grapheme: bool = False,
    overlapping: bool = False,
    escapes: bool = False,
    regex: bool = False,
    across_lines: bool = False,
    any_spacing: bool = False,
    ignore_invisibles: bool = False,
    compatibility: bool = False,
    ignore_variants: bool = False,
    open_end: bool = False,
    no_work_limit: bool = False,
    any_term: bool = False,
    vim: bool = False,
    smart_canonical: bool = False,
    typos: bool = False,
    any_style: bool = False,
    word_characters: str = "",
) -> Pattern:
    """Compiles a literal needle or, with `regex`, a regex. Each keyword is a flag of skipfind.h."""
    keywords = locals()
    flags = sum(flag for name, flag in Flag.__members__.items() if keywords[name.lower()])
    return Pattern(pattern, Flag(flags), word_characters)


# Few are kept, since a regex that has run can hold megabytes of automaton.
_cached = lru_cache(maxsize=32)(compile)


def _compiled(pattern: str | Pattern, flags: dict[str, Any]) -> Pattern:
    if not isinstance(pattern, Pattern):
        return _cached(pattern, **flags)
    if flags:
        raise TypeError("a compiled pattern takes no flags")
    return pattern


def search(pattern: str | Pattern, string: str, **flags: Any) -> Match | None:
    return _compiled(pattern, flags).search(string)


def finditer(pattern: str | Pattern, string: str, **flags: Any) -> Iterator[Match]:
    return _compiled(pattern, flags).finditer(string)


def findall(pattern: str | Pattern, string: str, **flags: Any) -> list[Any]:
    return _compiled(pattern, flags).findall(string)


def count(pattern: str | Pattern, string: str, **flags: Any) -> int:
    return _compiled(pattern, flags).count(string)


def split(pattern: str | Pattern, string: str, maxsplit: int = 0, **flags: Any) -> list[str | Any]:
    return _compiled(pattern, flags).split(string, maxsplit)


def sub(
    pattern: str | Pattern, repl: Replacement, string: str, count: int = 0, **flags: Any
) -> str:
    return subn(pattern, repl, string, count, **flags)[0]


def subn(
    pattern: str | Pattern, repl: Replacement, string: str, count: int = 0, **flags: Any
) -> tuple[str, int]:
    how = {name: flags.pop(name) for name in ("template", "keep_case", "line_end") if name in flags}
    return _compiled(pattern, flags).subn(repl, string, count, **how)


# White space, which (?x) passes over, and all ASCII punctuation but the underscore.
_SPECIAL = re.compile(r"[\s\u200e\u200f!-/:-@\[-^`{-~]")


def escape(text: str) -> str:
    """A regex that matches just this text. It is not for Vim's dialect."""
    require_str(text)
    return _SPECIAL.sub(_escaped, text)


def _escaped(found: "re.Match[str]") -> str:
    return "\\" + found[0] if found[0].isprintable() else f"\\x{{{ord(found[0]):X}}}"
