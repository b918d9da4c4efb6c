"""Makes problems from files and from tables."""

from __future__ import annotations

import os
import warnings
from collections.abc import Iterable, Mapping
from numbers import Integral
from typing import Any

import jpype

from . import _values as v
from ._errors import InputError, InputWarning
from ._jvm import api, call, java
from ._problem import Problem, with_settings

_ANY = "*"
_SEPARATOR = "\x1f"

# The engine's integers have 32 bits, and it keeps the least one for itself.
_GREATEST = 2**31 - 1


def read(
    path: v.FilePath,
    data: v.FilePath | Iterable[v.FilePath] = (),
    *,
    time_limit: float | None = None,
    threads: int | None = None,
    literal: bool = False,
) -> Problem:
    """Reads a file in any supported format, or a folder of CSV files and workbooks.

    `data` are the data files of a MiniZinc model. `time_limit` and `threads` hold for the reading
    and for each question, as in `Problem.using`. With `literal`, plain tables are read exactly as
    written, and nothing in them is taken for a slip.
    """
    options = with_settings(
        api("options.Options").defaults().withLiteral(literal), time_limit, threads
    )
    files = [data] if isinstance(data, str | os.PathLike) else data
    paths = v.listed(map(v.path, files))
    problem = call(
        lambda: (
            api("MiniZinc").read(v.path(path), paths, options)
            if paths.size()
            else api("Hyperjoin").read(v.path(path), options)
        )
    )
    for warning in v.texts(problem.warnings()):
        warnings.warn(warning, InputWarning, stacklevel=2)
    return Problem(problem, options)


def from_tables(
    tables: Mapping[str, Any],
    forbidden: Mapping[str, Any] | None = None,
    variables: Mapping[str, Iterable[v.Value]] | None = None,
) -> Problem:
    """Makes a problem from tables of allowed combinations, by their names.

    A table is a DataFrame or a dict of columns. A cell is an integer, a text, or "*" for any
    value. A variable has the values that `variables` gives it, or else those in `tables`.
    """
    allowed = {name: _Table(name, table) for name, table in tables.items()}
    excluded = {name: _Table(name, table) for name, table in (forbidden or {}).items()}
    declared = {
        name: [_checked(f"variable '{name}'", value) for value in values]
        for name, values in (variables or {}).items()
    }
    found: dict[str, list[v.Value]] = {}
    for table in allowed.values():
        for name, cells in zip(table.names, table.cells, strict=True):
            found.setdefault(name, []).extend(
                (cell for cell in cells if cell != _ANY) if _ANY in cells else cells
            )

    def build() -> Any:
        builder = api("Problem").builder()
        for name, values in {**found, **declared}.items():
            if all(isinstance(value, int) for value in values):
                builder.variable(name, jpype.JInt[:](values))
            else:
                builder.variable(name, _texts(values))
        for name, table in allowed.items():
            builder.allow(name, v.listed(table.names), table.rows())
        for name, table in excluded.items():
            builder.forbid(name, v.listed(table.names), table.rows())
        return builder.build()

    return Problem(call(build), api("options.Options").defaults())


class _Table:
    """A table's columns, each as its distinct cells and every row's place among them."""

    def __init__(self, name: str, table: Any) -> None:
        self.names: list[str] = []
        self.cells: list[list[v.Value]] = []
        self._places: list[Any] = []
        for title, column in table.items():
            where = f"table '{name}', column '{title}'"
            if hasattr(column, "factorize"):
                codes, distinct = _factorized(column)
                if (codes < 0).any():
                    raise InputError(f"{where}: row {column.index[codes.argmin()]} is empty")
                self._places.append(codes.astype("int32"))
            else:
                distinct = {}
                self._places.append([distinct.setdefault(cell, len(distinct)) for cell in column])
            self.names.append(str(title))
            cells = distinct.tolist() if hasattr(distinct, "tolist") else list(distinct)
            is_text = set(map(type, cells)) == {str}
            self.cells.append(cells if is_text else [_checked(where, cell) for cell in distinct])

    def rows(self) -> Any:
        return api("RowBatches").asRows(
            v.listed(map(_cells, self.cells)),
            jpype.JInt[:, :]([jpype.JInt[:](places) for places in self._places]),
        )


def _texts(values: list[v.Value]) -> Any:
    """A Java array of texts. They cross as one, since each crossing takes a microsecond."""
    joined = _SEPARATOR.join(map(str, values))
    if joined.count(_SEPARATOR) != len(values) - 1:
        return jpype.JString[:](list(map(str, values)))
    return jpype.JString(joined).split(_SEPARATOR, -1)


def _cells(cells: list[v.Value]) -> Any:
    """A Java list of texts and integers."""
    kinds = set(map(type, cells))
    if kinds == {str}:
        return java("java.util.Arrays").asList(_texts(cells))
    if kinds == {int}:
        return java("java.util.Arrays").stream(jpype.JInt[:](cells)).boxed().toList()
    boxed = java("java.lang.Integer")
    return v.listed(boxed(cell) if isinstance(cell, int) else cell for cell in cells)


def _factorized(column: Any) -> tuple[Any, Any]:
    import pandas

    return pandas.factorize(column.values)


def _checked(where: str, cell: object) -> v.Value:
    if isinstance(cell, str):
        return str(cell)
    if isinstance(cell, Integral) and abs(int(cell)) <= _GREATEST:
        return int(cell)
    raise InputError(f"{where}: {cell!r} is neither a text nor an integer of 32 bits")
