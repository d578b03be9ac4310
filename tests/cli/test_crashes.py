"""However the working process or its supervisor ends, the reply is whole and nothing stays."""

import io
import json
import os
import signal
import subprocess
import sys
import time
from contextlib import contextmanager, redirect_stdout, suppress

import psutil
import pytest

from dlprograms.cli import main
from dlprograms.cli.crashes import cause_of_death
from dlprograms.cli.processes import should_fork
from samples import EXAMPLES

ENDLESS = "n(0). n(X+1) :- n(X)."
MANY = "{ p(1..40) }."
posix = pytest.mark.skipif(os.name != "posix", reason="needs signals")
linux = pytest.mark.skipif(sys.platform != "linux", reason="needs fork and Linux's limits")
forked_and_spawned = pytest.mark.parametrize("platform", dict.fromkeys([sys.platform, "darwin"]))

# The child runs these words when it begins to ground. A fork inherits them.
WHILE_GROUNDING = """
import ctypes, os, signal, clingo
from dlprograms.text import stages
def strike():
    if stages.current().name == stages.GROUNDING:
        {}
stages.listeners.append(lambda: stages.listeners[-1]() or strike())
"""


def command(arguments, platform=sys.platform, before=""):
    script = f"{before}\nfrom dlprograms.cli import main\nmain(platform={platform!r})"
    return [sys.executable, "-c", script, *arguments.split()]


@pytest.fixture
def start(tmp_path):
    """Starts the command beside a few programs, and leaves none of its processes running."""
    for name, text in {"endless": ENDLESS, "many": MANY, "fine": "{a}. b :- c."}.items():
        (tmp_path / f"{name}.dlp").write_text(text)

    @contextmanager
    def started(arguments, platform=sys.platform, before="", **settings):
        pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE} | settings
        call = command(arguments, platform, before)
        with subprocess.Popen(call, cwd=tmp_path, encoding="utf-8", **pipes) as process:
            try:
                yield process
            finally:
                process.kill()

    return started


def finish(process):
    """Return the status, the JSON and the lines on standard error."""
    output, errors = process.communicate(timeout=120)
    return process.returncode, json.loads(output), errors.splitlines()


def grounding_child(process):
    """Wait for the warning about a slow grounding, and return the process that does it."""
    assert "large-grounding" in process.stderr.readline()
    [child] = psutil.Process(process.pid).children()
    return child


def has_ended(process):
    for _ in range(600):
        with suppress(psutil.NoSuchProcess):
            if process.status() != psutil.STATUS_ZOMBIE:
                time.sleep(0.05)
                continue
        return True
    process.kill()
    return False


@posix
@pytest.mark.parametrize(
    ("platform", "name", "status", "words"),
    [
        (sys.platform, "SIGSEGV", 70, "Crashed with a segmentation fault (SIGSEGV)"),
        ("darwin", "SIGABRT", 70, "Crashed with an abort (SIGABRT)"),
        ("darwin", "SIGKILL", 3, "probably for running out of memory,"),
        (sys.platform, "SIGTERM", 143, "Terminated"),
    ],
)
def test_a_signal_to_the_child(start, platform, name, status, words):
    with start("solve endless.dlp --json", platform) as process:
        grounding_child(process).send_signal(getattr(signal, name))
        code, reply, errors = finish(process)
    assert (code, reply["exact"], reply["stage"]) == (status, False, "Grounding the rules")
    assert f"{words} while grounding the rules" in reply["error"]
    assert errors[-1] == f"dlp: {reply['error']}"


@linux
@pytest.mark.parametrize(
    ("fault", "status", "words"),
    [
        ("ctypes.string_at(0)", 70, "Crashed with a segmentation fault"),
        ("os.abort()", 70, "Crashed with an abort"),
        ("os._exit(0)", 70, "Crashed with exit code 0"),
        ("raise SystemExit(0)", 70, "An internal error occurred"),
        ("signal.raise_signal(signal.SIGFPE)", 3, "the limit of 32-bit integers"),
        ("strike()", 3, "the limit on the nesting of terms"),
        ("bytes(2**60)", 3, "Ran out of memory"),
        ("os.write(2, b'memory allocation of 8 bytes failed'); os.abort()", 3, "Ran out of memory"),
    ],
)
def test_a_fault_is_one_line_that_names_the_stage(start, fault, status, words):
    with start("solve fine.dlp --json -q", before=WHILE_GROUNDING.format(fault)) as process:
        code, reply, errors = finish(process)
    assert (code, reply["exact"], errors) == (status, False, [f"dlp: {reply['error']}"])
    assert words in reply["error"]
    assert "while grounding the rules" in reply["error"]


SHOWING_A_DEEP_TERM = WHILE_GROUNDING.format(
    "assert len(str(clingo.parse_term('f(' * 10**5 + 'a' + ')' * 10**5))) == 300_001"
)


@linux
def test_the_stack_holds_a_term_that_is_100_000_deep(start):
    with start("solve fine.dlp --json", before=SHOWING_A_DEEP_TERM) as process:
        code, reply, _ = finish(process)
    assert (code, reply["answer_sets"]) == (0, [[], ["a"]])


@linux
def test_a_stack_that_overflows_is_a_limit(start):
    before = f"{SHOWING_A_DEEP_TERM}from dlprograms.cli import child; child.STACK_BYTES = 2**21"
    with start("solve fine.dlp --json", before=before) as process:
        code, reply, _ = finish(process)
    assert (code, reply["stage"]) == (3, "Grounding the rules")
    assert reply["error"].startswith("Reached the limit on the nesting of terms")


@linux
def test_a_crash_keeps_what_earlier_files_gave(start, tmp_path):
    (tmp_path / "broken.dlp").write_text("a(.")
    fault = "os.abort() if os.path.exists('seen') else None"
    before = WHILE_GROUNDING.format(fault) + (
        "from dlprograms.cli.commands import check\nread = check.read\n"
        "check.read = lambda p, *a: (p.stem == 'fine' and open('seen', 'w'), read(p, *a))[1]"
    )
    with start("check broken.dlp fine.dlp many.dlp --json", before=before) as process:
        code, reply, _ = finish(process)
    assert (code, reply["consistent"], reply["unfinished"]) == (70, None, ["fine.dlp", "many.dlp"])
    assert [found["code"] for found in reply["diagnostics"]] == ["syntax"]


@linux
def test_a_reply_that_is_no_json_is_replaced_whole(start):
    before = (
        "from dlprograms.cli.commands import solve\n"
        "solve.solve = lambda _, reply: reply.data.update(exact=True, answer_sets=[{1}])"
    )
    with start("solve fine.dlp --json", before=before) as process:
        code, reply, errors = finish(process)
    assert (code, reply["exact"], reply["answer_sets"], len(errors)) == (70, False, [], 1)


@posix
def test_a_crash_keeps_the_answer_sets_whole(start):
    with start("solve many.dlp -n 0") as process:
        assert process.stdout.readline().startswith("Answer set 1:")
        psutil.Process(process.pid).children()[0].kill()
        assert process.stdout.read()[-2:] in ("", "}\n")
        assert process.wait() == 3


@linux
def test_a_limit_on_the_address_space(start):
    before = "import resource; resource.setrlimit(resource.RLIMIT_AS, (400 << 20, 400 << 20))"
    with start("solve endless.dlp --json", before=before) as process:
        code, reply, _ = finish(process)
    assert (code, reply["exact"]) == (3, False)
    assert reply["error"].startswith("Ran out of memory")


HOLDING_THE_LOCK = WHILE_GROUNDING.format("open('stuck', 'w'); ctypes.PyDLL(None).sleep(500)")


@linux
def test_the_timeout_ends_native_code_that_lets_no_thread_run(start):
    before = f"import dlprograms.cli.commands{HOLDING_THE_LOCK}"
    with start("solve fine.dlp --json --timeout 2", before=before) as process:
        code, reply, _ = finish(process)
    assert code == 3
    assert reply["error"].startswith("Stopped after using 2 s")


@linux
def test_such_code_does_not_outlive_the_supervisor(start, tmp_path):
    with start("solve fine.dlp", before=HOLDING_THE_LOCK) as process:
        while not (tmp_path / "stuck").exists() and process.poll() is None:
            time.sleep(0.05)
        [child] = psutil.Process(process.pid).children()
    assert has_ended(child)


@posix
def test_without_help_from_the_system_the_child_ends_when_its_pipe_closes(start):
    before = "from dlprograms.cli import child; child.end_with_parent = lambda: None"
    with start("solve endless.dlp", before=before) as process:
        child = grounding_child(process)
    assert has_ended(child)


@posix
@forked_and_spawned
@pytest.mark.parametrize(("number", "status"), [(signal.SIGINT, 130), (signal.SIGTERM, -15)])
def test_a_signal_to_the_whole_group(start, platform, number, status):
    with start("check endless.dlp --json", platform, start_new_session=True) as process:
        child = grounding_child(process)
        os.killpg(process.pid, number)
        code, reply, _ = finish(process)
    assert (code, reply["exact"], reply["unfinished"]) == (status, False, ["endless.dlp"])
    assert "limit" in {found["code"] for found in reply["diagnostics"]}
    assert has_ended(child)


@posix
def test_a_reader_that_takes_nothing_does_not_hold_up_a_signal(start):
    with start("solve many.dlp -n 0") as process:
        process.stdout.readline()
        while psutil.Process(process.pid).cpu_percent(0.3) > 10:
            pass
        process.terminate()
        assert process.wait(60) == -signal.SIGTERM


@forked_and_spawned
def test_a_closed_pipe_ends_the_work_in_silence(start, platform):
    with start("solve many.dlp -n 0", platform) as process:
        process.stdout.readline()
        process.stdout.close()
        assert (process.wait(60), process.stderr.read()) == (0, "")


@linux
def test_output_to_a_full_disk_is_a_failure(start):
    with open("/dev/full", "w") as full, start("solve fine.dlp -q", stdout=full) as process:  # noqa: PTH123
        assert process.stderr.read() == "dlp: Cannot write the output: No space left on device.\n"
        assert process.wait() == 2


@posix
def test_closed_standard_streams(start):
    with start("solve fine.dlp --json", preexec_fn=lambda: (os.close(0), os.close(2))) as process:
        assert finish(process)[1]["answer_sets"] == [[], ["a"]]


def test_a_line_that_python_prints_at_its_start_is_no_message(start, tmp_path):
    (tmp_path / "site").mkdir()
    (tmp_path / "site" / "sitecustomize.py").write_text("print('Welcome', flush=True)")
    before = f"import os; os.environ['PYTHONPATH'] = {str(tmp_path / 'site')!r}"
    with start("solve fine.dlp --json --weights A=2", "win32", before) as process:
        assert finish(process)[1]["answer_sets"] == [[], ["a"]]


@linux
@pytest.mark.parametrize(
    ("blow", "status"),
    [("os.kill(child, signal.SIGKILL)", 3), ("os.kill(os.getpid(), signal.SIGTERM)", -15)],
)
def test_a_blow_between_two_files_leaves_no_write_half_done(start, tmp_path, blow, status):
    (tmp_path / "a.dlp").write_text('#include "b.dlp". #abox { A(a). } :- DL[; A](X).')
    (tmp_path / "b.dlp").write_text("#abox { A(b). }")
    before = f"""
import os, signal, time, psutil, pathlib
replace = pathlib.Path.replace
def striking(path, target):
    replace(path, target)
    child = psutil.Process().children()[0].pid
    {blow}
    time.sleep(0.3)
pathlib.Path.replace = striking
"""
    with start("repair a.dlp --write --json", before=before) as process:
        code, reply, _ = finish(process)
    assert (code, sorted(reply["written"])) == (status, ["a.dlp", "b.dlp"])
    assert not any("{ A" in (tmp_path / name).read_text() for name in reply["written"])
    assert not list(tmp_path.glob(".*"))


@forked_and_spawned
def test_main_returns_to_a_caller_in_python(platform):
    handler = signal.getsignal(signal.SIGINT)
    with redirect_stdout(io.StringIO()) as output, pytest.raises(SystemExit) as ended:
        main(["check", str(EXAMPLES / "policy" / "policy.dlp"), "--json"], platform=platform)
    assert (ended.value.code, json.loads(output.getvalue())["consistent"]) == (1, False)
    assert signal.getsignal(signal.SIGINT) is handler


def test_only_a_lone_thread_on_linux_forks():
    cases = [("linux", 1), ("linux", 2), ("darwin", 1), ("win32", 1)]
    assert [should_fork(*case) for case in cases] == [True, False, False, False]


@pytest.mark.parametrize(
    ("platform", "code", "noise", "status", "words"),
    [
        ("win32", 0xC00000FD, "", 3, "nesting"),
        ("win32", 0xC00000FD - 2**32, "Windows fatal exception: stack overflow", 3, "nesting"),
        ("win32", 0xC0000005, "", 70, "Crashed with a segmentation fault"),
        ("win32", 0xC0000017, "", 3, "memory"),
        ("win32", 0xC0000095, "", 70, "an arithmetic fault"),
        ("win32", 0xC0000409, "memory allocation of 64 bytes failed", 3, "memory"),
        ("win32", 3, "", 70, "an abort"),
        ("win32", 0xC000013A, "", 130, "Interrupted"),
        ("win32", 0xC0000374, "", 70, "exit code 0xc0000374"),
        ("win32", 1, "", 70, "exit code 1"),
        ("darwin", -signal.SIGILL, "", 3, "nesting"),
        ("darwin", -signal.SIGILL, "Fatal Python error: Illegal instruction", 70, "illegal"),
        ("linux", -signal.SIGABRT, "terminate called after throwing 'std::bad_alloc'", 3, "memory"),
        ("linux", 127, "cannot allocate memory for thread-local data: ABORT", 3, "memory"),
        ("linux", 3, "", 70, "exit code 3"),
    ],
)
def test_causes_of_death(platform, code, noise, status, words):
    cause = cause_of_death(code, noise, ("Solving",), platform)
    assert cause.status == status
    assert words in cause.reason


def test_a_silent_fault_before_the_work_began_is_no_stack_overflow():
    assert cause_of_death(-signal.SIGSEGV, "", (), "linux").status == 3
    assert cause_of_death(-signal.SIGSEGV, "", None, "linux").status == 70
