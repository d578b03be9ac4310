"""`dlp check` on an ontology in which one mistake empties many classes."""

import pytest

KINDS = 40


@pytest.fixture(autouse=True)
def ontology(tmp_path):
    kinds = "\n".join(f"SubClassOf(:Tug{number} :Tug)" for number in range(KINDS))
    (tmp_path / "tugs.ofn").write_text(
        f"""Prefix(:=<http://example.org/#>) Ontology(
        {kinds}
        DisjointClasses(:Boat :Car) SubClassOf(:Tug ObjectIntersectionOf(:Boat :Car)))"""
    )


def test_the_terminal_gets_the_root_and_a_few_derived_classes(dlp):
    done = dlp("check", "tugs.ofn")
    warnings = [line for line in done.stdout.splitlines() if "[unsatisfiable]" in line]
    assert (done.returncode, len(warnings)) == (0, 6)
    assert "Tug can have no member. It is a root cause: 40 other classes" in warnings[0]
    assert "35 more classes can have no member" in done.stdout
    assert done.stdout.endswith("tugs.ofn: consistent; 41 classes can have no member\n")


def test_all_and_the_json_list_every_class(dlp):
    assert dlp("check", "tugs.ofn", "--all").stdout.count("[unsatisfiable]") == 1 + KINDS
    reply = dlp("check", "tugs.ofn", "--json").json
    root, *derived = reply["diagnostics"]
    assert (reply["consistent"], reply["exact"], len(derived)) == (True, True, KINDS)
    assert root["message"].startswith("Tug can") and len(root["related"]) == 2
