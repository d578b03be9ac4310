"""Labels in single quotes, wherever a program or an option names something."""

import pytest

from dlprograms.api import Program
from dlprograms.loading.options import Options, split_list
from dlprograms.ontology.document import Document
from marina import LINK, MARINA
from programs import analyse, answer_sets, check, fix_titles, repairs

CLASH = LINK + "#abox { 'car'('Sea Gull'). }"


@pytest.mark.parametrize(
    "body",
    [
        "DL[; 'sailing boat'](X)",
        "DL[; 'Segelboot'](X)",
        "DL[; 'sailing   boat' and not 'car'](X)",
        r"""DL[; 'has part' some 'crow\'s nest, 50% "a. b"'](X)""",
        r"""DL[; ∃'has part'.'crow\'s nest, 50% "a. b"'](X)""",
        "DL[; 'has part' value 'Top'](X)",
        "DL[; 'has part'](X,'Top')",
        "DL[; 'yawl'(X), 'has part'(X,Y)](X)",
        "DL['port' += 'q; 'Harbour'](X)",
        "DL['mast (M_04)' += 'q; M_04](X)",
        """&dlC["marina.ttl",a,b,c,d,'port'](X). a('port','Sea Gull')""",
        "DL[; M_01](X), X = 'Sea Gull'",
    ],
)
def test_a_label_stands_for_its_name(body):
    text = f"{LINK}p(X) :- {body}. % It's 'a. b\n'q(\"M_20\"). #show p/1."
    assert answer_sets(text, MARINA) == {'p("M_20")'}
    assert not analyse(text, MARINA).problems


def test_labels_in_blocks():
    text = """
        #tbox { 'car' and 'has part' some {'Top'} subClassOf 'port'. transitive 'has part'. }
        #abox { 'car'(c). 'has part'(c,'Sea Gull'). }
        p(X) :- DL[; Harbour](X).
    """
    assert answer_sets(LINK + text, MARINA) == {"p(c)"}


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("p('a, b').", "p(\"'a\",b')"),
        ("'a. b'.", "'a b'"),
        ("q(1). p(X') :- q('X), X' = 'X+1. % X'", "p(2) q(1)"),
        ("#const 'a' = 1. p('a'). 'b'. 'c'(1).", "'b' 'c'(1) p(1)"),
        ("p :- 'a' != a.", "p"),
    ],
)
def test_primes_are_no_quotes(text, expected):
    assert answer_sets(text) == {expected}
    assert not analyse(text).problems


def test_an_ambiguous_label_lists_its_candidates():
    text = """
        #ontology "marina.ttl".
        p(X) :- DL[; 'mast'](X).
                     ^^^^^^ ambiguous-name: It could be M_04 or M_05
    """
    assert fix_titles(check(text, MARINA)) == [
        ["Change to 'mast (M_04)'", "Change to 'mast (M_05)'"]
    ]


def test_unknown_labels_and_names_get_the_label_as_a_fix():
    text = """
        #ontology "marina.ttl".
        #abox { 'yawll'(a). Yawl(b). Boat(c). }
                ^^^^^^^ unknown-name: Did you mean 'yawl'?
                            ^^^^ unknown-name: Did you mean 'yawl'?
        p(X) :- DL[; sailing_boat](X), DL[; "sailing boat"](X), DL[; 'Automobile'](X).
                     ^^^^^^^^^^^^ unknown-name: Did you mean 'sailing boat'?
                                            ^^^^^^^^^^^^^^ unknown-name: mean 'sailing boat'?
                                                                     ^^^^^^^^^^^^ unknown-name: 'car'
        q :- DL[; 'yawl']('Sea Gul'), DL[; 'yawl'](sea_gull).
                          ^^^^^^^^^ unknown-name: Did you mean 'Sea Gull'?
                                                   ^^^^^^^^ unknown-name: Did you mean 'Sea Gull'?
    """
    assert fix_titles(check(text, MARINA, advice=True), advice=True)[1] == ["Change to 'yawl'"]


def test_mistakes_in_quoting():
    text = """
        #ontology "marina.ttl".
        a :- DL[; 'crow's nest'](x).
                        ^ syntax: An apostrophe in a label is written
        b :- DL[; 'yawl](x).
                  ^ syntax: This label is never closed
        c :- 'sailing boat'(x).
             ^^^^^^^^^^^^^^ syntax: write DL[; 'sailing boat']
        d :- DL[; 'call sign'](x,'G 7').
                                 ^^^^^ wrong-sort: in double quotes
    """
    check(text, MARINA)


@pytest.mark.parametrize(
    "options",
    [
        {"keep_predicates": "'yawl'"},
        {"delete_predicates": r"""'crow\'s nest, 50% "a. b"','car'"""},
        {"keep_assertions": "'yawl'('Sea Gull')"},
    ],
)
def test_options_take_labels(options):
    assert repairs(CLASH, MARINA, **options) == ['M_02("M_20")']


def test_a_project_takes_labels():
    files = {**MARINA, "dlp.toml": "keep-constants = [\"'Sea Gull'\"]"}
    assert repairs(CLASH, files) == []
    assert split_list("a',b','c, d'") == ["a'", "b'", "'c, d'"]


@pytest.mark.parametrize(
    ("query", "answer"),
    [
        ("'sailing boat'(X)", 'M_01("M_20")'),
        ("'has part'(X,'Top')", 'M_10("M_20","M_21")'),
        ("'yawl'(X), 'has part'(X,'Top')", 'M_03("M_20"), M_10("M_20","M_21")'),
    ],
)
def test_a_query_takes_labels_and_its_result_has_names(query, answer):
    assert Program(analyse(LINK, MARINA)).query(query).atoms == (answer,)


def test_no_label_is_read_for_telling_names(monkeypatch):
    monkeypatch.delattr(Document, "annotations")
    files = {"o.ttl": "<http://e.org/#tom> a <http://e.org/#Cat> ."}
    text = '#ontology "o.ttl". #abox { Dog(rex). } :- DL[; Cat](X).'
    assert Program(analyse(text, files)).check().consistent is False


def test_a_language_is_a_tag():
    assert Options(label_language="pt-BR, es").label_language == ("pt-BR", "es")
    with pytest.raises(ValueError, match="label-language must be language tags"):
        Options(label_language="de_DE.UTF-8")
