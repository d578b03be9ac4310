"""What the figures were measured on."""

import platform
from importlib.metadata import version
from pathlib import Path

import psutil

from benchmarks.baselines.parsing import PARSER


def description() -> str:
    memory = psutil.virtual_memory().total / 2**30
    return (
        f"{_processor()}, {psutil.cpu_count()} cores, {memory:.0f} GiB, {platform.system()}, "
        f"load {psutil.getloadavg()[0]:.1f} at the start. "
        f"Python {platform.python_version()}, "
        f"dlp-language-server {version('dlp-language-server')}, clingo {version('clingo')}, "
        f"owlready2 {version('owlready2')} with its {PARSER} parser."
    )


def _processor() -> str:
    listing = Path("/proc/cpuinfo")
    for line in listing.read_text("utf-8").splitlines() if listing.exists() else []:
        if line.startswith("model name"):
            return line.partition(":")[2].strip()
    return platform.processor() or platform.machine()
