"""The failures that hyperjoin reports."""

from __future__ import annotations

from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from ._answers import Optimum


class HyperjoinError(Exception):
    """A failure whose message is meant for the user."""


class InputError(HyperjoinError, ValueError):
    """Bad input. For a file, the message gives its name, the line and the cause."""


class UnsupportedError(HyperjoinError):
    """A valid file uses something that hyperjoin does not support. The message names it."""


class LimitError(HyperjoinError):
    """A limit of time, memory or size was reached."""

    best: Optimum | None = None
    """The best solution that an optimisation had found by then."""


class JavaError(HyperjoinError):
    """There is no Java that can run the engine. The message says how to get one."""


class InputWarning(UserWarning):
    """Something in a file was read as written, but may be a slip."""
