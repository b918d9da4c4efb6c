"""The answers that have several parts."""

from __future__ import annotations

from dataclasses import dataclass, field
from decimal import Decimal
from typing import Any

from . import _values as v
from ._jvm import api, call, java
from ._values import Solution, Value


@dataclass(frozen=True)
class Optimum:
    """A solution with its cost."""

    cost: Decimal
    solution: Solution


@dataclass(frozen=True)
class Explanation:
    """A minimal set of clashing choices, and of the constraints behind the clash."""

    choices: list[str]
    constraints: list[str]


@dataclass(frozen=True)
class Finding:
    """Something that looks wrong or needless in the rules."""

    kind: str
    place: str
    message: str


@dataclass(frozen=True)
class Analysis:
    """What an analyst asks of a feature model. Counts are absent if they would take long."""

    clash: Explanation | None
    core: list[str]
    dead: list[str]
    false_optional: list[str]
    atomic_sets: list[list[str]]
    count: int | None
    commonality: dict[str, Decimal]


@dataclass(frozen=True)
class Change:
    """The combinations, variables and live values that only one of two problems has."""

    count: int
    examples: list[Solution]
    variables: list[str]
    values: dict[str, list[Value]]


@dataclass(frozen=True)
class Difference:
    """What a change of the rules did."""

    kept: int
    removed: Change
    added: Change


@dataclass(frozen=True)
class TableSizes:
    """A table before and after compression."""

    name: str
    tuples_before: int
    values_before: int
    entries_after: int
    values_after: int


@dataclass(frozen=True)
class Outlook:
    """Whether a value is chosen, blocked, forced or open, and the least price with it."""

    state: str
    least: Decimal | None


@dataclass(frozen=True)
class Configuration:
    """All that a page needs after one click."""

    count: int | None
    least: Decimal | None
    greatest: Decimal | None
    options: dict[str, dict[Value, Outlook]]
    proposal: Solution


@dataclass(frozen=True)
class Repair:
    """The fewest choices to undo for a wish, and the constraints that stand in its way."""

    is_possible: bool
    undo: list[str]
    reasons: list[str]


@dataclass(frozen=True)
class QuoteLine:
    """An option with its value, or an item of the price."""

    text: str
    value: str
    unit: str
    amount: Decimal | None


@dataclass(frozen=True)
class Part:
    """A line of a bill of materials."""

    number: str
    quantity: Decimal
    description: str


@dataclass(frozen=True)
class Quote:
    """One product with its price, its derived numbers and its parts."""

    reference: str
    total: Decimal | None
    lines: list[QuoteLine]
    derived: dict[str, Decimal]
    parts: list[Part]


@dataclass(frozen=True)
class Decomposition:
    """A generalized hypertree decomposition. A notebook shows it as a picture."""

    width: int
    _tree: Any = field(repr=False, compare=False)

    def to_text(self, format: str = "summary") -> str:
        """The decomposition as `summary`, `json`, `pace`, `dot` or `svg`."""
        out = java("java.io.ByteArrayOutputStream")()
        call(lambda: self._tree.write(v.constant("Hypertree$Format", format), out))
        return bytes(out.toByteArray()).decode()

    def _repr_svg_(self) -> str:
        return self.to_text("svg")


def optimum(found: Any) -> Optimum:
    return Optimum(v.decimal(found.cost()), v.solution(found.solution()))


def explanation(found: Any) -> Explanation:
    return Explanation(v.texts(found.choices()), v.texts(found.constraints()))


def finding(found: Any) -> Finding:
    return Finding(v.word(found.kind()), str(found.place()), str(found.message()))


def analysis(found: Any) -> Analysis:
    return Analysis(
        v.optional(found.clash(), explanation),
        v.texts(found.core()),
        v.texts(found.dead()),
        v.texts(found.falseOptional()),
        [v.texts(features) for features in found.atomicSets()],
        v.optional(found.count(), v.integer),
        v.by_name(found.commonality(), v.decimal),
    )


def difference(found: Any) -> Difference:
    def change(side: Any) -> Change:
        return Change(
            v.integer(side.count()),
            [v.solution(example) for example in side.examples()],
            v.texts(side.variables()),
            v.by_name(side.values(), v.values),
        )

    return Difference(v.integer(found.kept()), change(found.removed()), change(found.added()))


def table_sizes(found: Any) -> TableSizes:
    sizes = found.tuplesBefore(), found.valuesBefore(), found.entriesAfter(), found.valuesAfter()
    return TableSizes(str(found.name()), *map(v.integer, sizes))


def configuration(found: Any) -> Configuration:
    def outlook(each: Any) -> Outlook:
        return Outlook(v.word(each.state()), v.optional(each.from_(), v.decimal))

    return Configuration(
        v.optional(found.count(), v.integer),
        v.optional(found.from_(), v.decimal),
        v.optional(found.to(), v.decimal),
        v.by_name(found.options(), lambda values: v.by_value(values, outlook)),
        v.solution(found.proposal()),
    )


def quote(product: Any, prices: Any) -> Quote:
    found = (
        api("Quote").of(product, prices.get()) if prices.isPresent() else api("Quote").of(product)
    )
    return Quote(
        str(found.reference()),
        v.optional(found.total(), v.decimal),
        [
            QuoteLine(
                str(line.text()),
                str(line.value()),
                str(line.unit()),
                v.optional(line.amount(), v.decimal),
            )
            for line in found.lines()
        ],
        v.by_name(found.derived(), v.decimal),
        [
            Part(str(part.number()), v.decimal(part.quantity()), str(part.description()))
            for part in found.parts()
        ],
    )
