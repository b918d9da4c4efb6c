"""Fetches solutions from the engine a column at a time."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING, Any

import jpype

from . import _values as v
from ._jvm import call

if TYPE_CHECKING:
    import pandas

# A loop that stops early should not wait for much, so batches start small and then double.
_FIRST_ROWS = 64

# A batch of this many cells takes 4 MB, and makes the cost of a call negligible.
_MOST_CELLS = 1_000_000


class Columns:
    """Some variables of a listing, which can be read once."""

    def __init__(self, problem: Any, listing: Any, names: list[str]) -> None:
        self._problem = problem
        self._names = names
        self._room = 0
        self._arrays: Any = None
        self._batches = call(lambda: listing.batches(v.listed(names)))
        self._symbols = v.texts(self._batches.symbols())
        self._is_text = [bool(problem.isSymbolic(name)) for name in names]

    def _read(self, limit: int | None) -> Iterator[tuple[int, list[memoryview]]]:
        """Each batch's number of rows and columns. Text comes as its place among the symbols."""
        size = _FIRST_ROWS
        while limit is None or limit > 0:
            wanted = size if limit is None else min(size, limit)
            rows, columns = self._batch(wanted)
            yield rows, columns
            if rows < wanted:
                return
            limit = None if limit is None else limit - rows
            size = min(2 * size, _FIRST_ROWS + _MOST_CELLS // (len(self._names) + 1))

    def _batch(self, wanted: int) -> tuple[int, list[memoryview]]:
        if wanted > self._room:
            self._room, self._arrays = wanted, jpype.JInt[len(self._names), wanted]
        arrays = self._arrays
        rows = int(call(lambda: self._batches.next(arrays, wanted)))
        return rows, [memoryview(array).cast("B").cast("i")[:rows] for array in arrays]

    def dicts(self, limit: int | None) -> Iterator[v.Solution]:
        """The rows, lazily."""
        for rows, columns in self._read(limit):
            cells: list[Any] = [
                map(self._symbols.__getitem__, column) if is_text else column
                for column, is_text in zip(columns, self._is_text, strict=True)
            ]
            for row in zip(*cells, strict=True) if cells else [()] * rows:
                yield dict(zip(self._names, row, strict=True))

    def frame(self, rows: int) -> pandas.DataFrame:
        """The first rows, of which there must be so many. Text becomes categories."""
        try:
            import numpy
            import pandas
        except ImportError as missing:
            raise ImportError("DataFrames need pandas: pip install pandas") from missing
        cells = numpy.empty((len(self._names), rows), numpy.int32)
        done = 0
        for count, columns in self._read(rows):
            for whole, column in zip(cells, columns, strict=True):
                whole[done : done + count] = column
            done += count
        places = {symbol: place for place, symbol in enumerate(self._symbols)}
        data: dict[str, Any] = {}
        for name, whole, is_text in zip(self._names, cells, self._is_text, strict=True):
            data[name] = whole
            if is_text:
                own = v.texts(self._problem.values(name))
                codes = numpy.zeros(len(places), numpy.int32)
                codes[[places[symbol] for symbol in own]] = range(len(own))
                data[name] = pandas.Categorical.from_codes(codes[whole], own)
        return pandas.DataFrame(data, index=pandas.RangeIndex(rows), copy=False)
