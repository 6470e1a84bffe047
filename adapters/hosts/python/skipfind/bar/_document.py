"""A held text, with what a bar needs to know about it."""

from .._abi import UINT64_MAX, Error
from .._buffer import Buffer
from .._text import span_of
from . import _calls
from ._names import DocumentFlag


def _limit(most: int | None) -> int:
    if most is not None and most < 1:
        raise Error("A limit is at least 1, or None for no bound.")
    return UINT64_MAX if most is None else min(most, UINT64_MAX)


class Document(Buffer):
    """Mirror each of the editor's edits here, and the bars that know it are told.

    After changing an attribute, call the bar's `set_document` again.
    """

    def __init__(
        self,
        text: str = "",
        *,
        name: str = "",
        flags: DocumentFlag = DocumentFlag(0),
        line_end: str = "\n",
        word_characters: str = "",
        most_selections: int | None = None,
        most_new_units: int | None = None,
        language: str = "",
    ) -> None:
        super().__init__(text)
        self.name = name
        self.flags = flags
        self.line_end = line_end
        self.word_characters = word_characters
        self.most_selections = most_selections
        self.most_new_units = most_new_units  # Of UTF-16.
        self.language = language  # If the library knows it, the bar never asks for syntax.

    def _for_bar(self) -> _calls.Document:
        return _calls.Document(
            flags=self.flags,
            id=self._id,
            name=span_of(self.name),
            line_end=span_of(self.line_end),
            word_characters=span_of(self.word_characters),
            most_selections=_limit(self.most_selections),
            most_new_units=_limit(self.most_new_units),
            language=self.language.encode(),
        )
