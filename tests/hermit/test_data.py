"""Data ranges hold the values that their definitions give them."""

from random import Random

import pytest

from dlprograms.hermit.reasoner import UndecidedError
from dlprograms.ontology.model import (
    RDF,
    THING,
    XSD,
    And,
    AtLeast,
    AtMost,
    Datatype,
    DatatypeDefinition,
    Literal,
    Not,
    OneOf,
    Only,
    Some,
)
from hermit.asking import EXAMPLES, clash, consistent, d, holds, typed
from hermit.value_spaces import FAMILIES


def xsd(name, **facets):
    limits = ((XSD + facet, Literal(str(at))) for facet, at in facets.items())
    return Datatype(XSD + name, tuple(limits))


def has(data_range, literal):
    return consistent(holds(Only(d, data_range), "a"), holds(d, "a", literal))


@pytest.mark.parametrize("name", FAMILIES)
def test_ranges_and_complements_meet_where_their_members_do(name):
    family = FAMILIES[name]
    for seed in range(EXAMPLES or 60):
        random = Random(seed)
        whole, members = family.choose_range(random)
        for _ in range(random.randint(0, 3)):
            part, others = family.choose_range(random)
            is_excluded = random.random() < 0.6
            whole = And((whole, Not(part) if is_excluded else part))
            members = members - others if is_excluded else members & others
        literal = random.choice(list(family.values))
        assert consistent(holds(Some(d, whole), "a")) == bool(members), whole
        assert has(whole, literal) == (literal in members), (whole, literal)


@pytest.mark.parametrize(
    ("size", "data_range"),
    [
        (2, xsd("boolean")),
        (3, xsd("integer", minExclusive=0.5, maxInclusive=3)),
        (2, And((xsd("byte", minInclusive=125), Not(OneOf((typed(126),)))))),
        (2, xsd("float", minInclusive=0, maxInclusive=0)),
        (0, xsd("float", minExclusive=0, maxExclusive="1.4e-45")),
        (1, xsd("string", maxLength=0)),
        (6, xsd("string", pattern="[a-c]x?")),
        (2, And((xsd("token", pattern="a*", maxLength=2), Not(OneOf((Literal("aa"),)))))),
        (1, xsd("base64Binary", length=0)),
        (
            2,
            And(
                (
                    xsd("date", minExclusive="2020-02-27", maxExclusive="2020-03-01"),
                    Not(xsd("date", minInclusive="2020-02-01Z", maxInclusive="2020-02-02Z")),
                    OneOf(tuple(typed(f"2020-02-{day}", "date") for day in (27, 28, 29))),
                )
            ),
        ),
    ],
)
def test_a_finite_range_has_so_many_values(size, data_range):
    assert clash(*(holds(AtLeast(count, d, data_range), "a") for count in (size, size + 1)))


@pytest.mark.parametrize(
    ("pattern", "matched", "unmatched"),
    [
        (r"\d{3}-\d{2,}", "123-4567", "ddd-dd"),
        (r"[^@\s]+@\w+", "é.x@b", "a@"),
        (r"[a-z-[aeiou]]+|", "", "bad"),
        (r"\p{Lu}(\P{Lu}&)*", "Éa&😀&", "ÉA&"),
        (r"^a$", "^a$", "a"),
    ],
)
def test_patterns_are_those_of_xml_schema(pattern, matched, unmatched):
    assert has(xsd("string", pattern=pattern), Literal(matched))
    assert not has(xsd("string", pattern=pattern), Literal(unmatched))


def test_a_language_range_matches_whole_subtags():
    english = Datatype(RDF + "PlainLiteral", ((RDF + "langRange", Literal("en")),))
    tags = ("EN", "en-GB", "eng")
    found = [has(english, Literal("x", RDF + "langString", tag)) for tag in tags]
    assert found == [True, True, False]


@pytest.mark.parametrize(
    ("first", "same", "other"),
    [
        (typed(1), typed("1.0", "decimal"), typed(1, "float")),
        (typed(0, "double"), typed("0e1", "double"), typed("-0", "double")),
        (typed("QQ==", "base64Binary"), typed("Q Q==", "base64Binary"), typed(41, "hexBinary")),
        (typed("2020-01-01Z", "date"), typed("2020-01-01+00:00", "date"), Literal("2020-01-01Z")),
        (typed(2020, "gYear"), typed(2020, "gYear"), typed(2021, "gYear")),
        (typed("a b", "anyURI"), typed("a b", "anyURI"), typed("A b", "anyURI")),
        (Literal("<b/>", RDF + "XMLLiteral"), Literal("<b></b>", RDF + "XMLLiteral"), typed(1)),
    ],
)
def test_literals_are_compared_by_value(first, same, other):
    values = (holds(d, "a", literal) for literal in (first, same, other))
    assert clash(holds(AtMost(1, d, THING), "a"), *values)


def test_a_defined_datatype_is_its_definition():
    adult = DatatypeDefinition("adult", xsd("integer", minInclusive=18))
    assert clash(adult, holds(d, "a", typed(18)), holds(Only(d, Not(Datatype("adult"))), "a"))


@pytest.mark.parametrize(
    ("unknown", "literal", "reason"),
    [
        (Datatype("money"), typed(5), "money has no definition"),
        (xsd("gYear", minInclusive=2000), typed(2020, "gYear"), "minInclusive on gYear"),
        (xsd("string", pattern="(a"), Literal("a"), "pattern"),
    ],
)
def test_an_unknown_range_is_refused_only_if_the_verdict_depends_on_it(unknown, literal, reason):
    assert consistent(holds(Only(d, unknown), "a"))
    assert not has(And((unknown, xsd("boolean"))), literal)
    with pytest.raises(UndecidedError, match=reason):
        has(unknown, literal)
