"""Results, and how they are printed."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass


@dataclass(frozen=True)
class Row:
    measure: str
    figure: str
    target: str = ""
    met: bool | None = None
    """None if there is no target to judge by."""

    @property
    def cells(self) -> list[str]:
        return [self.measure, self.figure, self.target, verdict(self.met)]


def verdict(met: bool | None) -> str:
    return {True: "met", False: "**missed**", None: ""}[met]


def ratio(measure: str, seconds: float, baseline: float, limit: float, of: str) -> Row:
    figure = f"{seconds / baseline:.2f}× ({duration(seconds)} against {duration(baseline)})"
    return Row(measure, figure, f"at most {limit:g}× {of}", seconds <= limit * baseline)


def latency(measure: str, seconds: float, limit: float) -> Row:
    return Row(measure, duration(seconds), f"under {1000 * limit:g} ms", seconds < limit)


def duration(seconds: float) -> str:
    return f"{seconds:.2f} s" if seconds >= 1 else f"{1000 * seconds:.0f} ms"


def table(headings: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    lines = [headings, ["---"] * len(headings), *rows]
    return "\n".join(f"| {' | '.join(cells)} |" for cells in lines)
