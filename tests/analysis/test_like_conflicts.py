"""Many like conflicts are one decision: one message, and one fix for each way to treat them."""

from collections import Counter
from unittest.mock import patch

import pytest

from dlprograms.analysis.report import outcomes
from dlprograms.api import Program
from dlprograms.solving.explaining import known_conflicts
from programs import analyse, fix_titles

STAFF = "#tbox { Admin subClassOf Staff. Manager subClassOf Staff. }\n"
RULE = STAFF + ":- DL[; Staff](X), DL[; Banned](X).\n"
KINDS = {
    "stratified": RULE,
    "choice": RULE + "{ a; b }.\n",
    "arithmetic": STAFF + "n(1+1). :- DL[; Staff](X), DL[; Banned](X), n(N), N * 2 > 3.\n",
    "aggregate": STAFF + ":- DL[; Staff](X), #count { 1 : DL[; Banned](X) } > 0.\n",
    "clash": STAFF + "#tbox { Staff disjointWith Banned. }\n",
}
for_each_kind = pytest.mark.parametrize("rules", KINDS.values(), ids=KINDS)


def people(count, facts="Admin(@). Banned(@).", prefix="e"):
    return f"#abox {{ {' '.join(facts.replace('@', f'{prefix}{n}') for n in range(count))} }}\n"


def messages(analysis):
    return [finding.diagnostic.message for finding in analysis.findings]


def for_all(analysis):
    """The group fixes of each diagnostic, without their examples."""
    own = (titles for titles in fix_titles(analysis) if not "".join(titles).startswith("Repair"))
    return [[t.split(":")[0] for t in titles if "like conflicts" in t] for titles in own]


def first_repair(text, minimal="subset", **options):
    found = next(Program(analyse(text, **options)).repairs(minimal))
    return Counter(assertion.split("(")[0] for assertion in found.delete)


@for_each_kind
def test_a_group_is_shown_once_with_a_fix_for_each_way(rules):
    analysis = analyse(rules + people(30))
    [message] = messages(analysis)
    assert "It is one of 30 like conflicts. `dlp check --all` lists them all." in message
    fixes, *repairs = fix_titles(analysis)
    assert fixes[:4] == [
        "Delete Admin(X) for all 30 like conflicts: Admin(e0) and 29 more in main.dlp",
        "Delete Banned(X) for all 30 like conflicts: Banned(e0) and 29 more in main.dlp",
        "Delete Admin(e0) from main.dlp",
        "Delete Banned(e0) from main.dlp",
    ]
    assert sorted(repairs) == [
        ["Repair all conflicts: delete 30 assertions of Admin from main.dlp"],
        ["Repair all conflicts: delete 30 assertions of Banned from main.dlp"],
    ]


@for_each_kind
def test_each_group_under_one_requirement_is_shown(rules):
    analysis = analyse(rules + people(30) + people(1, "Manager(@). Banned(@).", "z"))
    assert [finding.conflict.group_size for finding in analysis.findings] == [30, 1]
    assert [*outcomes(analysis)][-1].summary == "31 conflicts"


@for_each_kind
@pytest.mark.parametrize("minimal", ["subset", "cardinality"])
def test_the_first_repair_is_uniform(rules, minimal):
    assert list(first_repair(rules + people(40), minimal).values()) == [40]


@for_each_kind
def test_a_way_that_the_options_forbid_for_one_member_is_not_offered(rules):
    text, options = rules + people(12), {"keep_assertions": ["Admin(e7)"]}
    assert for_all(analyse(text, **options)) == [["Delete Banned(X) for all 12 like conflicts"]]
    assert first_repair(text, **options) == {"Banned": 12}


@for_each_kind
def test_a_way_that_breaks_another_rule_for_one_member_is_not_offered(rules):
    text = rules + people(12) + "#abox { Admin(zed). } :- not DL[; Banned](e7)."
    assert for_all(analyse(text)) == [["Delete Admin(X) for all 12 like conflicts"]]
    assert first_repair(text) == {"Admin": 12}


def test_a_bound_rules_out_the_fix_for_each_and_leaves_the_shared_assertion():
    text = ":- DL[; signedBy](D,P), DL[; Blacklisted](P). #abox { Blacklisted(boss). }"
    text += people(9, "signedBy(@,boss).", "d")
    shared = "Delete Blacklisted(boss) from main.dlp, which ends all 9 like conflicts"
    each = "Delete signedBy(D,boss) for all 9 like conflicts"
    assert for_all(analyse(text)) == [[shared, each]]
    assert for_all(analyse(text, max_deletions=5)) == [[shared]]


def test_what_every_member_lacks_can_be_added_for_all():
    analysis = analyse(":- DL[; Driver](P), not DL[; Licensed](P)." + people(8, "Driver(@)."))
    assert for_all(analysis)[0] == [
        "Delete Driver(P) for all 8 like conflicts",
        "Add Licensed(P) for all 8 like conflicts",
    ]


def test_clashes_that_differ_in_their_values_are_alike():
    text = "#tbox { functional age. }" + people(25, 'age(@,1). age(@,"@").')
    analysis = analyse(text)
    assert [finding.conflict.group_size for finding in analysis.findings] == [25]
    assert len(for_all(analysis)[0]) == 2


def test_the_order_of_writing_does_not_split_a_group():
    facts = ["r(@,@a). r(@,@b). A(@a). B(@b).", "B(@a). r(@,@b). A(@b). r(@,@a)."]
    text = "#tbox { (r some A) and (r some B) subClassOf Nothing. }"
    analysis = analyse(text + people(15, facts[0]) + people(15, facts[1], "f"))
    assert [finding.conflict.group_size for finding in analysis.findings] == [30]


def test_clashes_below_one_shared_fact_are_all_found():
    text = "#tbox { Boss and (knows some Spy) subClassOf Nothing. } #abox { Boss(b). }"
    analysis = analyse(text + people(120, "knows(b,@). Spy(@)."))
    assert [*outcomes(analysis)][-1].summary == "120 conflicts"


def test_groups_agree_on_the_predicate_that_they_share():
    text = RULE + people(30) + people(20, "Manager(@). Banned(@).", "m")
    assert first_repair(text) == {"Banned": 50}


@pytest.mark.parametrize("extra", ["Manager(e7).", "Banned(x). Manager(x)."])
def test_one_unlike_conflict_decides_between_two_uniform_repairs(extra):
    assert list(first_repair(f"{RULE}{people(30)} #abox {{ {extra} }}")) == ["Banned"]


def test_violations_that_a_clash_hides_are_repaired_alike_too():
    text = RULE + people(30) + "#tbox { A disjointWith B. }" + people(30, "A(@). B(@).", "c")
    assert list(first_repair(text).values()) == [30, 30]


def test_conflicts_that_a_choice_can_move_are_one_group():
    text = "1 { a(X); b(X) } 1 :- p(X). :- a(X), DL[; A](X). :- b(X), DL[; B](X)."
    text += "".join(f"p(e{n})." for n in range(60)) + people(60, "A(@). B(@).")
    assert [finding.conflict.group_size for finding in analyse(text).findings] == [60]
    assert list(first_repair(text).values()) == [60]


def test_spellings_of_one_number_are_told_apart():
    text = "#tbox { age some xsd:integer subClassOf Nothing. }"
    text += '#abox { age(a,"+1"^^xsd:int). age(a,"01"^^xsd:int). }'
    titles = [own[0] for own in fix_titles(analyse(text))[:2]]
    assert sorted(titles) == [
        'Delete age(a,"+1"^^xsd:int) from main.dlp',
        'Delete age(a,"01"^^xsd:int) from main.dlp',
    ]


def test_groups_beyond_the_limit_are_counted():
    tbox = " ".join(f"K{n} subClassOf Bad." for n in range(4))
    facts = " ".join(f"K{n}(e{n})." for n in range(4))
    with patch.object(known_conflicts, "MAX_GROUPS", 2):
        found = messages(analyse(f"#tbox {{ {tbox} }} #abox {{ {facts} }} :- DL[; Bad](X)."))
    assert len(found) == 2
    assert "2 conflicts of other kinds are not shown. `dlp check --all`" in found[1]


@for_each_kind
def test_what_a_limit_leaves_unexamined_is_said(rules):
    with patch.object(known_conflicts, "_steps") as steps:
        steps.get.return_value = 100
        analysis = analyse(rules + people(60))
        [*_, last] = outcomes(analysis)
    is_clash = rules == KINDS["clash"]
    assert ("There may be more" if is_clash else "A limit kept 5") in messages(analysis)[-1]
    assert last.summary == ("at least 20 conflicts" if is_clash else "60 conflicts")


def test_a_sample_has_the_right_total_and_is_forgotten():
    analysis = analyse(RULE + people(700))
    with analysis.sampling_conflicts():
        [*_, early] = outcomes(analysis)
    assert early.summary == "700 conflicts"
    assert early.findings[0].diagnostic.message.endswith("like it are being counted.")
    assert "It is one of 700 like conflicts" in messages(analysis)[0]
