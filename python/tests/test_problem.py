import doctest
import itertools
from decimal import Decimal
from fractions import Fraction
from xml.etree import ElementTree

import pytest

import hyperjoin

PRICES = "examples/laptop-prices.csv"


def test_the_manual_prints_what_it_shows():
    failed, tried = doctest.testfile("docs/python.md", module_relative=False, encoding="utf-8")
    assert (failed, tried > 10) == (0, True)


def test_a_count_of_thousands_of_digits_is_exact_and_its_solutions_come_lazily(written):
    free = hyperjoin.read(written("free.cnf", "p cnf 20000 1\n1 2 0\n"))
    assert free.count() == 3 * 2**19998
    assert len(next(iter(free))) == 20000
    assert free.to_pandas(limit=3).shape == (3, 20000)
    with pytest.raises(hyperjoin.LimitError, match="give a limit"):
        free.to_pandas()


def test_choices(laptop):
    assert laptop.assume({"colour": "rosé"}).count() == 16
    assert laptop.exclude("colour", ["silver", "black"]).count() == 16
    with pytest.raises(hyperjoin.InputError, match="given twice"):
        laptop.assume({"cpu": "eco"}, cpu="fast")
    with pytest.raises(hyperjoin.InputError, match="colour"):
        laptop.assume(color="black")


def test_a_projection_has_its_own_columns(laptop):
    pairs = laptop.project(["gpu", "cpu"])
    assert pairs.count() == len(pairs.to_pandas()) == 5
    assert {(each["gpu"], each["cpu"]) for each in laptop} == {tuple(e.values()) for e in pairs}


def test_frames_samples_and_shards_agree_with_the_loop(laptop):
    frame = laptop.to_pandas()
    awnings = hyperjoin.read("examples/awning").to_pandas(limit=9)
    assert (awnings["width"].dtype.kind, awnings["fabric"].dtype.name) == ("i", "category")
    assert frame.to_dict("records") == list(laptop)
    assert laptop.to_pandas(sample=99, seed=4).to_dict("records") == laptop.sample(99, seed=4)
    assert laptop.sample(5, seed=1) != laptop.sample(5, seed=2)
    assert [*laptop.enumerate(shard=(1, 2)), *laptop.enumerate(shard=(2, 2))] == list(laptop)
    assert list(laptop.enumerate(limit=70)) == list(laptop)[:70]


def test_a_problem_without_solutions_gives_empty_answers(laptop):
    none = laptop.assume(model="air", memory=64)
    assert (none.count(), none.solve(), none.optimize(PRICES)) == (0, None, None)
    assert list(none) == none.sample(3) == none.cover() == []
    assert none.to_pandas(sample=3).shape == (0, len(laptop.variables))
    assert laptop.explain() is None


def test_check(laptop):
    assert laptop.check(laptop.solve()) is None
    assert "finish" in laptop.check({**laptop.assume(model="rugged").solve(), "colour": "rosé"})


def test_the_best_come_in_order(laptop):
    prices = {"memory": {8: 0.1, 16: Decimal("0.2")}, "cpu": {"eco": "0.7"}}
    assert laptop.optimize(prices, maximize=True).cost == Decimal("0.9")
    costs = [each.cost for each in laptop.top(240, PRICES)]
    assert (len(costs), costs[0], costs) == (240, 899, sorted(costs))
    with pytest.raises(hyperjoin.InputError, match="give costs"):
        laptop.optimize()


def test_a_configurator(laptop):
    page = laptop.configurator(PRICES)
    click = page.configure(model="air")
    assert (click.count, click.least) == (laptop.assume(model="air").count(), 899)
    assert click.options["panel"]["oled"] == hyperjoin.Outlook("open", Decimal("1098.99"))
    assert click.options["cpu"]["turbo"].state == "blocked"
    assert page.configure(model="air", cpu="turbo") is None
    assert page.repair({"model": "air", "panel": "lcd"}, {"cpu": "turbo"}).undo == ["model"]


def test_a_quote_adds_up():
    quote = hyperjoin.read("examples/awning").configurator().quote()
    assert quote.total == sum(line.amount or 0 for line in quote.lines) > 0
    assert quote.parts[0].quantity > 0


def test_a_feature_model(written):
    model = hyperjoin.read(
        written(
            "m.uvl",
            "features\n R\n  optional\n   A {abstract}\n   B\n   C\n"
            "constraints\n B => !R\n R => C\n",
        )
    )
    found = model.analyze()
    assert (found.core, found.dead, found.false_optional) == (["R", "C"], ["B"], ["C"])
    assert (found.count, found.commonality["A"]) == (2, Decimal("0.5"))
    assert model.concrete().count() == model.assume(A=True).count() == 1
    assert model.live_values()["B"] == [0]
    assert "dead-value" in {finding.kind for finding in model.lint()}


@pytest.mark.parametrize("improve", [None, 1])
def test_a_cover_holds_all_pairs(laptop, improve):
    def pairs(rows):
        return {pair for row in rows for pair in itertools.combinations(row.items(), 2)}

    cover = laptop.cover(given=[{"colour": "rosé"}], improve=improve)
    assert pairs(cover) == pairs(laptop)
    assert (cover[0]["colour"], len(cover) < 40) == ("rosé", True)


def test_diff(laptop):
    change = laptop.diff(laptop.exclude("colour", "rosé"))
    assert (change.kept, change.removed.count, change.added.count) == (224, 16, 0)
    assert change.removed.values == {"colour": ["rosé"]}


def test_weights(written):
    text = "p cnf 1 0\nc p weight 1 1/3 0\nc p weight -1 1/2 0\n"
    weighted = hyperjoin.read(written("w.cnf", text))
    assert (weighted.weighted_count(), weighted.without_weights().count()) == (Fraction(5, 6), 2)


def test_written_files_have_the_same_count(laptop, tmp_path):
    assert laptop.compile(tmp_path / "compiled").assume(colour="rosé").count() == 16
    for form in ("xcsp3", "xcsp3-integer", "cnf"):
        laptop.convert(tmp_path / form, form)
    assert [hyperjoin.read(file).count() for file in tmp_path.iterdir()] == [240] * 4


def test_a_conversion_that_fails_leaves_no_file(written):
    wide = written("wide.cnf", "p cnf 99 1\n" + " ".join(map(str, range(1, 100))) + " 0\n")
    with pytest.raises(hyperjoin.LimitError, match="time limit"):
        hyperjoin.read(wide).using(time_limit=1e-9).convert(wide.with_name("out"), "wcsp")
    assert list(wide.parent.iterdir()) == [wide]


def test_compress(laptop):
    sizes = {table.name: table.tuples_before for table in laptop.compress("fptcm+")}
    assert sizes["finish.csv"] == 5
    with pytest.raises(hyperjoin.InputError, match="maxfreq"):
        laptop.compress("zip")


def test_a_notebook_shows_names_as_text():
    problem = hyperjoin.from_tables({"<t>": {"<b>": ["a&b"], "y": [1]}})
    assert "<b>" in ElementTree.fromstring(problem._repr_html_()).itertext()
    tree = problem.decompose()
    assert (tree.width, ElementTree.fromstring(tree._repr_svg_()).tag[-3:]) == (1, "svg")


@pytest.mark.parametrize("path", ["examples/laptop", "examples/awning", "examples/van.uvl"])
def test_a_row_of_a_dataframe_is_a_solution(path):
    problem = hyperjoin.read(path)
    frame = problem.to_pandas(sample=2)
    for row in (frame.iloc[0], next(frame.iterrows())[1], frame.to_dict("records")[0]):
        assert problem.check(row) is None
        assert problem.assume(row).count() == 1


def test_so_is_a_named_tuple(laptop):
    assert laptop.check(next(laptop.to_pandas(1).itertuples())) is None


def test_a_sampling_set_must_be_taken_or_dropped(written):
    problem = hyperjoin.read(written("a.cnf", "c ind 1 0\np cnf 3 1\n1 2 3 0\n"))
    with pytest.raises(hyperjoin.InputError, match="c ind"):
        problem.count()
    assert (problem.with_sampling_set().count(), problem.without_sampling_set().count()) == (2, 7)


def test_no_output_replaces_the_model(written):
    path = written("a.csv", "x\nany\nred\n")
    problem = hyperjoin.read(path, literal=True)
    for write in (lambda: problem.compile(path), lambda: problem.convert(path, "cnf")):
        with pytest.raises(hyperjoin.InputError, match="is an input"):
            write()
    assert path.read_text() == "x\nany\nred\n"
