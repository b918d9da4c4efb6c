"""Starts Java, and runs calls in it so that Ctrl-C stops them and failures are Python's."""

from __future__ import annotations

import os
import shlex
import threading
from collections.abc import Callable
from concurrent.futures import Future, wait
from contextlib import suppress
from pathlib import Path
from typing import Any, TypeVar

import jpype
import jpype.config

from ._errors import InputError, JavaError, LimitError, UnsupportedError

T = TypeVar("T")

_ADVICE = (
    "hyperjoin needs Java 17 or later. Install it with `apt install default-jre-headless`, "
    "`brew install openjdk` or `conda install -c conda-forge openjdk`, or from "
    "https://adoptium.net. If it is installed, set JAVA_HOME to its folder."
)

# Windows delivers no Ctrl-C during a wait without end, so the wait wakes this often, in seconds.
_WAKE = 0.1

_FAILURES = {
    "org.hyperjoin.error.InputException": InputError,
    "org.hyperjoin.error.LimitException": LimitError,
    "org.hyperjoin.error.UnsupportedException": UnsupportedError,
    "java.lang.OutOfMemoryError": LimitError,
}

# Debian keeps JPype's own jar here, where JPype does not look for it.
_DEBIAN_JPYPE = ("/usr/lib/python3/dist-packages", "/usr/share/java/org.jpype.jar")

_starting = threading.Lock()
_started = False
_is_forked = False

# In a checkout, the launcher's build leaves the jars here.
_BUILT = Path(__file__).parent.joinpath("../../../cli/target/unpacked/hyperjoin/lib")


def _note_fork() -> None:
    """A child has Java's memory but none of its threads, so it would wait for them for ever."""
    global _is_forked
    _is_forked = bool(jpype.isJVMStarted())
    if _is_forked:
        jpype.config.onexit = False


if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=_note_fork)


def api(name: str) -> Any:
    """A class of the package org.hyperjoin."""
    return java("org.hyperjoin." + name)


def java(name: str) -> Any:
    """A Java class by its full name."""
    _start()
    return jpype.JClass(name)


def _start() -> None:
    global _started
    if _is_forked:
        raise JavaError(
            "Java does not survive a fork. Start processes by the method spawn, as with "
            "multiprocessing.get_context('spawn')."
        )
    with _starting:
        if _started:
            return
        jars = _jars()
        if jpype.isJVMStarted():
            # Another package has started Java, and our jars can still be added to it.
            for jar in jars:
                jpype.addClassPath(jar)
        else:
            _launch(jars)
        if int(str(jpype.java.lang.System.getProperty("java.class.version")).split(".")[0]) < 61:
            raise JavaError("The Java that was found is too old. " + _ADVICE)
        _started = True


def _jars() -> list[str]:
    for folder in (Path(__file__).parent / "jars", _BUILT):
        if jars := sorted(str(jar.resolve()) for jar in folder.glob("*.jar")):
            return jars
    raise JavaError(
        "The engine is missing. In a checkout, run `./hyperjoin --version` once to build it, or "
        "install the package with `pip install ./python`."
    )


def _launch(jars: list[str]) -> None:
    packages, own_jar = _DEBIAN_JPYPE
    if jpype.__file__.startswith(packages):
        jars = [*jars, own_jar]
    try:
        # With -Xrs and interrupt=True, neither Java nor JPype takes Ctrl-C away from Python.
        jpype.startJVM(
            jpype.getDefaultJVMPath(),
            "-Xrs",
            "-XX:-UsePerfData",
            *shlex.split(os.environ.get("JAVA_OPTS", "")),
            classpath=[*jars, *filter(None, jpype.getClassPath().split(os.pathsep))],
            convertStrings=False,
            interrupt=True,
        )
    except (jpype.JVMNotFoundException, jpype.JVMNotSupportedException, OSError) as missing:
        raise JavaError(_ADVICE) from missing


def call(task: Callable[[], T]) -> T:
    """Runs a task on a thread of its own, since Python hears no Ctrl-C while it is in Java."""
    thread_class = java("java.lang.Thread")
    in_java: Future[Any] = Future()
    outcome: Future[T] = Future()

    def work() -> None:
        in_java.set_result(thread_class.currentThread())
        try:
            outcome.set_result(task())
        except jpype.JException as failure:
            outcome.set_exception(_translated(failure))
        except BaseException as failure:
            outcome.set_exception(failure)
        finally:
            thread_class.detach()

    worker = threading.Thread(target=work, name="hyperjoin", daemon=True)
    try:
        worker.start()
        while not wait([outcome], _WAKE).done:
            pass
    except KeyboardInterrupt:
        with suppress(TimeoutError):
            in_java.result(1).interrupt()
            wait([outcome])
        raise
    return outcome.result()


def _translated(failure: Any) -> BaseException:
    kind = _FAILURES.get(str(failure.getClass().getName()))
    if kind is None:
        return RuntimeError("a fault in hyperjoin; please report it:\n" + failure.stacktrace())
    return kind(str(failure.getMessage()))
