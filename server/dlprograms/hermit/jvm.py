"""The Java virtual machine of the child process."""

import os
from functools import cache
from typing import Any

import jpype

from dlprograms.hermit.messages import TOO_DEEP

_OPTIONS = (
    "-Xmx1536m",  # The server counts this process towards its budget, which is 4 GB by default.
    "-Xms64m",
    "-XX:+UseSerialGC",
    "-Xrs",  # Signals are the caller's business.
    "-XX:-UsePerfData",  # With the next two, this keeps Java from writing any file.
    f"-XX:ErrorFile={os.devnull}",
    "-XX:-CreateCoredumpOnCrash",
    "-Djava.awt.headless=true",
)
_FAILURES = {
    "OutOfMemoryError": "HermiT ran out of memory.",
    "MemoryError": "HermiT ran out of memory.",
    "StackOverflowError": TOO_DEEP,
    "RecursionError": TOO_DEEP,
}


def start(library: str, jar: str) -> None:
    jpype.startJVM(*_OPTIONS, jvmpath=library, classpath=[jar], interrupt=False)
    interrupt_flag()


@cache
def java(name: str) -> Any:
    """Return the Java class with this full name."""
    return jpype.JClass(name)


def hermit(name: str) -> Any:
    """Return one of HermiT's classes, such as `model.Atom`."""
    return java(f"org.semanticweb.HermiT.{name}")


def implement(interface: str, methods: object) -> Any:
    """Return a Java object for one of HermiT's interfaces. In callbacks it is `methods` again."""
    return jpype.JProxy(hermit(interface), inst=methods, convert=True)


def java_set(members: list[Any]) -> Any:
    """Return a Java set that keeps the order of its members."""
    return java("java.util.LinkedHashSet")(
        java("java.util.Arrays").asList(java("java.lang.Object")[:](members))
    )


@cache
def interrupt_flag() -> Any:
    """Return the flag that all tableaux poll."""
    return hermit("tableau.InterruptFlag")(-1)


def interrupt() -> None:
    interrupt_flag().interrupt()


def describe(error: Exception) -> str:
    """Return a sentence about an error from Java, or from preparing its input."""
    kind = type(error).__name__.rpartition(".")[2]
    return _FAILURES.get(kind, f"HermiT failed with an internal error ({kind}).")
