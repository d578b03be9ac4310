"""The flags for `Options`, one for each of its fields."""

import argparse
from functools import partial

from dlprograms.analysis.options import SEMANTICS, SUMMARIES, Options, spelled, split_list


def add_semantics(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--semantics", choices=SEMANTICS, help=SUMMARIES["semantics"])


def add_repair_options(parser: argparse.ArgumentParser) -> None:
    group = parser.add_argument_group("what a repair may change", "Lists are comma-separated.")
    for name, summary in SUMMARIES.items():
        if name != "semantics":
            is_list = not name.startswith("max_") and name != "weights"
            group.add_argument(
                f"--{spelled(name)}",
                type=partial(_value, name),
                action="extend" if is_list else "store",
                metavar="LIST" if is_list else "NAME=K,…" if name == "weights" else "K",
                help=summary,
            )


def _value(name: str, text: str) -> object:
    value: object = _number(text) if name.startswith("max_") else text
    if name == "keep_assertions" and not all(item.endswith(")") for item in split_list(text)):
        raise argparse.ArgumentTypeError(f"expected assertions such as A(a), not {text!r}")
    if name == "weights":
        if not all("=" in item for item in split_list(text)):
            raise argparse.ArgumentTypeError(f"expected pairs such as Staff=3, not {text!r}")
        pairs = (item.rpartition("=") for item in split_list(text))
        value = {key.strip(): _number(weight.strip()) for key, _, weight in pairs}
    try:
        return Options(**{name: value}).given[name]  # type: ignore[arg-type]
    except ValueError as error:
        raise argparse.ArgumentTypeError(str(error)) from None


def _number(text: str) -> int | str:
    return int(text) if text.isascii() and text.isdigit() and len(text) < 100 else text
