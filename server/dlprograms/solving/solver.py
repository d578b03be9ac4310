"""A ground program, and searches in it."""

import re
from collections.abc import Callable, Generator, Iterable, Sequence
from contextlib import contextmanager

import clingo

from dlprograms.text.errors import LimitError

_UNDEFINED = re.compile(r"<block>:(\d+):")


class Solver:
    """Grounds once, and then answers any number of searches under assumptions.

    The methods of `context` are the functions that the text calls with `@`.
    """

    def __init__(self, text: str, context: object, observer: clingo.Observer | None = None) -> None:
        self.undefined_lines: set[int] = set()
        """The lines with arithmetic that has no result. clingo drops those instances."""
        # Core-guided optimisation proves optima that the default strategy cannot.
        self.control = clingo.Control(
            [
                "--models=0",
                "--opt-strategy=usc,oll,disjoint",
                "--warn=none",
                "--warn=operation-undefined",
            ],
            logger=self._log,
            message_limit=1000,
        )
        if observer:
            self.control.register_observer(observer)
        try:
            self.control.add(text)
            self.control.ground(context=context)
        except MemoryError:
            raise LimitError("Grounding the program ran out of memory.") from None

    def atoms(self, name: str, arity: int) -> dict[int, clingo.Symbol]:
        """The atoms of a predicate that can be true, by their literals."""
        found = self.control.symbolic_atoms.by_signature(name, arity)
        return {atom.literal: atom.symbol for atom in found if atom.literal}

    def models(
        self,
        assumptions: Sequence[int] = (),
        optimal: bool = False,
        improved: Callable[[clingo.Model], None] | None = None,
    ) -> Generator[clingo.Model, None, None]:
        """Every model, or every optimal one. Each is valid until the next is asked for.

        `improved` gets the models that are met before the optimum is proven.
        """
        self._settings.opt_mode = "optN" if optimal else "ignore"
        with self.control.solve(list(assumptions), yield_=True) as handle:
            for model in handle:
                if not optimal or model.optimality_proven or not model.cost:
                    yield model
                elif improved:
                    improved(model)

    @contextmanager
    def first(
        self, assumptions: Sequence[int] = (), optimal: bool = False
    ) -> Generator[clingo.Model | None, None, None]:
        models = self.models(assumptions, optimal)
        try:
            yield next(models, None)
        finally:
            models.close()

    def is_satisfiable(self, assumptions: Sequence[int] = ()) -> bool:
        with self.first(assumptions) as model:
            return model is not None

    def switch(self) -> int:
        """A new atom, which assumptions can make true or false."""
        with self.control.backend() as backend:
            atom: int = backend.add_atom()
            backend.add_rule([atom], choice=True)
        return atom

    def project(self, atoms: Iterable[int]) -> None:
        """From now on, take models for one if they agree on these atoms."""
        self._settings.project = "project"
        with self.control.backend() as backend:
            backend.add_project(list(atoms))

    def forbid(self, combinations: Iterable[Sequence[int]]) -> None:
        """Rule out, for all later searches, that the literals of a combination hold together."""
        with self.control.backend() as backend:
            for literals in combinations:
                backend.add_rule([], literals)

    @property
    def _settings(self) -> clingo.Configuration:
        settings = self.control.configuration.solve
        assert isinstance(settings, clingo.Configuration)
        return settings

    def _log(self, code: clingo.MessageCode, message: str) -> None:
        if code is clingo.MessageCode.OperationUndefined and (line := _UNDEFINED.match(message)):
            self.undefined_lines.add(int(line[1]))
