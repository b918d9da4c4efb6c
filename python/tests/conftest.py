"""The tests run against the installed wheel, with the checkout as their working folder."""

from pathlib import Path

import pytest

import hyperjoin


@pytest.fixture(autouse=True)
def _in_the_checkout(monkeypatch):
    monkeypatch.chdir(Path(__file__).parents[2])


@pytest.fixture
def laptop():
    return hyperjoin.read("examples/laptop")


@pytest.fixture
def written(tmp_path):
    def write(name, text):
        (tmp_path / name).write_text(text, encoding="utf-8")
        return tmp_path / name

    return write


@pytest.fixture
def pigeons(written):
    """A formula that no search by clauses refutes in hours: 16 pigeons in 15 holes."""
    holes = 15
    seats = [[pigeon * holes + hole + 1 for hole in range(holes)] for pigeon in range(holes + 1)]
    clauses = seats + [
        [-one[hole], -other[hole]]
        for at, one in enumerate(seats)
        for other in seats[:at]
        for hole in range(holes)
    ]
    lines = "".join(" ".join(map(str, clause)) + " 0\n" for clause in clauses)
    return written("pigeons.cnf", f"p cnf {seats[-1][-1]} {len(clauses)}\n{lines}")
