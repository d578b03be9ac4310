"""Rules alone, whose inconsistency is much harder to explain than to find. The size counts guests.

Each guest takes one drink, and each table needs one drink more than it has guests. Refuting that is
exponential in the size of a table for the solver itself, so a larger size adds tables.
"""

from benchmarks.generators.shapes.shape import Case, Data, case

SEATS = 17


def generate(size: int, data: Data) -> Case:
    rules = [f"guest(1..{size}).", "1 { tea(G); coffee(G) } 1 :- guest(G)."]
    for first in range(1, size + 1, SEATS):
        last = min(first + SEATS - 1, size)
        seated = f"G = {first}..{last}"
        drinks = f"G,t : tea(G), {seated}; G,c : coffee(G), {seated}"
        rules.append(f":- #count{{ {drinks} }} < {last - first + 2}.")
    return case(rules, [], [], None)
