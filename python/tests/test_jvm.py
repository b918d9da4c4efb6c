import os
import shutil
import subprocess
import sys

import pytest

import hyperjoin


def run(script, *arguments, **environment):
    return subprocess.run(
        [sys.executable, "-c", script, *map(str, arguments)],
        env={**os.environ, **environment},
        capture_output=True,
        text=True,
        timeout=120,
        check=True,
    ).stdout


def test_ctrl_c_stops_a_long_call_and_leaves_the_package_usable(pigeons):
    script = """
import os, signal, sys, threading, hyperjoin
signal.signal(signal.SIGINT, signal.default_int_handler)
hard = hyperjoin.read(sys.argv[1])
for _ in range(2):
    threading.Timer(0.5, os.kill, [os.getpid(), signal.SIGINT]).start()
    try:
        hard.count()
    except KeyboardInterrupt:
        print("stopped")
print(hyperjoin.read("examples/laptop").count())
"""
    assert run(script, pigeons).split() == ["stopped", "stopped", "240"]


def test_a_time_limit(pigeons):
    with pytest.raises(hyperjoin.LimitError, match="time limit"):
        hyperjoin.read(pigeons).using(time_limit=0.3).count()


def test_an_optimisation_keeps_its_best_at_a_limit(pigeons, written):
    clauses = pigeons.read_text().splitlines()[1:]
    soft = written("soft.wcnf", "".join(f"{'h' if '-' in c else 1} {c}\n" for c in clauses))
    with pytest.raises(hyperjoin.LimitError) as raised:
        hyperjoin.read(soft).using(time_limit=3).optimize()
    assert raised.value.best.cost >= 1


def test_without_java_the_error_says_how_to_get_it():
    script = """
import jpype, hyperjoin
def missing():
    raise jpype.JVMNotFoundException("none")
jpype.getDefaultJVMPath = missing
try:
    hyperjoin.read("examples/laptop")
except hyperjoin.JavaError as error:
    print(error)
"""
    assert "adoptium.net" in run(script)


def test_pandas_is_optional():
    script = """
import sys
sys.modules["pandas"] = None
import hyperjoin
problem = hyperjoin.from_tables({"t": {"x": [1, 2]}})
print(list(problem))
try:
    problem.to_pandas()
except ImportError as error:
    print(error)
"""
    assert run(script) == "[{'x': 1}, {'x': 2}]\nDataFrames need pandas: pip install pandas\n"


def test_a_java_that_another_package_started_is_shared():
    script = """
import jpype, hyperjoin
jpype.startJVM(classpath=["/usr/share/java/org.jpype.jar"])  # as Debian's JPype needs
print(hyperjoin.read("examples/laptop").count())
"""
    assert run(script) == "240\n"


def test_a_forked_child_is_told_to_spawn():
    script = """
import os, sys, hyperjoin
laptop = hyperjoin.read("examples/laptop")
if os.fork() == 0:
    for question in (laptop.count, lambda: hyperjoin.read("examples/laptop")):
        try:
            question()
        except hyperjoin.JavaError as refusal:
            print("spawn" in str(refusal))
    sys.exit()
print(os.wait()[1], laptop.count())
"""
    assert run(script).split() == ["True", "True", "0", "240"]


def test_the_package_runs_from_a_checkout_or_says_what_to_do(tmp_path):
    script = """
import hyperjoin
try:
    print(hyperjoin.read("examples/laptop").count())
except hyperjoin.JavaError as missing:
    print(missing)
"""
    assert run(script, PYTHONPATH="python/src", PYTHONDONTWRITEBYTECODE="1") == "240\n"
    shutil.copytree("python/src", tmp_path / "src")
    assert "./hyperjoin --version" in run(script, PYTHONPATH=str(tmp_path / "src"))
