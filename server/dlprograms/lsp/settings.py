"""The editor's settings."""

from collections.abc import Mapping

from dlprograms.loading.options import Options, option_named
from dlprograms.text.budget import Budget

DEFAULT_BUDGET = Budget(seconds=120, megabytes=4096)


class Settings:
    def __init__(self) -> None:
        self.budget, self.options = DEFAULT_BUDGET, Options()
        self.checks_ontologies = True

    def update(self, settings: object) -> list[str]:
        """Apply settings, with or without `dlp` around them, and return why any were refused.

        What they leave out stays, and null unsets an option.
        """
        settings = _section(settings, "dlp") or settings
        budget, old = _section(settings, "budget"), self.budget

        def number(key: str, otherwise: float | None) -> float | None:
            value = budget.get(key)
            return value or None if isinstance(value, int | float) and value >= 0 else otherwise

        self.budget = Budget(number("seconds", old.seconds), number("megabytes", old.megabytes))
        given = {
            **(settings if isinstance(settings, Mapping) else {}),
            **_section(settings, "repair"),
        }
        if "checkOntologies" in given:
            self.checks_ontologies = given["checkOntologies"] is not False
        refusals = []
        for key, value in given.items():
            if name := option_named(str(key)):
                try:
                    self.options = Options(
                        **self.options.given | {name: None if value == {} else value}
                    )
                except ValueError as error:
                    refusals.append(f"The setting {key} is ignored: {error}.")
        return refusals


def _section(settings: object, key: str) -> Mapping[str, object]:
    found = settings.get(key) if isinstance(settings, Mapping) else None
    return found if isinstance(found, Mapping) else {}
