"""The constants of bar.h, which says what each means."""

from enum import IntEnum, IntFlag


class Option(IntEnum):
    """Those that a host may want to name. OPTIONS has them all."""

    MATCH_CASE = 0
    WHOLE_WORD = 1
    MATCH_ACCENTS = 2
    REGEX = 3
    IN_SELECTION = 4
    KEEP_CASE = 5
    ANY_WORD = 23
    VIM = 24
    IN_CODE = 25
    IN_COMMENTS = 26
    IN_STRINGS = 27
    TYPOS = 28
    ANY_STYLE = 29
    ALL_DOCUMENTS = 30


class Control(IntEnum):
    PREVIOUS = 100
    NEXT = 101
    REPLACE = 102
    REPLACE_ALL = 103
    SELECT_ALL = 104
    MARK_ALL = 105
    COPY_MATCHES = 106
    COPY_LINES = 107
    SEARCH_ANYWAY = 108
    ACCEPT_NEAR_MISS = 109
    FIND = 110
    FIND_AND_REPLACE = 111
    TOGGLE_REPLACE_ROW = 112
    TOGGLE_LIST = 113
    CLOSE = 114
    NEEDLE_FIELD = 115
    REPLACEMENT_FIELD = 116
    MENU = 117
    REMINDER = 118


class Layer(IntEnum):
    SCOPE = 0
    MATCHES = 1
    CURRENT = 2
    SCROLL_BAR = 3
    MARKED = 4


class DocumentFlag(IntFlag):
    READ_ONLY = 1 << 0
    HAS_SYNTAX = 1 << 1
    WANTS_COPIES = 1 << 2
    SLOW = 1 << 3
    RICH_TEXT = 1 << 4


class Place(IntEnum):
    """Where the focus is. The first two are the fields."""

    NEEDLE = 0
    REPLACEMENT = 1
    BUTTONS = 2
    LIST = 3
    EDITOR = 4


class Key(IntEnum):
    ENTER = 0x110000
    ESCAPE = 0x110001
    UP = 0x110002
    DOWN = 0x110003
    PAGE_UP = 0x110004
    PAGE_DOWN = 0x110005
    HOME = 0x110006
    END = 0x110007
    F3 = 0x110008


class Modifier(IntFlag):
    SHIFT = 1 << 8
    CONTROL = 1 << 9
    ALT = 1 << 10
    ON_MAC = 1 << 11


class RowFlag(IntFlag):
    HEADING = 1 << 0
    UNTICKED = 1 << 1
    HAS_NEW_TEXT = 1 << 2


class Kind(IntEnum):
    """Of an effect."""

    SHOW_TEXT = 1
    SHOW_OPTIONS = 2
    SHOW_STATUS = 3
    DRAW = 4
    SELECT = 5
    SELECT_RANGES = 6
    MARK_RANGES = 7
    APPLY = 8
    ASK_SYNTAX = 9
    SHOW_PANELS = 10
    FOCUS = 11
    SHOW_ROWS = 12
    COPY = 13
    UNDO_DOCUMENT = 14
    REDO_DOCUMENT = 15
    CONFIRM = 16
    BEGIN_CHANGES = 17
    COMMIT = 18
    ROLL_BACK = 19
    ASK_TEXT = 20


class EffectFlag(IntFlag):
    SUPERSEDES = 1 << 0
    ALL_MATCHES = 1 << 1
    OPEN_IT = 1 << 2


class Tag(IntEnum):
    COMMENT = 1
    STRING = 2
    PROSE = 3


class Says(IntEnum):
    """A message's code."""

    NOTHING = 0
    LOADING = 1
    COUNT = 2
    POSITION = 3
    NO_MATCHES = 4
    SEARCHING = 5
    COLLECTING = 6
    REPLACED = 7
    SELECTED = 8
    MARKED = 9
    CANCELLED = 10
    SELECT_FIRST = 11
    SCOPE_GONE = 12
    READ_ONLY = 13
    TOO_COSTLY = 14
    TOO_MANY = 15
    TOO_LONG = 16
    MISTAKE = 17
    ERROR = 18
    HINT = 19
    NEAR_MISS = 20
    COPIED = 21
    TOTAL = 22
    PASSED_OVER = 23


class StateFlag(IntFlag):
    NEEDLE_AT_FAULT = 1 << 0
    REPLACEMENT_AT_FAULT = 1 << 1
    OFFERS_SEARCH_ANYWAY = 1 << 2
    COUNTING = 1 << 3
    WRAPPED = 1 << 4
    BUSY = 1 << 5
    OFFERS_NEAR_MISS = 1 << 6
    IS_OPEN = 1 << 7
    HAS_PREVIEW = 1 << 8
    REPLACE_ROW = 1 << 12
    LIST_PANEL = 1 << 13
