"""Count, list, sample, narrow down and price all solutions of a constraint problem.

Begin with `read` or `from_tables`, which give a `Problem`. Java starts on the first call.
"""

from ._answers import (
    Analysis,
    Change,
    Configuration,
    Decomposition,
    Difference,
    Explanation,
    Finding,
    Optimum,
    Outlook,
    Part,
    Quote,
    QuoteLine,
    Repair,
    TableSizes,
)
from ._configurator import Configurator
from ._errors import (
    HyperjoinError,
    InputError,
    InputWarning,
    JavaError,
    LimitError,
    UnsupportedError,
)
from ._problem import Problem
from ._reading import from_tables, read

__all__ = [
    "Analysis",
    "Change",
    "Configuration",
    "Configurator",
    "Decomposition",
    "Difference",
    "Explanation",
    "Finding",
    "HyperjoinError",
    "InputError",
    "InputWarning",
    "JavaError",
    "LimitError",
    "Optimum",
    "Outlook",
    "Part",
    "Problem",
    "Quote",
    "QuoteLine",
    "Repair",
    "TableSizes",
    "UnsupportedError",
    "from_tables",
    "read",
]
