"""The find backend for text editors. It reads like `re`, and its offsets are those of `str`.

>>> import skipfind
>>> skipfind.compile("cafe", ignore_case=True, ignore_accents=True).sub("tea", "One Café")
'One tea'
"""

from . import _abi
from ._abi import Error, Status
from ._buffer import Buffer, Cause
from ._finder import Change, Finder, Hit, Progress
from ._functions import compile, count, escape, findall, finditer, search, split, sub, subn
from ._match import Match
from ._pattern import Pattern
from ._query import Flag
from .bar import Bar, Document

__version__: str = _abi.get_info().contents.version.decode()
unicode_version: str = _abi.get_info().contents.unicode_version.decode()

__all__ = [
    "Bar",
    "Buffer",
    "Cause",
    "Change",
    "Document",
    "Error",
    "Finder",
    "Flag",
    "Hit",
    "Match",
    "Pattern",
    "Progress",
    "Status",
    "compile",
    "count",
    "escape",
    "findall",
    "finditer",
    "search",
    "split",
    "sub",
    "subn",
    "unicode_version",
]
