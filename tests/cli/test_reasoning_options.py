"""Unique names and HermiT's time, as flags, as keys of `dlp.toml` and as settings."""

import pytest

from dlprograms.cli.arguments import parse_arguments
from dlprograms.loading.options import Options
from dlprograms.lsp.settings import Settings
from programs import analyse

COMMANDS = ["check", "solve", "repair", "supports", "why", "query", "retract"]


def parsed(command, *flags):
    question = ["A(a)"] if command in ("why", "query", "retract") else []
    found = parse_arguments([command, "p.dlp", *question, *flags])
    return found.unique_names, found.reasoner_timeout, found.quiet


@pytest.mark.smoke
@pytest.mark.parametrize("command", COMMANDS)
def test_every_command_that_reasons_takes_them(command):
    assert parsed(command) == (None, None, False)
    assert parsed(command, "--no-unique-names", "--reasoner-timeout", "0") == (False, 0, False)
    assert parsed(command, "--unique-names", "--reasoner-timeout=1.5", "-q") == (True, 1.5, True)


@pytest.mark.parametrize("seconds", ["-1", "soon", "nan", "inf"])
def test_a_wrong_time_is_a_wrong_call(seconds, capsys):
    with pytest.raises(SystemExit, match="2"):
        parsed("check", f"--reasoner-timeout={seconds}")
    assert "expected a number of seconds" in capsys.readouterr().err


def test_the_defaults():
    assert (Options().assumes_unique_names, Options().reasoner_seconds) == (True, 20)


def test_a_flag_wins_over_the_project_file_and_neither_restricts_repairs():
    files = {"dlp.toml": "unique-names = false\nreasoner-timeout = 5"}
    analysis = analyse("p.", files, reasoner_timeout=0)
    options = analysis.linked.options
    assert (options.assumes_unique_names, options.reasoner_seconds) == (False, 0)
    assert (options.repair_options, list(analysis.problems)) == ({}, [])


@pytest.mark.smoke
def test_the_settings():
    settings = Settings()
    assert settings.update({"dlp": {"uniqueNames": False, "reasonerTimeout": 2.5}}) == []
    assert settings.options == Options(unique_names=False, reasoner_timeout=2.5)
    assert len(settings.update({"uniqueNames": "no", "reasonerTimeout": True})) == 2
    assert settings.update({"uniqueNames": None, "reasonerTimeout": None}) == []
    assert settings.options == Options()
