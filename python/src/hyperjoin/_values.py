"""Turns Python's values into Java's, and back."""

from __future__ import annotations

import os
from collections.abc import Callable, Iterable, Mapping
from decimal import Decimal
from typing import Any, TypeVar

from ._errors import InputError
from ._jvm import api, java

T = TypeVar("T")

Value = int | str
Solution = dict[str, Value]
FilePath = str | os.PathLike[str]


def listed(items: Iterable[Any]) -> Any:
    """A Java list."""
    return java("java.util.ArrayList")(list(items))


def path(file: FilePath) -> Any:
    """A Java path. It is absolute, since Java does not follow a change of the working folder."""
    return java("java.nio.file.Path").of(os.path.abspath(os.path.expanduser(file)))


def choice(given: object) -> Any:
    """A value, or any of several, as the text by which the engine matches it."""
    if isinstance(given, Iterable) and not isinstance(given, str):
        return listed(map(choice, given))
    text = str(given)
    return text.lower() if type(given).__name__.startswith("bool") else text


def _items(row: Any) -> list[tuple[Any, object]]:
    """Of a dict, or of a DataFrame's row as a Series or as `itertuples` gives it."""
    if hasattr(row, "_asdict"):
        return [item for item in row._asdict().items() if item[0] != "Index"]
    if row is None or isinstance(row, Mapping):
        return list((row or {}).items())
    # A Series has floats for its integers once any column of the frame holds one.
    return [
        (name, int(cell) if isinstance(cell, float) and cell.is_integer() else cell)
        for name, cell in row.items()
    ]


def choices(given: Mapping[str, object] | None, more: Mapping[str, object] | None = None) -> Any:
    """A Java map of choices from a dict or a row, and keyword arguments."""
    result = java("java.util.LinkedHashMap")()
    for name, wanted in [*_items(given), *_items(more)]:
        if result.put(str(name), choice(wanted)) is not None:
            raise InputError(f"'{name}' is given twice")
    return result


def constant(kind: str, name: str) -> Any:
    """The constant of one of the API's enumerations, spelled as on the command line."""
    known = {word(each): each for each in api(kind).values()}
    spelled = name.replace("+", "-plus")
    if spelled not in known:
        raise InputError(f"'{name}' is none of {', '.join(known)}")
    return known[spelled]


def word(enumerated: Any) -> str:
    """The spelling of such a constant."""
    return str(enumerated.name()).lower().replace("_", "-")


def value(shown: Any) -> Value:
    """A variable's value."""
    return int(shown) if isinstance(shown, int) else str(shown)


def integer(big: Any) -> int:
    """A BigInteger. It comes as bytes, because Python refuses to parse thousands of digits."""
    return int.from_bytes(bytes(big.toByteArray()), "big", signed=True)


def decimal(big: Any) -> Decimal:
    """A BigDecimal."""
    return Decimal(str(big.toPlainString()))


def texts(items: Any) -> list[str]:
    """A list of strings."""
    return [str(item) for item in items]


def by_name(mapping: Any, convert: Callable[[Any], T]) -> dict[str, T]:
    """A map whose keys are names."""
    return {str(entry.getKey()): convert(entry.getValue()) for entry in mapping.entrySet()}


def by_value(mapping: Any, convert: Callable[[Any], T]) -> dict[Value, T]:
    """A map whose keys are a variable's values."""
    return {value(entry.getKey()): convert(entry.getValue()) for entry in mapping.entrySet()}


def values(items: Any) -> list[Value]:
    """A list of a variable's values."""
    return [value(item) for item in items]


def solution(found: Any) -> Solution:
    """A solution."""
    return by_name(found.asMap(), value)


def optional(maybe: Any, convert: Callable[[Any], T]) -> T | None:
    """What an Optional holds."""
    return convert(maybe.get()) if maybe.isPresent() else None
