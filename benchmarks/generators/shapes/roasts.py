"""Universal restrictions on one unnamed individual, with values of a functional role.

The size counts roasts. Each order has an unnamed coffee, and each kind of order fixes the roast of
its drinks. Any set of those kinds could meet in one order, so there are exponentially many types
that the coffee could have.
"""

from benchmarks.generators.owl import (
    And,
    Assertion,
    Axiom,
    Definition,
    Functional,
    Only,
    Some,
    SubClass,
    Value,
)
from benchmarks.generators.shapes.shape import Case, Data, case


def generate(size: int, data: Data) -> Case:
    roasts = range(1, size + 1)
    axioms: list[Axiom] = [
        SubClass("Order", Some("drink", "Coffee")),
        Functional("roast"),
        SubClass("Coffee", Some("roast", "Degree")),
    ]
    for n in roasts:
        axioms.append(Definition(f"Roast{n}", And(["Coffee", Value("roast", f"r{n}")])))
        axioms.append(SubClass(f"Order{n}", Only("drink", Value("roast", f"r{n}"))))
    if data is Data.SPARSE:
        rule = "coffee(X) :- DL[; Coffee](X)."
        return case([rule], axioms, [Assertion("Coffee", "c1")], ["coffee(c1)"])

    rules = [f"gets(X,{n}) :- DL[; drink some Roast{n}](X)." for n in roasts]
    assertions = []
    for n in roasts:
        assertions += [Assertion("Order", f"order{n}"), Assertion(f"Order{n}", f"order{n}")]
        # A draft is no order and so has no drink. Its two roasts do not clash.
        assertions += [Assertion(f"Order{kind}", f"draft{n}") for kind in (n, n % size + 1)]
    if data is Data.CLASHING:
        return case(rules, axioms, [*assertions, Assertion("Order", "draft1")], None)
    return case(rules, axioms, assertions, (f"gets(order{n},{n})" for n in roasts))
