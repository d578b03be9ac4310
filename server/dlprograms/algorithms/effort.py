"""Bounds on work. They count steps and not time, so they give the same result on every machine."""


class Effort:
    def __init__(self, limit: int) -> None:
        self.spent = 0
        self.limit = limit

    @property
    def is_spent(self) -> bool:
        return self.spent > self.limit

    def spend(self, steps: int = 1) -> None:
        """Count some steps. Raises OutOfEffortError once the limit is passed."""
        self.spent += steps
        if self.spent > self.limit:
            raise OutOfEffortError

    def allows(self, steps: int) -> bool:
        """Count some steps, and return whether the limit still holds."""
        self.spent += steps
        return self.spent <= self.limit


class OutOfEffortError(Exception):
    """The work was stopped at its bound."""
