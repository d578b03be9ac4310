"""`dlp check --all`, and the uniform repair, for an ontology by itself."""

import pytest


@pytest.fixture(autouse=True)
def _staff(tmp_path):
    header = "@prefix : <http://example.org/hr#> .\n"
    header += ":Admin <http://www.w3.org/2002/07/owl#disjointWith> :Banned .\n"
    people = "".join(f":e{n} a :Admin, :Banned .\n" for n in range(30))
    (tmp_path / "hr.ttl").write_text(header + people)


def test_check_shows_a_group_once(dlp):
    [found] = dlp("check", "hr.ttl", "--json").json["diagnostics"]
    assert found["group_size"] == 30
    assert found["message"].endswith("30 like conflicts. `dlp check --all` lists them all.")


def test_all_lists_each_conflict_at_its_line(dlp):
    found = dlp("check", "hr.ttl", "--all", "--json").json["diagnostics"]
    assert sorted(one["line"] for one in found) == list(range(3, 33))
    text = dlp("check", "hr.ttl", "--all").stdout
    assert text.count("fix: Delete Admin(e") == 30
    assert text.count("fix: Delete Admin(X) for all 30") == 1


def test_write_treats_everybody_alike(dlp, tmp_path):
    assert dlp("repair", "hr.ttl", "--write").returncode == 0
    text = (tmp_path / "hr.ttl").read_text()
    assert sorted([text.count(":Admin"), text.count(":Banned")]) == [1, 31]
