"""What lasts from one edit to the next."""

from dataclasses import dataclass, field

from dlprograms.analysis.files import Files
from dlprograms.analysis.linking import Request
from dlprograms.analysis.supports import Families
from dlprograms.repair.allowance import Allowance
from dlprograms.repair.verdict import Verdict
from dlprograms.rewriting.cache import Cache
from dlprograms.rewriting.tbox import Rewriting
from dlprograms.solving.encoding import Encoding


class Verdicts:
    """The last verdict on each program. An edit that leaves the encoding alone keeps it."""

    def __init__(self) -> None:
        self.computed = 0
        self.last: dict[Request, Verdict] = {}

    def of(self, request: Request, encoding: Encoding, allowance: Allowance) -> Verdict:
        known = self.last.pop(request, None)
        if known is None or (known.encoding.content, known.allowance) != (
            encoding.content,
            allowance,
        ):
            known = Verdict(encoding, allowance)
            self.computed += 1
        self.last[request] = known
        return known


@dataclass
class Caches:
    """Everything is cached by content, so nothing needs to be told what has changed."""

    files: Files = field(default_factory=Files)
    rewritings: Cache[Rewriting] = field(default_factory=lambda: Cache(8))
    families: Families = field(default_factory=Families)
    verdicts: Verdicts = field(default_factory=Verdicts)
