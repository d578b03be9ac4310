"""OBO, JSON-LD and gzipped files can be linked in every way, and are never written."""

import gzip

import pytest

import dlprograms

OWL = "http://www.w3.org/2002/07/owl#"
IRI = "http://purl.obolibrary.org/obo/sea.owl"
TEXTS = {
    "obo": "ontology: sea\n[Instance]\nid: argo\ninstance_of: Boat\n",
    "jsonld": f'[{{"@id": "{IRI}", "@type": "{OWL}Ontology"}},\n\n\n'
    '{"@id": "urn:x#argo", "@type": "urn:x#Boat"}]',
    "ttl": f"<{IRI}> a <{OWL}Ontology> .\n\n\n<urn:x#argo> a <urn:x#Boat> .",
}
ENDINGS = ["obo", "jsonld", "ttl.gz", "obo.gz"]
RULE = "boat(X) :- DL[; Boat](X).\n"


def write(folder, stem, ending):
    data = TEXTS[ending.removesuffix(".gz")].encode()
    path = folder / f"{stem}.{ending}"
    path.write_bytes(gzip.compress(data) if ending.endswith(".gz") else data)
    return path


def answer(folder, text, **options):
    (folder / "p.dlp").write_text(text)
    program = dlprograms.load(folder / "p.dlp", **options)
    [atoms] = program.answer_sets()
    assert program.exact
    return " ".join(atoms)


@pytest.mark.parametrize("ending", ENDINGS)
@pytest.mark.parametrize("way", ["directive", "option", "project", "stem", "import"])
def test_each_way_to_link(ending, way, tmp_path):
    path = write(tmp_path, "p" if way == "stem" else "sea", ending)
    if way == "project":
        (tmp_path / "dlp.toml").write_text(f'ontology = "{path.name}"')
    (tmp_path / "top.ttl").write_text(f"<urn:top> <{OWL}imports> <{IRI}> .")
    links = {"directive": f'#ontology "{path.name}".', "import": '#ontology "top.ttl".'}
    given = path if way == "option" else None
    assert answer(tmp_path, links.get(way, "") + RULE, ontology=given) == "boat(argo)"


@pytest.mark.parametrize(
    "written",
    ["sea.obo", "sea", IRI, IRI.replace(".owl", ".obo"), IRI.replace("sea", "sea/v1/sea")],
)
def test_an_obo_file_uses_the_stanzas_of_its_imports(written, tmp_path):
    (tmp_path / "sea.obo").write_text(
        "ontology: sea\ndata-version: v1\n[Term]\nid: Tug\nis_a: Boat\n"
        "[Typedef]\nid: tows\nxref: RO:1\nrange: S:1\n[Term]\nid: S:1\nis_a: Boat\n"
        "[Typedef]\nid: S:note\nis_metadata_tag: true\n"
    )
    (tmp_path / "data.obo").write_text(
        f"ontology: data\nimport: {written}\n[Instance]\nid: a\ninstance_of: Tug\n"
        "relationship: tows b\nproperty_value: S:note c\n"
    )
    text = f'#ontology "data.obo". {RULE} all(X) :- DL[; Thing](X). s(X) :- DL[; S:1](X).'
    assert answer(tmp_path, text) == "all(a) all(b) boat(a) boat(b) s(b)"


@pytest.mark.parametrize("ending", ENDINGS[:3])
def test_repairs_are_listed_but_not_written(ending, dlp, tmp_path):
    path = write(tmp_path, "sea", ending)
    text = f'#ontology "{path.name}". #abox {{ Boat(b). }} {RULE} :- boat(X).'
    (tmp_path / "p.dlp").write_text(text)
    before = path.read_bytes()
    program = dlprograms.load(tmp_path / "p.dlp")
    [repair] = program.repairs()
    assert set(repair.delete) == {"Boat(argo)", "Boat(b)"}
    with pytest.raises(dlprograms.EditError, match="read-only"):
        program.diff(repair)
    done = dlp("repair", "p.dlp", "--write")
    assert done.returncode == 1
    assert f"{path.name} is read-only" in done.stderr
    assert (path.read_bytes(), (tmp_path / "p.dlp").read_text()) == (before, text)


def test_an_addition_goes_to_a_file_that_can_be_edited(tmp_path):
    write(tmp_path, "sea", "obo")
    (tmp_path / "mine.ttl").write_text("")
    text = '#ontology "sea.obo". #ontology "mine.ttl". :- not DL[; Boat](b).'
    (tmp_path / "p.dlp").write_text(text)
    program = dlprograms.load(tmp_path / "p.dlp", options=dlprograms.Options(max_additions=1))
    [written] = program.write(next(iter(program.repairs())))
    assert written.name == "mine.ttl"
    assert answer(tmp_path, text + RULE) == "boat(argo) boat(b)"


@pytest.mark.parametrize("ending", ENDINGS[:3])
def test_check_marks_the_fixes_that_cannot_be_applied(ending, dlp, tmp_path):
    path = write(tmp_path, "sea", ending)
    (tmp_path / "p.dlp").write_text(f'#ontology "{path.name}". :- DL[; Boat](X).')
    fix = f"  fix: Delete Boat(argo) from {path.name} (the file is read-only)"
    assert fix in dlp("check", "p.dlp").stdout.splitlines()
