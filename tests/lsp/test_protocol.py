"""Every request gets one reply, with the code that LSP 3.17 and JSON-RPC 2.0 give it."""

import json

from dlprograms.lsp.features import FEATURES
from lsp_wire import ENDLESS, SMALL, frame

PARSE_ERROR, INVALID_REQUEST, NO_METHOD, INVALID_PARAMS = -32700, -32600, -32601, -32602
NOT_INITIALIZED, CANCELLED, MODIFIED, FAILED = -32002, -32800, -32801, -32803
HOVER = "textDocument/hover"


def test_the_life_of_a_session(wire):
    place = wire.at("early.dlp", 2, 3)
    for method in (HOVER, "shutdown", "no/such"):
        assert wire.error(method, place) == NOT_INITIALIZED
    wire.open("early.dlp", SMALL)
    wire.notify("initialized", {})
    assert wire.error("initialize", {}) == INVALID_PARAMS
    assert wire.workers() == []

    assert wire.start()["hoverProvider"]
    assert wire.result(HOVER, place) is None, "the early document was dropped"
    assert wire.error("initialize", {"processId": None, "capabilities": {}}) == INVALID_REQUEST
    for method in ("no/such", "$/such", "textDocument/signatureHelp", "exit", "initialized"):
        assert wire.error(method, {}) == NO_METHOD
    for method in ("no/such", "$/such", "shutdown", HOVER, "textDocument/didSave"):
        wire.notify(method, place)

    assert wire.result("shutdown") is None
    wire.open("late.dlp", SMALL)
    for method in (HOVER, "shutdown", "initialize", "no/such"):
        assert wire.error(method, place) == INVALID_REQUEST
    wire.notify("exit")
    assert (wire.status(), wire.log) == (0, "")
    assert [message["id"] for message in wire.received] == list(range(1, len(wire.received) + 1))


def test_exit_before_initialize(wire):
    wire.notify("exit")
    assert (wire.status(), wire.log) == (1, "")


def test_exit_without_shutdown(wire):
    wire.start()
    wire.open("slow.dlp", ENDLESS)
    waiting = wire.send("dlp/conflicts", {"uri": wire.uri("slow.dlp")})
    wire.notify("exit")
    assert (wire.status(), wire.log) == (1, "")
    assert wire.reply(waiting)["error"]["code"] == CANCELLED


def test_bad_parameters(wire):
    wire.start()
    wire.open("small.dlp", SMALL)
    for feature in FEATURES:
        for params in (None, {}, [], "text", {"textDocument": None}):
            assert wire.error(feature.method, params) == INVALID_PARAMS, (feature.method, params)
    uri, place = wire.uri("small.dlp"), wire.at("small.dlp", 2, 3)
    for method, params in [
        (HOVER, place | {"position": {"line": -1, "character": 0}}),
        (HOVER, place | {"position": {"line": "1", "character": 0}}),
        (HOVER, place | {"position": {"line": 0.5, "character": 0}}),
        (HOVER, place | {"textDocument": {"uri": None}}),
        ("dlp/answerSets", {"uri": uri, "skip": -1, "count": 1}),
        ("dlp/answerSets", {"uri": uri, "skip": 0, "count": 10**30}),
        ("dlp/fixEdit", {"offer": {"path": 1, "key": 2}}),
        ("codeAction/resolve", {"title": "Mine", "data": {"path": 1, "key": 2}}),
        ("workspace/executeCommand", {"command": "dlp.other", "arguments": [uri]}),
        ("workspace/executeCommand", {"command": "dlp.run"}),
        ("workspace/executeCommand", {"command": "dlp.run", "arguments": [1]}),
    ]:
        assert wire.error(method, params) == INVALID_PARAMS, (method, params)
    assert wire.error("textDocument/rename", place | {"newName": "x"}) == FAILED
    wire.notify("textDocument/didChange", {"textDocument": {"uri": uri}})
    assert wire.result(HOVER, place)
    assert wire.log.startswith("The notification textDocument/didChange was dropped.")
    assert wire.log.count("\n") == 1


def test_a_uri_that_no_file_can_have(wire):
    wire.start()
    for uri in ("file:///%00.dlp", "file:///\ud800.dlp", "x:/\ud800"):
        assert wire.error("dlp/conflicts", {"uri": uri}) == FAILED
    assert wire.log == ""


def test_malformed_messages(wire):
    wire.start()
    cases = [
        (b'{"jsonrpc": "2.0", "id": 7, ', None, PARSE_ERROR),
        (b"", None, PARSE_ERROR),
        (b'"\xff"', None, PARSE_ERROR),
        (b"[" * 100_000, None, PARSE_ERROR),
        (b"[]", None, INVALID_REQUEST),
        (b"null", None, INVALID_REQUEST),
        ({"id": "a"}, "a", INVALID_REQUEST),
        ({"id": "b", "method": 5}, "b", INVALID_REQUEST),
        ({"id": "c", "method": "shutdown", "jsonrpc": "1.0"}, "c", INVALID_REQUEST),
        ({"id": [], "method": "shutdown"}, None, INVALID_REQUEST),
        ({"id": None, "method": "shutdown"}, None, INVALID_REQUEST),
        ({"id": 0, "method": "no/such"}, 0, NO_METHOD),
    ]
    wire.write(frame({"id": "never asked", "result": None}))
    wire.write(b"".join(frame(body) for body, _, _ in cases))
    body = json.dumps({"jsonrpc": "2.0", "id": "d", "method": "no/such"}).encode()
    wire.write(b"Stray\r\n\r\nContent-Type: x\r\ncontent-length:%d\r\n\r\n%b" % (len(body), body))
    assert (wire.end(), wire.log) == (0, "")
    replies = [(reply["id"], reply["error"]["code"]) for reply in wire.received[1:-1]]
    assert replies == [*((number, code) for _, number, code in cases), ("d", NO_METHOD)]


def test_requests_that_are_cancelled_overtaken_or_left_at_shutdown(wire):
    wire.start()
    wire.open("slow.dlp", ENDLESS)
    run = {"command": "dlp.run", "arguments": [wire.uri("slow.dlp")]}
    cancelled, overtaken = (wire.send("workspace/executeCommand", run) for _ in range(2))
    for number in (cancelled, cancelled, 1, "unknown"):
        wire.notify("$/cancelRequest", {"id": number})
    wire.change("slow.dlp", ENDLESS + "more.")
    left = wire.send("dlp/conflicts", {"uri": wire.uri("slow.dlp")})
    assert (wire.end(), wire.log) == (0, "")
    codes = [[r["error"]["code"] for r in wire.replies(n)] for n in (cancelled, overtaken, left)]
    assert codes == [[CANCELLED], [MODIFIED], [CANCELLED]]


def test_values_of_a_later_protocol_are_no_error(wire):
    hover = {"contentFormat": ["html", "markdown"]}
    params = {"capabilities": {"textDocument": {"hover": hover}}, "trace": "compact"}
    assert wire.result("initialize", params)["serverInfo"]["name"] == "dlp"
