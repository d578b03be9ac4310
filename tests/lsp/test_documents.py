"""A document is its URI, also where several URIs lead to one file."""

import re

import pytest
import pytest_lsp
from lsprotocol import types

from lsp_editor import Editor

PREFIXES = """@prefix : <http://example.org/o#> .
@prefix owl: <http://www.w3.org/2002/07/owl#> .
"""
DATA = f"{PREFIXES}:A a owl:Class .\n:B a owl:Class .\n:c a :A .\n:a a :B .\n"
RULES = "p(X) :- DL[; B](X).\n:- p(a).\n"
PROGRAM = f'#ontology "o.ttl".\n{RULES}'


class Tabs(Editor):
    """A name is a path from the folder, or a whole URI. Neither is ever normalised."""

    def uri(self, name):
        return name if ":" in name else super().uri(name)

    def write(self, name, text):
        (self.folder / name).parent.mkdir(parents=True, exist_ok=True)
        (self.folder / name).write_bytes(text.encode())

    def link(self, name, target):
        (self.folder / name).symlink_to(self.folder / target)

    def at(self, name, part):
        return {"text_document": self._id(name), "position": self.range_of(name, part).start}

    async def deletion(self, name):
        """Return the one change that the fix for the program's conflict makes."""
        await self.diagnostics(name, "inconsistent")
        fixes = await self.fixes(name, ":- p(a)")
        [fix] = (fix for title, fix in fixes.items() if title.startswith("Delete B(a)"))
        [change] = (await self.client.code_action_resolve_async(fix)).edit.document_changes
        return change

    async def assert_deletes_from(self, program, data):
        change = await self.deletion(program)
        assert change.text_document.uri == self.uri(data)
        assert change.text_document.version == self.versions.get(data)
        assert [self.text_at(data, edit.range).strip() for edit in change.edits] == [":a a :B ."]

    async def definition(self, name, part):
        params = types.DefinitionParams(**self.at(name, part))
        return [place.uri for place in await self.client.text_document_definition_async(params)]


@pytest.fixture
async def tabs(client, tmp_path):
    """The editor has opened the folder `link`, which leads to `disk/real`."""
    tabs = Tabs(client, tmp_path.resolve())
    tabs.write("disk/real/p.dlp", PROGRAM)
    tabs.write("disk/real/o.ttl", DATA)
    tabs.link("link", "disk/real")
    capabilities = pytest_lsp.client_capabilities("visual-studio-code")
    folders = [types.WorkspaceFolder(tabs.uri("link"), "link")]
    await client.initialize_session(types.InitializeParams(capabilities, workspace_folders=folders))
    return tabs


async def test_typing_in_one_tab_does_not_move_the_fix_in_another(tabs):
    for name in ("link/p.dlp", "disk/real/o.ttl", "link/o.ttl"):
        tabs.open(name)
    tabs.replace("disk/real/o.ttl", ":A a", "# A new line\n:A a")
    await tabs.assert_deletes_from("link/p.dlp", "link/o.ttl")
    tabs.close("disk/real/o.ttl")
    tabs.replace("link/o.ttl", ":A a", "# Two\n# lines\n:A a")
    await tabs.assert_deletes_from("link/p.dlp", "link/o.ttl")


async def test_a_document_that_is_not_open_is_read_from_the_disk(tabs):
    tabs.open("disk/real/o.ttl", f"# Unsaved\n{DATA}")
    tabs.open("link/p.dlp")
    await tabs.assert_deletes_from("link/p.dlp", "link/o.ttl")
    tabs.write("disk/real/o.ttl", DATA.replace(":a a :B", ":b a :B"))
    await tabs.diagnostics("link/p.dlp")


async def test_one_program_in_two_tabs(tabs):
    tabs.open("link/p.dlp")
    tabs.open("disk/real/p.dlp")
    await tabs.assert_deletes_from("link/p.dlp", "link/o.ttl")
    await tabs.assert_deletes_from("disk/real/p.dlp", "disk/real/o.ttl")
    tabs.replace("link/p.dlp", "p(a)", "p(c)")
    await tabs.diagnostics("link/p.dlp")
    await tabs.diagnostics("link/o.ttl")
    await tabs.assert_deletes_from("disk/real/p.dlp", "disk/real/o.ttl")


async def test_every_reply_stays_under_the_opened_folder(tabs):
    tabs.write("link/sub/part.dlp", "q(X) :- p(X).\n")
    tabs.open(name := "link/p.dlp", f'{PROGRAM}#include "sub/part.dlp".\n')
    client, uri, document = tabs.client, tabs.uri(name), tabs._id(name)
    replies = [await tabs.diagnostics(name, "inconsistent"), await tabs.hover(name, "DL[")]
    protection = await client.text_document_code_action_async(
        types.CodeActionParams(
            tabs._id("link/o.ttl"),
            replies[0][0].related_information[0].location.range,
            types.CodeActionContext([]),
        )
    )
    everywhere = types.ReferenceContext(include_declaration=True)
    replies += [
        [fix.edit for fix in protection if fix.title.startswith("Never delete")],
        await tabs.hover(name, "p(a)"),
        *[await tabs.definition(name, part) for part in ("B]", "o.ttl", "part.dlp")],
        await client.text_document_references_async(
            types.ReferenceParams(everywhere, **tabs.at(name, "B]"))
        ),
        await client.text_document_rename_async(
            types.RenameParams(new_name="r", **tabs.at(name, "p(a)"))
        ),
        await client.text_document_document_link_async(types.DocumentLinkParams(document)),
        await client.workspace_symbol_async(types.WorkspaceSymbolParams("")),
        await client.protocol.send_request_async("dlp/conflicts", {"uri": uri}),
        await client.protocol.send_request_async(
            "dlp/derivations",
            {"textDocument": {"uri": uri}, "position": {"line": 1, "character": 9}},
        ),
        list(client.diagnostics),
    ]
    for reply in replies:
        named = re.findall(rf"{re.escape(tabs.folder.as_uri())}/(\w+)", repr(reply))
        assert set(named) == {"link"}, reply


CATALOG = """<catalog xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog">
<uri name="http://example.org/data" uri="%s"/></catalog>"""
IMPORTER = (
    f"{PREFIXES}<http://example.org/o> a owl:Ontology; owl:imports <http://example.org/data>."
)


@pytest.mark.parametrize(
    ("written", "expected"),
    [
        ("linked.ttl", "link/linked.ttl"),
        ("shared/data.ttl", "link/shared/data.ttl"),
        ("sub/../o.ttl", "link/o.ttl"),
        ("../real/o.ttl", "link/o.ttl"),
        ("{folder}/disk/real/o.ttl", "link/o.ttl"),
        # `..` leaves the folder that a link leads to, and no URI under the link says that.
        ("../o.ttl", "disk/o.ttl"),
        ("shared/../o.ttl", "elsewhere/o.ttl"),
    ],
)
@pytest.mark.parametrize("way", ["directive", "project", "catalog"])
async def test_the_ways_to_an_ontology(tabs, way, written, expected):
    for name in ("elsewhere/shared/data.ttl", "elsewhere/o.ttl", "disk/o.ttl", "o.ttl"):
        tabs.write(name, DATA)
    tabs.write("link/sub/empty.dlp", "")
    tabs.link("link/linked.ttl", "elsewhere/shared/data.ttl")
    tabs.link("link/shared", "elsewhere/shared")
    written = written.format(folder=tabs.folder.as_posix())
    if way == "catalog":
        # A catalog holds URIs, from which `..` is removed by their text.
        expected = "link/o.ttl" if written == "shared/../o.ttl" else expected
        tabs.write("link/catalog-v001.xml", CATALOG % written)
        tabs.write("link/importer.ttl", IMPORTER)
        written = "importer.ttl"
    tabs.write("link/dlp.toml", f'ontology = "{written}"')
    tabs.open("link/p.dlp", RULES if way == "project" else f'#ontology "{written}".\n{RULES}')
    await tabs.assert_deletes_from("link/p.dlp", expected)


async def test_a_linked_program_names_files_beside_the_real_one(tabs):
    tabs.write("farm/o.ttl", PREFIXES)
    tabs.link("farm/p.dlp", "disk/real/p.dlp")
    tabs.open("farm/p.dlp")
    await tabs.assert_deletes_from("farm/p.dlp", "disk/real/o.ttl")
    (tabs.folder / "farm/o.ttl").unlink()
    tabs.link("farm/o.ttl", "disk/real/o.ttl")
    tabs.replace("farm/p.dlp", "p(X)", "p( X )")
    await tabs.assert_deletes_from("farm/p.dlp", "farm/o.ttl")


async def test_a_file_that_two_paths_lead_to_counts_once(tabs):
    tabs.write("link/part.dlp", f"#const n = 1.\n{RULES}")
    tabs.link("link/same.dlp", "link/part.dlp")
    tabs.link("link/same.ttl", "link/o.ttl")
    text = '#ontology "o.ttl". #ontology "same.ttl". #include "same.dlp". #include "part.dlp".'
    tabs.open("link/p.dlp", text)
    tabs.open("link/same.dlp")
    await tabs.assert_deletes_from("link/same.dlp", "link/o.ttl")
    assert await tabs.definition("link/p.dlp", "part.dlp") == [tabs.uri("link/same.dlp")]


async def test_a_link_that_is_turned_to_another_file(tabs):
    tabs.write("other.ttl", DATA.replace(":a a :B", ":b a :B"))
    tabs.link("link/current.ttl", "link/o.ttl")
    tabs.open("link/p.dlp", PROGRAM.replace("o.ttl", "current.ttl"))
    await tabs.diagnostics("link/p.dlp", "inconsistent")
    (tabs.folder / "link/current.ttl").unlink()
    tabs.link("link/current.ttl", "other.ttl")
    await tabs.diagnostics("link/p.dlp")


@pytest.mark.parametrize("other", ["%6F.ttl", "o.ttl?revision=1", "./o.ttl", "../real/o.ttl"])
async def test_two_spellings_of_one_path_keep_their_own_texts(tabs, other):
    other = f"{tabs.uri('disk/real')}/{other}"
    tabs.open("disk/real/p.dlp")
    tabs.open("disk/real/o.ttl")
    tabs.open(other, f"# Another text\n{DATA}")
    tabs.replace(other, ":A a", "# A new line\n:A a")
    await tabs.assert_deletes_from("disk/real/p.dlp", "disk/real/o.ttl")
    tabs.close("disk/real/o.ttl")
    await tabs.assert_deletes_from("disk/real/p.dlp", other)


async def test_a_folder_keeps_the_editors_percent_encoding(tabs):
    tabs.link("a+b é", "disk/real")
    folder = f"{tabs.folder.as_uri()}/a+b%20%c3%a9"
    tabs.open(f"{folder}/p.dlp", PROGRAM)
    assert await tabs.definition(f"{folder}/p.dlp", "B]") == [f"{folder}/o.ttl"]


async def test_files_that_differ_only_in_case(tabs):
    if (tabs.folder / "link/O.ttl").exists():
        pytest.skip("This file system ignores case.")
    tabs.write("link/O.ttl", f"# Another file\n{DATA}")
    tabs.open("link/O.ttl")
    tabs.open("link/p.dlp")
    await tabs.assert_deletes_from("link/p.dlp", "link/o.ttl")


async def test_an_untitled_program_lies_in_the_opened_folder(tabs):
    tabs.open(first := "untitled:new%20one.dlp", PROGRAM)
    tabs.open(second := "untitled:new-20one.dlp", f"#abox {{ B(a). }}\n{RULES}")
    await tabs.assert_deletes_from(first, "link/o.ttl")
    assert (await tabs.deletion(second)).text_document.uri == second
    assert f"({second}#L1)" in await tabs.hover(second, "DL[")


async def test_other_schemes_do_not_stand_for_files(tabs):
    path = tabs.uri("link").removeprefix("file://")
    for scheme in ("untitled:", "git:", "remote://host"):
        tabs.open(f"{scheme}{path}/o.ttl", f"# {scheme}\n\n{DATA}")
    tabs.open("link/p.dlp")
    await tabs.assert_deletes_from("link/p.dlp", "link/o.ttl")
    tabs.open(f"remote://host{path}/p.dlp", PROGRAM)
    await tabs.assert_deletes_from(f"remote://host{path}/p.dlp", f"remote://host{path}/o.ttl")
