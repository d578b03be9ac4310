"""The commands show labels in their text, and keep the names in their JSON."""

import pytest

from marina import LINK, TEXT


@pytest.fixture(autouse=True)
def programs(tmp_path):
    (tmp_path / "marina.ttl").write_text(TEXT)
    (tmp_path / "boats.dlp").write_text(LINK + "boat(X) :- DL[; M_01](X).")
    (tmp_path / "clash.dlp").write_text(LINK + "#abox { 'car'('Sea Gull'). }")
    (tmp_path / "el.dlp").write_text('#ontology "el.ttl".')
    (tmp_path / "el.ttl").write_text(TEXT.replace("; owl:disjointWith :M_02", ""))


@pytest.mark.parametrize(
    ("call", "text", "names"),
    [
        (["solve", "boats.dlp"], "{boat('Sea Gull')}", 'boat("M_20")'),
        (["supports", "boats.dlp"], "{'yawl'(X)}", "M_03(X)"),
        (
            ["query", "boats.dlp", "M_10(X,Y)"],
            "'has part'('Sea Gull','Top')",
            'M_10("M_20","M_21")',
        ),
        (["why", "boats.dlp", "'Segelboot'('Sea Gull')"], "'yawl'('Sea Gull')", 'M_03("M_20")'),
        (["repair", "clash.dlp"], "delete 'car'('Sea Gull')", 'M_02("M_20")'),
        (["retract", "el.dlp", "'yawl'('Sea Gull')"], "add 'sailing boat'(", 'M_01("M_20")'),
    ],
    ids=lambda value: value[0] if isinstance(value, list) else "",
)
def test_text_has_labels_and_json_has_names(dlp, call, text, names):
    assert text in dlp(*call).stdout
    assert repr(names) in repr(dlp(*call, "--json").json)


def test_the_picture_has_labels(dlp):
    assert "'yawl' subClassOf 'sailing boat'" in dlp("supports", "boats.dlp", "--dot").stdout


def test_the_flag_wins_over_the_project(dlp, tmp_path):
    (tmp_path / "dlp.toml").write_text('label-language = "de"')
    assert "{'Segelboot'(X)}" in dlp("supports", "boats.dlp").stdout
    assert "{M_01(X)}" in dlp("supports", "boats.dlp", "--label-language", "none").stdout
