"""What a conflict says about the others that it stands for."""

from dlprograms.solving.explaining.conflicts import Conflict
from dlprograms.solving.explaining.known_conflicts import KnownConflicts
from dlprograms.text.words import counted


def about_the_others(known: KnownConflicts, conflict: Conflict) -> str:
    """Return the sentences that count the conflicts which are not shown, or ""."""
    if known.is_sample:
        return "The conflicts like it are being counted."
    if not (others := known.unshown.get(conflict)):
        return ""
    group = known.group_of[conflict]
    unlike = sum(known.group_of[other] is not group for other in others)
    sentences = []
    if unlike < len(others):
        at_least = "" if known.is_whole else "at least "
        sentences.append(f"It is one of {at_least}{conflict.group_size:,} like conflicts.")
    if unlike:
        verb = "is" if unlike == 1 else "are"
        sentences.append(f"{counted(unlike, 'conflict')} of other kinds {verb} not shown.")
    listed = "them all" if known.is_whole else "them, and looks further"
    return " ".join([*sentences, f"`dlp check --all` lists {listed}."])
