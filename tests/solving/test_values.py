"""How rules compare values, and where their arithmetic ends."""

import pytest

from dlprograms import LimitError
from dlprograms.solving.encoding import Encoding
from dlprograms.solving.splitting.choice import evaluated
from programs import analyse, answer_sets, check, exact_answer, repairs

BALANCES = "#abox { balance(a,-3000000000). balance(c,3000000000). balance(d,20000000000). }\n"


def typed(datatype, *texts):
    facts = (f'v(i{at}, "{text}"^^xsd:{datatype}).' for at, text in enumerate(texts))
    return f"#abox {{ {' '.join(facts)} }}\n"


def test_integers_past_32_bits_are_numbers():
    rules = (
        "positive(X) :- DL[; balance](X,V), V > 0. most(M) :- M = #max { V : DL[; balance](X,V) }."
    )
    assert exact_answer(BALANCES + rules) == "most(20000000000) positive(c) positive(d)"


def test_a_repair_goes_by_the_same_order():
    rule = ":- DL[; balance](X,V), V < 2.5."
    assert (
        repairs(BALANCES + rule)
        == repairs(f"{BALANCES}{rule} {{ p }}.")
        == ["balance(a,-3000000000)"]
    )


def test_comparing_data_values_keeps_the_direct_evaluation():
    analysis = analyse(f"{BALANCES} r(X,Y) :- DL[; balance](X,V), DL[; balance](Y,W), V > W.")
    assert evaluated(Encoding(analysis.linked.program)).has_one_candidate


def test_a_comparison_that_meets_only_integers_is_left_to_clingo():
    analysis = analyse('name("cat"). n(1..9). less(X,Y) :- n(X), n(Y), Z = X+1, Z < Y.')
    assert not any(Encoding(analysis.linked.program).dl_atoms.ordering.methods)


def test_a_comparison_narrows_what_is_asked_by_cases():
    text = """
        #tbox { A subClassOf B or C. B subClassOf r some D. C subClassOf s some D.
                r some D subClassOf E. s some D subClassOf E. }
        #abox { A(a). A(b). }
        price(a,10.5). price(b,9.5).
        dear(X) :- price(X,V), V > 10, DL[; E](X). #show dear/1.
    """
    assert exact_answer(text) == "dear(a)"


@pytest.mark.parametrize(
    ("text", "answer"),
    [
        (
            'n("apple"). n("Zoo"). n("big cat"). m(M) :- M = #min { X : n(X) }. #show m/1.',
            'm("Zoo")',
        ),
        ('p :- "big cat" < "cat".', "p"),
        ('p :- zebra < "apple", 1 < zebra, "apple" < f(1).', "p"),
        ('p :- "10.5" < "9.5".', "p"),
        ("p :- _b < a.", "p"),
        ("p(M) :- M = #max { 1.5; 10.25; 9 }.", "p(10.25)"),
        ("p(M) :- M = #max { V : q(V) }, 1.5 > M. #defined q/1. q(1.5) :- 1 > 2.", "p(#inf)"),
        ("p(X) :- 0 < X < 4, X < 2.5.", "p(1) p(2)"),
        ("p(X) :- 0 < X < 3 < 3.5.", "p(1) p(2)"),
        ("1.5 { p(1); p(2) }.", "p(1) p(2)"),
        ("q(2.5). q(10.5). #max { V : p(V) : q(V) } = 2.5. #show p/1.", "p(2.5)"),
    ],
)
def test_the_order_of_constants(text, answer):
    assert exact_answer(text) == answer


@pytest.mark.parametrize(
    ("values", "test", "answer"),
    [
        (typed("string", "cat", "Zoo", "dog"), "V < dog", "p(i0) p(i1)"),
        (typed("string", "10.5", "9.5"), 'V < "2.5"', "p(i0)"),
        (typed("decimal", "10.5", "1.5"), 'V < "2.5"', "p(i1)"),
        (typed("float", "0.1", "0.2", "-INF"), "V <= 0.1", "p(i0) p(i2)"),
        (typed("date", "2020-01-02", "-0044-03-15", "12020-01-01"), 'V < "2021"', "p(i0) p(i1)"),
        (typed("date", "-0044-03-15", "-0100-07-12"), 'V < "-0050-01-01"', "p(i1)"),
        (typed("dateTime", "2020-01-01T23:00:00-05:00"), 'V >= "2020-01-02"', "p(i0)"),
        (typed("dateTime", "2020-01-02T00:00:00Z"), 'V <= "2020-01-02"', "p(i0)"),
        (typed("gYear", "1999", "2020"), "V > 2000", "p(i1)"),
        (typed("gYear", "1999", "2020"), 'V > "2000"', "p(i1)"),
        (typed("time", "10:00:00+05:00", "06:00:00Z"), 'V < "05:30:00Z"', "p(i0)"),
        (typed("duration", "PT9H", "PT10H", "P1D"), 'V > "PT9H30M"', "p(i1) p(i2)"),
    ],
)
def test_the_order_of_literals(values, test, answer):
    assert exact_answer(f"{values} p(X) :- DL[; v](X,V), {test}.") == answer


def test_a_decimal_is_shown_in_quotes_unless_the_rules_write_one_without():
    text = "#abox { v(a,1.5). } p(V) :- DL[; v](a,V)"
    assert [exact_answer(text + end) for end in (".", ", V < 2.5.")] == ['p("1.5")', "p(1.5)"]


@pytest.mark.parametrize(
    ("rule", "cause"),
    [
        ("q(X+X) :- p(X).", "2000000000 + 2000000000 overflows"),
        ("q :- p(X), Y = X*2, Y > 0.", "2000000000 * 2 overflows"),
        ("q(2**X) :- X = 30..31.", "2 ** 31 overflows"),
        ("q(Y) :- p(Y-200000000).", "overflows"),
        ("q :- X*X > 0 : p(X).", "overflows"),
        ("q :- p(X), #count { 1 } < X+X.", "overflows"),
        ("X+X { q } :- p(X).", "overflows"),
        ("not q(X+X) :- p(X).", "overflows"),
        ("#show X+X : p(X).", "overflows"),
        ("#const c = 65536*65536.", "overflows"),
        ("q(X*2000000000) :- 0 < X < 3.", "overflows"),
        ("q(N*X) :- p(X), N = #count { 1; 2 }.", "overflows"),
        ("q :- p(X), 0 = X*65536*65536.", "the factor 4,294,967,296"),
        ("q((-X-147483647-1)/Y) :- p(X), Y = -1.", "overflows"),
        ("q(~(X+147483647)\\Y) :- p(X), Y = -1.", "computes with -2147483648"),
        ("q(2147483646..2147483647).", "An interval here ends"),
        ("q(X+147483646..X+147483647) :- p(X).", "An interval here ends"),
        ("q(S) :- S = #sum { X,1 : p(X); X,2 : p(X) }.", "the weights of a #sum"),
        ("{ q(1..2) } :- #sum { X,N : p(X), q(N) } != 2100000000.", "the weights of a #sum"),
        ("#sum { X,N : q(N) : N = 1..2 } 5 :- p(X).", "the weights of a #sum"),
        ("q(V*2) :- DL[; v](a,V).", "computes with 1.5"),
        ("q(S) :- S = #sum { V : DL[; v](a,V) }.", "computes with 1.5"),
        ("q(1..3000000000).", "computes with 3000000000"),
    ],
)
def test_arithmetic_beyond_clingo_is_an_error_at_its_rule(rule, cause):
    start = "#abox { v(a,1.5). } p(2000000000). #defined q/1.\n"
    with pytest.raises(LimitError, match="line 2") as raised:
        answer_sets(start + rule)
    assert cause in str(raised.value)


def test_a_check_shows_an_overflow_and_gives_no_verdict():
    check(
        """
        price(2000000000).
        :- price(P), P+P < 0.
        ^^^^^^^^^^^^^^^^^^^^^ overflow: 2000000000 + 2000000000
        """,
        advice=True,
    )


@pytest.mark.parametrize(
    ("rule", "answer"),
    [
        ("q(X*X) :- p(X), X < 100.", "q(9)"),
        ("q(X-Y) :- p(X), p(Y), X > Y.", "q(1999999997)"),
        ("q(V*2) :- DL[; v](_,V), V > 2.", "q(14)"),
        ("q(V*2) :- DL[; v](_,V), p(X), X < 9, V > X+0.", "q(14)"),
        ("q(S) :- S = #sum { X : p(X); 147483644 }.", "q(2147483647)"),
        ("q(X/Y) :- p(X), Y = -2.", "q(-1) q(-1000000000)"),
        ("q(X*2/Y**2\\Z) :- p(X), X < 9, Y = -1, Z = 4.", "q(2)"),
        ("q(X) :- p(X+1), X > 9.", "q(1999999999)"),
    ],
)
def test_large_values_that_overflow_nothing_are_fine(rule, answer):
    start = "#abox { v(a,1.5). v(b,7). } p(3). p(2000000000). #show q/1.\n"
    assert exact_answer(start + rule) == answer


def test_every_rule_with_undefined_arithmetic_is_found_however_many_instances_there_are():
    check("""
        p(1..2000). s(a).
        q(X/0) :- p(X).
        ^^^^^^^^^^^^^^^ undefined
        r(Y) :- p(X), Y = 1/(X-X).
        ^^^^^^^^^^^^^^^^^^^^^^^^^^ undefined
        t(X+1) :- s(X), not q(1), not r(1).
        ^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^ undefined
    """)


def test_a_derived_term_may_be_deeper_than_pythons_stack():
    rules = 'p("x",0). p(c(X),N+1) :- p(X,N), N < 1500. q(X) :- p(X,1500), X > 1.5. #show q/1.'
    assert exact_answer(rules) == f"q({'c(' * 1500}x{')' * 1500})"


def test_a_conflict_is_explained_beside_a_rule_that_clingo_drops_unchecked():
    analysis = analyse("p. :- p. q(f(1)+1) :- not q(Y).")
    assert [finding.diagnostic.location.text for finding in analysis.conflicts] == [":- p."]


@pytest.mark.parametrize(
    "by_cases", ["", "Thing subClassOf A or B. A subClassOf pop only xsd:integer."]
)
def test_a_large_integer_is_fed_in_as_a_number(by_cases):
    text = f"""
        #tbox {{ pop range xsd:integer. pop some xsd:positiveInteger subClassOf Alive. {by_cases} }}
        own(mars,5000000000). own(moon,-5000000000).
        alive(X) :- DL[pop += own; Alive](X). #show alive/1.
    """
    assert exact_answer(text) == "alive(mars)"


OTHER_DATA = '#abox { price(c,9.99). day(c,"2020-01-01"^^xsd:date). } #show p/1.'
OTHER_DATA += " other :- DL[; price](_,P), P < 10, DL[; day](_,D). "


@pytest.mark.parametrize(
    ("text", "answer"),
    [
        ('#abox { v(a,"1.1"). v(b,"1.10"). } p(X) :- DL[; v](X,V), DL[; v](b,W), V = W.', "p(b)"),
        ('v(a,"007"). v(b,"7"). v(c,"10"). p(X) :- v(X,V), V < "7".', "p(a) p(c)"),
        (typed("string", "1.10", "1.95") + 'p(X) :- DL[; v](X,V), V < "1.9".', "p(i0)"),
        (typed("decimal", "10.5", "1.5") + 'l("2.5"). p(X) :- DL[; v](X,V), l(L), V < L.', "p(i1)"),
        (typed("gYear", "1999", "2001") + "l(2000). p(X) :- DL[; v](X,Y), l(L), Y > L.", "p(i1)"),
        (typed("gYear", "1999", "2001") + "p(X) :- DL[; v](X,Y), Y = 1999.", "p(i0)"),
        (typed("gYear", "2019", "2021") + "p(X) :- DL[; v](X,Y), DL[; day](c,D), Y < D.", "p(i0)"),
        (
            typed("date", "2019-12-31", "2020-01-01") + "p(X) :- DL[; v](X,D), not D < 2020.",
            "p(i1)",
        ),
        (typed("date", "2019-12-31") + "p(1) :- #max { D : DL[; v](_,D) } < 2020.", "p(1)"),
    ],
)
def test_a_comparison_does_not_depend_on_unrelated_data(text, answer):
    assert exact_answer(OTHER_DATA + text) == answer


@pytest.mark.parametrize(
    ("literal", "constant"),
    [
        ('"70.0"^^xsd:double', "70.0"),
        ('"7.50E1"^^xsd:float', '"7.50E1"'),
        ('"2020-01-01T10:00:00+00:00"^^xsd:dateTime', '"2020-01-01T10:00:00+00:00"'),
        ('"2020-01-01T10:00:00.000Z"^^xsd:dateTime', '"2020-01-01T10:00:00.000Z"'),
        ('"PT90M"^^xsd:duration', '"PT90M"'),
        ('"chat"@en-US', '"chat@en-US"'),
    ],
)
def test_a_value_can_be_asked_for_as_the_data_spells_it(literal, constant):
    assert exact_answer(f"#abox {{ v(a,{literal}). }} p(X) :- DL[; v](X,{constant}).") == "p(a)"


def test_a_fact_joins_a_date_that_it_spells_as_the_data_does():
    moment = "2020-01-01T10:00:00+00:00"
    rules = f'at("{moment}"). p(X) :- at(T), DL[; v](X,T). #show p/1.'
    assert exact_answer(typed("dateTime", moment) + rules) == "p(i0)"


def test_a_large_numeral_that_a_block_quotes_is_no_integer():
    assert exact_answer('#abox { id(a,"3000000000"). } p(X) :- DL[; id some xsd:integer](X).') == ""
