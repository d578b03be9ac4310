"""What to say when deleting assertions does not repair a program."""

from dlprograms.loading.options import option_key
from dlprograms.repair.policy import Obstacle
from dlprograms.repair.verdict import Verdict
from dlprograms.solving.explaining.conflicts import Conflict, is_least
from dlprograms.text.words import listing


def no_repair_reason(
    verdict: Verdict, conflict: Conflict, has_errors: bool, is_horn: bool, noun: str
) -> str:
    """Return the sentence that says why a conflict has no repair, or "" if it has one.

    `noun` is what is repaired: "program" or "ontology".
    """
    if has_errors:
        return "Its fixes are offered once the other errors are mended."
    if verdict.is_too_hard:
        return "The search for its fixes was cut short. `dlp repair` has no such limit."
    if verdict.deletion_repairs:
        return ""
    if verdict.obstacle:
        options = describe_obstacle(verdict.obstacle)
        sentence = f"No deletion that the options allow repairs the {noun}. {options}"
    elif (can_end := verdict.can_end(conflict)) is None or not is_least(conflict):
        sentence = f"No deletion of assertions repairs the {noun}."
    elif can_end:
        sentence = f"No deletion of assertions repairs the {noun}: another conflict would remain."
    else:
        sentence = "No deletion of assertions can repair this."
    if not verdict.addition_repairs:
        return sentence
    # Additions are searched for with the slices alone, and checked only when they are offered.
    return f"{sentence} A repair that adds assertions {'exists' if is_horn else 'may exist'}."


def describe_obstacle(obstacle: Obstacle) -> str:
    """Return the sentences that name the options which rule out every repair."""
    names = list(map(option_key, obstacle.restrictions))
    if len(names) == 1:
        return f"The option {names[0]} is in the way. Loosen or remove it."
    advice = "Loosen or remove " + ("any one of them." if obstacle.any_one else "all of them.")
    return f"The options {listing(names)} are in the way. {advice}"
