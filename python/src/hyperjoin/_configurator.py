"""The questions of a product's page."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

from . import _answers as a
from . import _values as v
from ._jvm import call


class Configurator:
    """Answers clicks quickly, after compiling once. Each call carries all of a user's choices."""

    def __init__(self, configurator: Any) -> None:
        self._java = configurator

    def configure(
        self, choices: Mapping[str, object] | None = None, /, **more: object
    ) -> a.Configuration | None:
        """Every value's state, the prices, the count and a proposal. None if the choices clash."""
        given = v.choices(choices, more)
        return call(lambda: v.optional(self._java.click(given), a.configuration))

    def repair(self, choices: Mapping[str, object], wish: Mapping[str, object]) -> a.Repair:
        """The fewest choices to undo so that a wish can be met."""
        found = call(lambda: self._java.repair(v.choices(choices), v.choices(wish)))
        return a.Repair(bool(found.isPossible()), v.texts(found.undo()), v.texts(found.reasons()))

    def quote(
        self, choices: Mapping[str, object] | None = None, /, **more: object
    ) -> a.Quote | None:
        """The quote for the product that is proposed. None if the choices clash."""
        given = v.choices(choices, more)
        return call(
            lambda: v.optional(
                self._java.propose(given), lambda product: a.quote(product, self._java.prices())
            )
        )
