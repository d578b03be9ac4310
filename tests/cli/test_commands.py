import pytest

BLACKLISTED = '    <rdf:type rdf:resource="#Blacklisted"/>\n'


@pytest.mark.smoke
def test_check(dlp):
    done = dlp("check", "policy.dlp")
    assert done.returncode == 1
    assert "policy.dlp:15:1: error[inconsistent]: " in done.stdout
    assert "  15 | :- hasowner(Y,Z)" in done.stdout
    assert "  fix: Delete Blacklisted(john) from policy.owl" in done.stdout


def test_check_several_files_as_json(dlp, tmp_path):
    (tmp_path / "fine.dlp").write_text("p.")
    done = dlp("check", "fine.dlp", "policy.dlp", "--json")
    warning, found = done.json.pop("diagnostics")
    assert (warning["line"], warning["severity"], warning["code"]) == (12, "warning", "idle-input")
    assert (done.returncode, done.json) == (1, {"consistent": False, "exact": True})
    assert "john" in found.pop("message")
    related = {(r["file"], r["line"], r["column"]): r["message"] for r in found.pop("related")}
    assert related["policy.owl", 20, 5].endswith(": Blacklisted(john)")
    place = {"file": "policy.dlp", "line": 15, "column": 1}
    assert found == place | {"severity": "error", "code": "inconsistent"}


def test_solve(dlp, tmp_path):
    (tmp_path / "two.dlp").write_text("p(X) v q(X) :- DL[; Staff](X). r.")
    done = dlp(
        "solve", "two.dlp", "--ontology", "policy.owl", "-n", "0", "--filter", "p,q", "--json"
    )
    assert (done.returncode, done.json["exhausted"], done.json["exact"]) == (0, True, True)
    assert sorted(done.json["answer_sets"]) == [["p(john)"], ["q(john)"]]
    done = dlp("solve", "two.dlp", "--ontology", "policy.owl", "-n", "1", "--json")
    assert (len(done.json["answer_sets"]), done.json["exhausted"]) == (1, False)
    assert dlp("solve", "policy.dlp").returncode == 1


@pytest.mark.smoke
def test_supports(dlp):
    done = dlp("supports", "policy.dlp", "--support-count", "3", "--json")
    keys = ("line", "complete", "count", "max_size")
    first, second, *_ = ([atom[key] for key in keys] for atom in done.json["atoms"])
    assert (first, second) == ([11, False, 6, 6], [12, True, 3, 6])
    assert (done.returncode, done.json["exact"]) == (0, False)


@pytest.mark.smoke
def test_repair_shows_a_diff_and_writes_only_when_told(dlp, tmp_path):
    path = tmp_path / "policy.owl"
    (tmp_path / "one.dlp").write_text('#ontology "policy.owl". :- DL[; Staff](john).')
    original = path.read_text().replace("\n", "\r\n").encode("utf-8-sig")
    path.write_bytes(original)
    path.chmod(0o640)
    assert f"\n-{BLACKLISTED}" in dlp("repair", "one.dlp", "--diff").stdout
    assert path.read_bytes() == original

    done = dlp("repair", "one.dlp", "--write", "--json")
    assert done.json["repairs"] == [{"delete": ["Blacklisted(john)"], "add": [], "answer_set": []}]
    assert path.read_bytes() == original.replace(BLACKLISTED.replace("\n", "\r\n").encode(), b"")
    assert path.stat().st_mode & 0o777 == 0o640
    assert sorted(p.name for p in tmp_path.iterdir()) == ["one.dlp", "policy.dlp", "policy.owl"]
    assert dlp("check", "one.dlp").returncode == 0


@pytest.mark.parametrize(
    ("name", "content", "status", "cause"),
    [
        ("policy.dlp", None, 2, "There is no file policy.dlp"),
        ("policy.dlp", b"\x89PNG\r\n\x1a\n\0\0", 2, "binary"),
        ("policy.dlp", b"p(m\xfcller).", 2, "0xFC on line 1 is not UTF-8"),
        ("policy.dlp", b"p(X) :- DL[Staff +=", 1, "Expected"),
        ("policy.dlp", b"", 0, "policy.dlp is empty"),
        ("policy.owl", None, 1, "There is no file policy.owl"),
        ("policy.owl", b"", 1, "empty"),
        ("policy.owl", b"\0\1\2\3", 1, "binary"),
        ("policy.owl", b"<rdf:RDF xml", 1, "Cannot read policy.owl, line 1"),
    ],
)
def test_bad_input_names_the_cause_and_changes_nothing(dlp, tmp_path, name, content, status, cause):
    (tmp_path / name).unlink()
    if content is not None:
        (tmp_path / name).write_bytes(content)
    before = {path: path.read_bytes() for path in tmp_path.iterdir()}
    done = dlp("repair", "policy.dlp", "--write", "--json")
    assert (done.returncode, done.json["exact"]) == (status, status == 0)
    assert cause in done.stderr
    assert {path: path.read_bytes() for path in tmp_path.iterdir()} == before


def test_wrong_calls(dlp):
    assert dlp("solve", "policy.dlp", "-n", "x").returncode == 2
    assert dlp("check", "policy.dlp", "--ontology", "gone.owl").returncode == 2
    assert dlp("check", ".").returncode == 2


def test_supports_as_a_picture(dlp):
    text = dlp("supports", "policy.dlp", "--dot").stdout
    assert text.startswith("digraph")
    assert text.count("subgraph") == 4
    assert '[label="Blacklisted subClassOf Staff"' in text


def test_results_do_not_depend_on_the_order_of_sets(dlp, monkeypatch):
    calls = ["supports policy.dlp --dot", "check policy.dlp", "why policy.dlp StaffRequest(p1)"]
    outputs = set()
    for seed in "123":
        monkeypatch.setenv("PYTHONHASHSEED", seed)
        outputs.add(tuple(dlp(*call.split()).stdout for call in calls))
    assert len(outputs) == 1
