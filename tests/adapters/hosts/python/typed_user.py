"""Only given to mypy. Under --strict, an `ignore` that is not needed is an error too."""

import skipfind

pattern = skipfind.compile("cafe", ignore_case=True)
spans: list[tuple[int, int]] = [match.span() for match in pattern.finditer("Cafe")]
shouted: str = pattern.sub(lambda match: match.group().upper(), "Cafe")

skipfind.compile("cafe", ignorecase=True)  # type: ignore[call-arg]
pattern.count(b"cafe")  # type: ignore[arg-type]
pattern.search("tea").span()  # type: ignore[union-attr]
skipfind.Bar().press(skipfind.bar.Option.REGEX)  # type: ignore[arg-type]
