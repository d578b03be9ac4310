"""Small programs, written where they are tested."""

import re
from pathlib import Path
from textwrap import dedent

from dlprograms.analysis.report import report
from dlprograms.analysis.workspace import Workspace
from dlprograms.api import Program
from dlprograms.ide.fixes import quick_fixes
from dlprograms.ide.fixes.repair_all import repair_all
from dlprograms.loading.options import Options

FOLDER = Path("/nowhere").resolve()
MAIN = FOLDER / "main.dlp"
_UNDERLINE = re.compile(r"( *)(\^+) ([\w-]+)(?:: (.*))?")


def analyse(text, files=(), workspace=None, **options):
    """`files` maps the names of other files to their texts. Nothing is written to the disk."""
    workspace = workspace or Workspace()
    workspace.files.buffers = {FOLDER / name: dedent(t) for name, t in dict(files).items()}
    workspace.files.buffers[MAIN] = dedent(text)
    return workspace.analyse(MAIN, None, Options(**options))


def analyse_ontology(text, name="o.ttl", files=(), workspace=None, **options):
    """That of an ontology by itself."""
    workspace = workspace or Workspace()
    texts = {name: text, **dict(files)}
    workspace.files.buffers = {FOLDER / file: dedent(own) for file, own in texts.items()}
    return workspace.analyse(FOLDER / name, None, Options(**options))


def check(text, files=(), advice=False):
    """The program has just the diagnostics drawn under it, as `^^^ code: part of the message`.

    With `advice`, the lints are included, as in the editor and in `dlp check`.
    """
    lines, expected = [], []
    for line in dedent(text).splitlines():
        if drawn := _UNDERLINE.fullmatch(line):
            expected.append(
                (len(lines), len(drawn[1]) + 1, len(drawn[2]), drawn[3], drawn[4] or "")
            )
        else:
            lines.append(line)
    analysis = analyse("\n".join(lines), files)
    findings = report(analysis) if advice else analysis.findings
    found = [f.diagnostic for f in findings if f.diagnostic.location.source.path == MAIN]
    places = [(d.location.line, d.location.column, len(d.location.text), d.code) for d in found]
    assert places == [drawn[:4] for drawn in expected], [d.message for d in found]
    for diagnostic, (*_, part) in zip(found, expected, strict=True):
        assert part in diagnostic.message
    return analysis


def answer_sets(text, files=(), **options):
    """Each answer set as its atoms with spaces between."""
    return {" ".join(atoms) for atoms in Program(analyse(text, files, **options)).answer_sets()}


def exact_answer(text, files=()):
    """The one answer set of a program that uses its ontology in full."""
    assert (analysis := analyse(text, files)).is_exact, [p.message for p in analysis.problems]
    [atoms] = answer_sets(text, files)
    return atoms


def changes(found):
    """Each repair as its deletions and then its additions, which have a `+`."""
    return [" ".join([*repair.delete, *(f"+{text}" for text in repair.add)]) for repair in found]


def repairs(text, files=(), **options):
    return changes(Program(analyse(text, files, **options)).repairs())


def family(text, files=(), **bounds):
    """That of the first DL-atom."""
    return Program(analyse(text, files)).supports(**bounds)[0]


def supports(text, files=()):
    found = family(text, files)
    assert found.complete
    return {", ".join(atoms) for atoms in found.supports}


def fix_titles(analysis, advice=False):
    """For each diagnostic its fixes, and then any "repair all". `advice` includes the lints."""
    findings = report(analysis) if advice else analysis.findings
    titles = [[fix.title for fix in quick_fixes(analysis, f)] for f in findings]
    return titles + [[fix.title] for fix in repair_all(analysis)]
