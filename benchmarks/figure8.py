"""Print the first repair that Figure 8 of the 2015 report finds. It need not be minimal."""

import tomllib
from collections.abc import Collection, Iterator
from pathlib import Path

from benchmarks.baselines import command
from benchmarks.baselines.solving import deletions

FAMILIES = Path(__file__).parent / "baselines" / "families"
BENCHMARKS = sorted(path.stem for path in FAMILIES.glob("*.toml"))


def repair(benchmark: str, folder: Path) -> list[str]:
    given = tomllib.loads((FAMILIES / f"{benchmark}.toml").read_text("utf-8"))
    rules = [given["program"]]
    for atom, family in given["families"].items():
        # The families are complete, so (r9) applies, and the post-checks (r7) and (r8) do not.
        rules.append(f":- e_{atom}, not sup_{atom}.")
        for support_set in family:
            rules += _rules(atom, support_set.split(), given["inputs"])
    return deletions("\n".join(rules), folder)


def _rules(atom: str, support_set: list[str], inputs: Collection[str]) -> Iterator[str]:
    assertions = [member for member in support_set if _predicate(member) not in inputs]
    matches = ", ".join(f"asserted_{m}" if m in assertions else m for m in support_set)
    deleted = [f"deleted_{assertion}" for assertion in assertions]

    # The replacement program guesses an atom, here only where some support set matches.
    yield f"e_{atom} ; ne_{atom} :- {matches}."
    # (r1) to (r4): a set supports the atom unless one of its assertions is deleted.
    yield f"sup_{atom} :- {', '.join([matches, *(f'not {each}' for each in deleted)])}."
    # (r5) and (r6). As printed, the body of (r6) negates its head. This is (11) of Figure 9.
    yield f"{' ; '.join(deleted)} :- ne_{atom}, {matches}."
    for each in deleted:
        yield f"#show {_predicate(each)}/{each.count(',') + 1}."


def _predicate(atom: str) -> str:
    return atom.partition("(")[0]


if __name__ == "__main__":
    command.run(repair, BENCHMARKS, __doc__)
