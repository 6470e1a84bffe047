"""Prints where a needle is, ignoring case, with nothing but ctypes.

    python3 search.py libskipfind.so.2 NEEDLE TEXT
    python search.py skipfind.dll NEEDLE TEXT
"""

import ctypes
import os
import sys
from collections.abc import Iterator
from ctypes import byref, c_size_t, c_uint32, c_uint64, c_void_p

SKF_PENDING = 2
SKF_UTF8 = 1
SKF_IGNORE_CASE = 1


class Span(ctypes.Structure):
    _fields_ = [("data", ctypes.c_char_p), ("length", c_size_t)]


class Range(ctypes.Structure):
    _fields_ = [("start", c_uint64), ("end", c_uint64)]


class Text(ctypes.Structure):
    _fields_ = [("size", c_uint32), ("encoding", c_uint32),
                ("length", c_uint64), ("host", c_void_p), ("read", c_void_p)]


class Query(ctypes.Structure):
    _fields_ = [("size", c_uint32), ("flags", c_uint32),
                ("encoding", c_uint32), ("algorithm", c_uint32),
                ("needle", Span), ("word_characters", Span)]


def check(library: ctypes.CDLL, status: int) -> int:
    if status < 0:
        library.skf_status_message.restype = ctypes.c_char_p
        raise RuntimeError(library.skf_status_message(status).decode())
    return status


def find_all(library: ctypes.CDLL, needle: bytes,
             haystack: bytes) -> Iterator[tuple[int, int]]:
    span = Span(haystack, len(haystack))
    text = Text(size=ctypes.sizeof(Text))
    check(library, library.skf_flat_text(byref(span), SKF_UTF8, byref(text)))

    query = Query(size=ctypes.sizeof(Query), flags=SKF_IGNORE_CASE,
                  encoding=SKF_UTF8, needle=Span(needle, len(needle)))
    pattern = c_void_p()
    check(library, library.skf_pattern_create(byref(query), byref(pattern)))
    try:
        rest, matches, count = Range(0, len(haystack)), (Range * 64)(), c_size_t()
        status = SKF_PENDING
        while status == SKF_PENDING:
            status = check(library, library.skf_find_all(
                pattern, byref(text), byref(rest),
                matches, c_size_t(len(matches)), byref(count)))
            yield from ((m.start, m.end) for m in matches[:count.value])
    finally:
        library.skf_pattern_release(pattern)


def main() -> None:
    if len(sys.argv) != 4:
        sys.exit("usage: search.py LIBRARY NEEDLE TEXT")
    name = sys.argv[1]
    # Given a bare name, Python on Windows does not look in the current folder.
    library = ctypes.CDLL(os.path.abspath(name) if os.path.isfile(name) else name)
    for start, end in find_all(library, sys.argv[2].encode(), sys.argv[3].encode()):
        print(start, end)


if __name__ == "__main__":
    main()
