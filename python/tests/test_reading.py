import itertools
import random

import pandas
import pytest

import hyperjoin


@pytest.mark.parametrize("seed", range(25))
def test_random_tables_have_the_solutions_of_brute_force(seed):
    chance = random.Random(seed)
    pools = [[-3, 0, 7], ["red", "rosé", "007"], [1, 2], ["a|b", "1..3"]]
    variables = {f"v {at}": chance.choice(pools) for at in range(5)}

    def table():
        scope = chance.sample(list(variables), chance.randint(1, 3))
        rows = [
            [chance.choice([*variables[name], "*"]) for name in scope]
            for _ in range(chance.randint(1, 5))
        ]
        return pandas.DataFrame(rows, columns=scope)

    def matches(frame, solution):
        return any(
            all(cell in ("*", solution[name]) for name, cell in row.items())
            for row in frame.to_dict("records")
        )

    first, second, banned = table(), table(), table().head(1)
    candidates = (
        dict(zip(variables, values, strict=True))
        for values in itertools.product(*variables.values())
    )
    expected = {
        frozenset(each.items())
        for each in candidates
        if matches(first, each) and matches(second, each) and not matches(banned, each)
    }
    problem = hyperjoin.from_tables(
        {"first": first, "second": second.to_dict("list")}, {"banned": banned}, variables
    )
    assert problem.count() == len(expected) == len(list(problem))
    assert {frozenset(each.items()) for each in problem} == expected
    assert {frozenset(row.items()) for row in problem.to_pandas().to_dict("records")} == expected


def test_a_frame_of_solutions_is_a_table_of_the_same_problem(laptop):
    again = hyperjoin.from_tables({"all": laptop.to_pandas()})
    assert again.domains() == laptop.domains()


@pytest.mark.parametrize(
    ("table", "message"),
    [
        (pandas.DataFrame({"x": ["a", None]}), "column 'x': row 1 is empty"),
        (pandas.DataFrame({"x": [1.5]}), "1.5 is neither"),
        ({"x": [2**40]}, "32 bits"),
        ({"x": [1, 2], "y": [1]}, "differ in length"),
        ({"x": ["*"]}, "has no values"),
    ],
)
def test_a_doubtful_table_is_refused(table, message):
    with pytest.raises(hyperjoin.InputError, match=message):
        hyperjoin.from_tables({"t": table})


def test_a_bad_file_gives_its_line_and_no_java_trace(written):
    with pytest.raises(hyperjoin.InputError, match=r"bad\.cnf:2") as raised:
        hyperjoin.read(written("bad.cnf", "p cnf 2 1\n1 x 0\n"))
    assert raised.value.__cause__ is None
    assert raised.value.__context__ is None


def test_what_is_not_supported_is_named(written):
    with pytest.raises(hyperjoin.UnsupportedError, match="float"):
        hyperjoin.read(written("real.fzn", "var 0.0..1.0: x :: output_var;\nsolve satisfy;\n"))


def test_a_doubt_about_a_file_is_a_warning(written):
    with pytest.warns(hyperjoin.InputWarning, match="clauses"):
        assert hyperjoin.read(written("long.cnf", "p cnf 2 1\n1 2 0\n-1 0\n")).count() == 1


def test_a_workbook_is_counted_as_it_is_listed():
    desk = hyperjoin.read("examples/desk.xlsx")
    assert desk.count() == len(desk.to_pandas().drop_duplicates()) > 100
