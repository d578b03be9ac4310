"""dlvhex's and DReW's spellings."""

from programs import analyse, answer_sets, check, exact_answer, fix_titles, repairs, supports

PREFIXES = "@prefix owl: <http://www.w3.org/2002/07/owl#> . @prefix : <http://e.org/{}#> .\n"
FILES = {
    "wine.ttl": PREFIXES.format("wine")
    + ":merlot a :Wine ; :from :bordeaux . :rioja a :Wine ; :from [] . :Wine owl:disjointWith :Food ."
    + ":year a owl:DatatypeProperty . :merlot :year 2011 .",
    "food.ttl": PREFIXES.format("food") + ":pasta a :Food .",
}


def test_the_four_input_predicates():
    program = """
        plus("Wine",uhudler). minus("Wine",water). from("from",uhudler,austria).
        not_from(R,merlot,austria) :- role(R). role(from).
        w(X) :- &dlC["wine.ttl",plus,minus,c,d,"Wine"](X).
        n(X) :- &cDL["wine.ttl",a,minus,c,d,"-Wine"](X).
        f(X) :- &dlR["wine.ttl",a,b,from,d,from](X,austria).
        g(X) :- &rDL["wine.ttl","a","b","c","not_from","-from"](X,austria).
        y(Y) :- &dlDR["file:wine.ttl",a,b,c,d,"year"](merlot,Y).
        #show w/1. #show n/1. #show f/1. #show g/1. #show y/1.
    """
    expected = "f(uhudler) g(merlot) n(water) w(merlot) w(rioja) w(uhudler) y(2011)"
    assert exact_answer(program, FILES) == expected


def test_each_atom_has_its_own_ontology():
    program = """
        a(X) :- &dlC["wine.ttl",p,b,c,d,"Food"](X).
        b(X) :- &dlC["food.ttl",p,q,c,d,"Food"](X).
    """
    assert exact_answer(program.replace(",b,", ",q,"), FILES) == "b(pasta)"


def test_consistency_checks():
    program = """
        { p("Food",merlot) }.
        fine :- &dlConsistent["wine.ttl",p,b,c,d].
        bad :- not &consDL["wine.ttl",p,b,c,d]().
    """
    assert answer_sets(program, FILES) == {"fine", 'bad p("Food",merlot)'}


def test_conjunctive_queries_range_over_named_individuals():
    program = """
        #namespace(vin,"<http://e.org/wine#>")
        #ontology "wine.ttl".
        placed(X) :- &dlCQ["wine.ttl",a,b,c,d,"vin:Wine(X), from(X,Y)"](X).
        either(X) :- &dlUCQ1["wine.ttl",a,b,c,d,"from(merlot,X) v Wine(X),year(X,Y)"](X).
        pair(Y,X) :- DL[Wine(X), from(X,Y)](Y,X).
    """
    expected = "either(bordeaux) either(merlot) pair(bordeaux,merlot) placed(merlot)"
    assert exact_answer(program, FILES) == expected


def test_families_and_repairs_work_on_external_atoms():
    program = 'plus("Wine",uhudler). :- &dlC["wine.ttl",plus,b,c,d,"Wine"](merlot).'
    expected = {"Wine(merlot)", 'plus("Wine",merlot)', 'plus("Wine",Y), Food(Y)'}
    assert supports(program, FILES) == expected
    assert repairs(program, FILES) == ["Wine(merlot)"]


def test_a_placeholder_stands_for_the_programs_ontology():
    rule = ':- &cDL[OWLONTOLOGY,a,b,c,d,"Food"](X).'
    assert fix_titles(analyse(f'#ontology "food.ttl". {rule}', FILES)) == [
        ["Delete Food(pasta) from food.ttl"]
    ]
    assert [problem.code for problem in analyse(rule).problems] == ["no-ontology"]


def test_mistakes_in_external_atoms():
    check(
        """
        p(X) :- &dlC["wine.ttl","Wine"](X).
                ^^^^^^^^^^^^^^^^^^^^^^^^^^ arity: &dlC takes 6 inputs
        p(X) :- &concat[a,b](X).
                ^^^^^^^^^^^^^^^ unsupported: &concat is not supported
        p(X) :- &dlC["wine.ttl",p,b,c,d,"Whine"](X).
                                ^ arity: needs arity 2
                                        ^^^^^^^ unknown-name: Did you mean Wine?
        p(X) :- &dlC["http://e.org/beer",a,b,c,d,"Ale"](X).
                     ^^^^^^^^^^^^^^^^^^^ ontology: nothing is fetched from the network
        """,
        FILES,
    )


def test_drews_spellings():
    program = """
        #namespace("w", "http://e.org/wine#"). #ontology "wine.ttl". new(x).
        f (X) :- DL["Wine"+=new;"http://e.org/wine#Wine"](X), not DL [w:from](X, bordeaux ).
    """
    assert exact_answer(program, FILES) == "f(rioja) f(x) new(x)"


def test_the_arguments_of_a_conjunctive_query_are_its_variables():
    check("""
        #abox { r(a,b). }
        p :- DL[; r(X,Y)](b,a).
                          ^ arity: variables that stand in it
        q(Z) :- DL[; r(X,Y)](Z).
                             ^ arity
    """)
