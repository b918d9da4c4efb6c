"""A problem, and the questions that it answers."""

from __future__ import annotations

import html
import warnings
from collections.abc import Callable, Iterable, Iterator, Mapping
from decimal import Decimal
from fractions import Fraction
from typing import TYPE_CHECKING, Any

import jpype

from . import _answers as a
from . import _values as v
from ._columns import Columns
from ._configurator import Configurator
from ._errors import InputError, InputWarning, LimitError
from ._jvm import api, call, java
from ._values import FilePath, Solution, Value

if TYPE_CHECKING:
    import pandas

Prices = FilePath | Mapping[str, Mapping[Any, Decimal | int | str]]

# A notebook shows so many variables, and so many values of each, to fit a screen.
_SHOWN = 12

# A DataFrame with more cells takes over 8 GB, so it must be asked for with a limit.
_MOST_CELLS = 2**31


def with_settings(options: Any, time_limit: float | None, threads: int | None) -> Any:
    """Java's options with those settings that are given."""
    if time_limit is not None:
        limit = java("java.time.Duration").ofNanos(round(time_limit * 1e9))
        options = call(lambda: options.withTimeLimit(limit))
    return options if threads is None else call(lambda: options.withThreads(threads))


class Problem:
    """Variables and constraints, perhaps with choices. It never changes.

    A solution is a dict of values by names, and a value is an `int` or a `str`. Looping over a
    problem gives its solutions lazily. Ctrl-C stops any call.
    """

    def __init__(self, problem: Any, options: Any) -> None:
        self._java = problem
        self._options = options
        self._compiled: Any = None

    def _but(self, change: Callable[[], Any]) -> Problem:
        return Problem(call(change), self._options)

    def _ask(self, question: str) -> Any:
        return call(lambda: getattr(api("Hyperjoin"), question)(self._java, self._options))

    def _all(self) -> Any:
        if self._compiled is None:
            self._compiled = self._ask("compile")
        return self._compiled

    def _columns(self, listing: Callable[[Any], Any]) -> Columns:
        compiled = self._all()
        names = v.texts(self._java.columns())
        return Columns(self._java, call(lambda: listing(compiled)), names)

    @property
    def variables(self) -> list[str]:
        """The names of the variables, in the file's order."""
        return v.texts(self._java.variables())

    def values(self, variable: str) -> list[Value]:
        """The declared values of a variable."""
        return call(lambda: v.values(self._java.values(variable)))

    def using(self, *, time_limit: float | None = None, threads: int | None = None) -> Problem:
        """The problem with a limit in seconds for each question, or with the most threads."""
        return Problem(self._java, with_settings(self._options, time_limit, threads))

    def assume(self, choices: Mapping[str, object] | None = None, /, **more: object) -> Problem:
        """The problem with choices. A choice is a value, or a list of values to choose among."""
        return self._but(lambda: self._java.assume(v.choices(choices, more)))

    def exclude(self, variable: str, values: object) -> Problem:
        """The problem in which a variable does not have a value, or none of a list of values."""
        return self._but(lambda: self._java.exclude(variable, v.choice(values)))

    def project(self, variables: Iterable[str]) -> Problem:
        """The problem in which only the distinct combinations of some variables count."""
        names = [variables] if isinstance(variables, str) else variables
        return self._but(lambda: self._java.project(v.listed(names)))

    def concrete(self) -> Problem:
        """The projection on all but a feature model's abstract features."""
        return self._but(lambda: self._java.project(self._java.concrete()))

    def with_sampling_set(self) -> Problem:
        """The projection on the variables of a CNF's `c ind` lines."""
        return self._but(self._java.withSamplingSet)

    def without_sampling_set(self) -> Problem:
        """The problem in which all variables count, whatever a CNF's `c ind` lines say."""
        return self._but(self._java.withoutSamplingSet)

    def without_weights(self) -> Problem:
        """The problem without the weights that its file gives."""
        return self._but(self._java.withoutWeights)

    def compile(self, path: FilePath | None = None) -> Problem:
        """The problem with all solutions at hand, and with a path also saved for `read`.

        Compile before you `assume`, and questions under any choices need no more solving.
        """
        kept = self._but(self._java.keepingSolutions)
        if path is None:
            kept.without_sampling_set()._all()
        else:
            kept._write(path, "compiled")
        return kept

    def _write(self, path: FilePath, to: str) -> None:
        form = v.constant("ProblemFormat", to)
        call(lambda: api("Hyperjoin").write(self._java, form, self._options, v.path(path)))

    def count(self) -> int:
        """The exact number of solutions."""
        return v.integer(self._ask("count"))

    def weighted_count(self) -> Fraction:
        """The sum of the solutions' weights, which a CNF's file gives."""
        total = self._ask("weightedCount")
        return Fraction(v.integer(total.numerator()), v.integer(total.denominator()))

    def solve(self) -> Solution | None:
        """One solution, or None if there is none."""
        return v.optional(self._ask("solve"), v.solution)

    def domains(self) -> dict[str, dict[Value, int]]:
        """The values that still lead to a solution, each with its number of solutions."""
        found = call(self._all().domains)
        return v.by_name(found, lambda counts: v.by_value(counts, v.integer))

    def live_values(self) -> dict[str, list[Value]]:
        """The same without counts, which also serves problems that are too hard to compile."""
        return v.by_name(self._ask("liveValues"), v.values)

    def enumerate(
        self, limit: int | None = None, shard: tuple[int, int] = (1, 1)
    ) -> Iterator[Solution]:
        """The solutions, lazily. The shard `(i, n)` is part i, from 1, of n disjoint parts."""
        return self._columns(lambda compiled: compiled.shard(*shard)).dicts(_checked(limit))

    def __iter__(self) -> Iterator[Solution]:
        return self.enumerate()

    def sample(self, n: int = 1, seed: int = 0) -> list[Solution]:
        """Independent, exactly uniform draws, which the seed determines."""
        return list(self._columns(lambda compiled: compiled.sample(n, seed)).dicts(None))

    def to_pandas(
        self, limit: int | None = None, *, sample: int | None = None, seed: int = 0
    ) -> pandas.DataFrame:
        """The solutions as a DataFrame, one in each row: all, the first `limit`, or a `sample`."""
        total = v.integer(call(self._all().size))
        rows = total if sample is None or total == 0 else sample
        if _checked(limit) is None and rows * len(self.variables) > _MOST_CELLS:
            raise LimitError("there are too many solutions for a DataFrame; give a limit")
        return self._columns(
            lambda compiled: (
                compiled.shard(1, 1) if sample is None else compiled.sample(sample, seed)
            )
        ).frame(rows if limit is None else min(rows, limit))

    def optimize(self, costs: Prices | None = None, *, maximize: bool = False) -> a.Optimum | None:
        """The best solution, or None if there is no solution.

        `costs` is a file of prices, or a dict such as `{"colour": {"red": 40}}`. Without it, the
        problem's own prices or objective count. At a limit, the `LimitError` has the best so far.
        """
        return next(iter(self.top(1, costs, maximize=maximize)), None)

    def top(
        self, n: int, costs: Prices | None = None, *, maximize: bool = False
    ) -> list[a.Optimum]:
        """The n best solutions, the best first. See `optimize`."""
        prices = self._prices(costs)
        greatest = maximize or bool(prices.asksForMaximum())
        latest = java("java.util.concurrent.atomic.AtomicReference")()
        listener = jpype.JProxy("java.util.function.Consumer", {"accept": latest.set})
        try:
            found = call(
                lambda: api("Hyperjoin").optimize(
                    self._java, prices, greatest, n, self._options, listener
                )
            )
        except LimitError as limit:
            limit.best = None if latest.get() is None else a.optimum(latest.get())
            raise
        return [a.optimum(each) for each in found]

    def _prices(self, costs: Prices | None) -> Any:
        def made() -> Any:
            if costs is None:
                if not (self._java.hasPrices() or self._java.hasObjective()):
                    raise InputError("the problem has no prices and no objective; give costs")
                return api("PriceList").of(self._java)
            if not isinstance(costs, Mapping):
                return api("PriceList").read(v.path(costs), self._java, self._options)
            builder = api("PriceList").builder(self._java)
            for name, prices in costs.items():
                for value, price in prices.items():
                    exact = java("java.math.BigDecimal")(str(Decimal(str(price))))
                    builder.price(name, v.choice(value), exact)
            return builder.build()

        prices = call(made)
        for warning in v.texts(prices.warnings()):
            warnings.warn(warning, InputWarning, stacklevel=3)
        return prices

    def configurator(self, costs: Prices | None = None) -> Configurator:
        """What answers the clicks of a product's page, with prices as for `optimize`."""
        prices = [] if costs is None else [self._prices(costs)]
        return Configurator(
            call(lambda: api("Configurator").of(self._java, *prices, self._options))
        )

    def explain(self) -> a.Explanation | None:
        """Why there is no solution, or None if there is one."""
        return v.optional(self._ask("explain"), a.explanation)

    def check(self, solution: Mapping[str, object]) -> str | None:
        """The first thing that is wrong with a solution, in words, or None if it holds."""
        return v.optional(
            call(lambda: api("Hyperjoin").check(self._java, v.choices(solution))), str
        )

    def lint(self) -> list[a.Finding]:
        """Dead values, needless rules and other slips."""
        return [a.finding(each) for each in self._ask("lint")]

    def analyze(self) -> a.Analysis:
        """The core, dead and false-optional features, and the atomic sets."""
        return a.analysis(call(lambda: api("Analysis").of(self._java, self._options)))

    def cover(
        self,
        t: int = 2,
        *,
        given: Iterable[Mapping[str, object]] = (),
        improve: float | None = None,
    ) -> list[Solution]:
        """Few solutions that hold every possible combination of t values, as for testing.

        They begin with the `given` rows, which may be partial. `improve` is the most seconds to
        spend on a smaller cover.
        """
        options = with_settings(self._options, improve, None)

        def rows() -> Any:
            request = api("Covering").of(self._java, t)
            for row in given:
                request = request.with_(v.choices(row))
            found = (
                request.build(options) if improve is None else request.improve(options).solutions()
            )
            return found.stream().toList()

        return [v.solution(row) for row in call(rows)]

    def diff(self, changed: Problem) -> a.Difference:
        """What another version of the rules has kept, removed and added."""
        return a.difference(
            call(lambda: api("Hyperjoin").diff(self._java, changed._java, self._options))
        )

    def decompose(self) -> a.Decomposition:
        """A narrow decomposition. With a time limit, all of it is spent on a narrower one."""
        tree = call(lambda: api("Hypertree").of(self._java, self._options))
        return a.Decomposition(int(tree.width()), tree)

    def compress(self, method: str = "diagram") -> list[a.TableSizes]:
        """The size of each table before and after a method of compression."""
        scheme = v.constant("options.Method", method)
        found = call(lambda: api("Hyperjoin").compress(self._java, scheme, self._options))
        return [a.table_sizes(table) for table in found.tables()]

    def convert(self, path: FilePath, to: str) -> None:
        """Writes the problem as `xcsp3`, `xcsp3-integer`, `wcsp` or `cnf`, whole or not at all."""
        self._write(path, to)

    def __repr__(self) -> str:
        return f"<hyperjoin.Problem with {len(self.variables)} variables>"

    def _repr_html_(self) -> str:
        names = self.variables
        rows = "".join(
            f"<tr><td>{html.escape(name)}</td><td>{html.escape(_few(self.values(name)))}</td></tr>"
            for name in names[:_SHOWN]
        )
        rest = f"<tr><td>… {len(names) - _SHOWN} more</td></tr>" if len(names) > _SHOWN else ""
        return f"<table><tr><th>variable</th><th>values</th></tr>{rows}{rest}</table>"


def _few(values: list[Value]) -> str:
    return ", ".join(map(str, values[:_SHOWN])) + (", …" if len(values) > _SHOWN else "")


def _checked(limit: int | None) -> int | None:
    if limit is not None and limit < 0:
        raise InputError("a limit cannot be negative")
    return limit
