"""The command line, the server and this package give the same answers."""

import json
import subprocess
from decimal import Decimal
from fractions import Fraction
from urllib.request import ProxyHandler, build_opener

import pytest

import hyperjoin

CLAUSES = "1 2 -5 0\n-1 3 0\n4 5 6 0\n-2 -6 0\n2 -3 4 0\n"
WRITTEN = {
    "shown.cnf": "p cnf 6 5\nc p show 1 2 3 0\n" + CLAUSES,
    "weighted.cnf": "p cnf 6 5\nc p weight 1 0.3 0\nc p weight -1 0.7 0\n" + CLAUSES,
    "factor.cnf": "p cnf 6 5\nc MUST MULTIPLY BY 2**3\n" + CLAUSES,
    "flat.fzn": "var 1..3: x :: output_var;\nvar 1..3: y :: output_var;\nvar 1..3: hidden;\n"
    "constraint int_le(x, hidden);\nconstraint int_ne(x, y);\nsolve maximize y;\n",
}


def printed(*arguments):
    """The JSON on each line that a command prints."""
    done = subprocess.run(["./hyperjoin", *arguments], capture_output=True, timeout=300, check=True)
    return [json.loads(line, parse_float=Decimal) for line in done.stdout.splitlines()]


@pytest.fixture
def serve():
    started = []

    def start(path):
        command = ["./hyperjoin", "serve", path, "--port", "0"]
        started.append(subprocess.Popen(command, stdout=subprocess.PIPE, text=True))
        url = started[-1].stdout.readline().strip() + "ask"

        def ask(**question):
            opener = build_opener(ProxyHandler({}))
            with opener.open(url, json.dumps(question).encode(), timeout=60) as response:
                return json.load(response, parse_float=Decimal)

        return ask

    yield start
    for server in started:
        server.kill()
        server.communicate()


@pytest.mark.filterwarnings("ignore::hyperjoin.InputWarning")
@pytest.mark.parametrize(
    ("name", "choices", "is_priced"),
    [
        ("examples/laptop", {"panel": "oled"}, False),
        ("examples/desk.xlsx", {"top": "oak", "width": 1600}, True),
        ("examples/van.uvl", {"Electric": 1}, True),
        ("shown.cnf", {"5": 1}, False),
        ("weighted.cnf", {"4": 1}, False),
        ("factor.cnf", {"4": 1}, False),
        ("flat.fzn", {"x": 2}, True),
    ],
)
def test_a_question_means_the_same_everywhere(name, choices, is_priced, written, serve):
    path = str(written(name, WRITTEN[name])) if name in WRITTEN else name
    problem = hyperjoin.read(path).assume(choices)
    ask = serve(path)
    flags = [f"--assume={option}={value}" for option, value in choices.items()]

    def both(query):
        return [*printed(query, path, *flags, "--format=json"), ask(query=query, assume=choices)]

    count = problem.weighted_count()
    assert [Fraction(answer["count"]) for answer in both("count")] == [count, count]

    domains = {
        option: {str(value): str(times) for value, times in counts.items()}
        for option, counts in problem.domains().items()
    }
    assert [answer["domains"] for answer in both("domains")] == [domains, domains]

    listed = sorted(map(str, problem))
    assert sorted(map(str, printed("enumerate", path, *flags, "--format=jsonl"))) == listed
    assert sorted(map(str, ask(query="enumerate", assume=choices)["solutions"])) == listed

    # Under choices the order differs, since the server applies them after it has compiled.
    drawn = hyperjoin.read(path).sample(5, seed=7)
    assert printed("sample", path, "-n", "5", "--seed=7", "--format=jsonl") == drawn
    assert ask(query="sample", n=5, seed=7)["solutions"] == drawn

    shard = list(hyperjoin.read(path).enumerate(shard=(2, 3)))
    assert printed("enumerate", path, "--shard=2/3", "--format=jsonl") == shard
    assert ask(query="enumerate", shard="2/3")["solutions"] == shard

    if is_priced:
        cost = problem.optimize().cost
        assert [answer["cost"] for answer in both("optimize")] == [cost, cost]
