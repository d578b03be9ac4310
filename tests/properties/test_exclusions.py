"""Stating sums over exclusive atoms changes no answer set."""

from random import Random

from dlprograms.solving.exclusions import add_grouped_sums
from dlprograms.solving.rule_recorder import Recorder
from dlprograms.solving.solver import Solver

CHOICES = [
    "1 {{ {0}; {1} }} 1.",
    "{{ {0}; {1}; {2} }} 1.",
    "{{ {0}; {1}; {2} }} 2.",
    "{{ {0}; {1} }} 1 :- {2}.",
    "{{ {0}; {1} }}. :- {0}, {1}.",
    "{{ {0}; {1} }}. :- {0}, not {1}.",
    "{0} :- not {1}. {1} :- not {0}.",
    "{0}; {1}.",
    "{0}.",
    "{0}; {1}; {2} :- not {3}.",
    "{0} :- {1}, not {2}.",
    "{0} :- {1}.",
]


def program(random):
    atoms = [f"a{number}" for number in range(9)]
    rules = [random.choice(CHOICES).format(*random.sample(atoms, 4)) for _ in range(4)]
    for head in ("b", random.choice(["", "c", atoms[0]])):
        terms = (
            f"{random.choice([1, 1, 2, 3, -1])},{at} : {'not ' * (random.random() < 0.2)}{atom}"
            for at, atom in enumerate(random.choices(atoms, k=7))
        )
        relation = random.choice(["<", ">=", "=", "!="])
        rules.append(f"{head} :- #sum{{ {'; '.join(terms)} }} {relation} {random.randrange(7)}.")
    return "\n".join(rules)


def models(solver):
    return sorted(sorted(map(str, model.symbols(atoms=True))) for model in solver.models())


def test_grouped_sums_keep_every_answer_set():
    strengthened = 0
    for seed in range(1000):
        text, recorder = program(Random(seed)), Recorder()
        solver = Solver(text, None, [recorder])
        before, size = models(solver), len(recorder.rules)
        add_grouped_sums(solver, recorder.rules)
        assert models(solver) == before, text
        strengthened += len(recorder.rules) > size
    assert strengthened > 100
