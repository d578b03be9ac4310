"""Large TBoxes from small ones. Each region has its own copies of the concept names.

The roles are shared, so the axioms of all regions meet once the data has their concepts.
"""

from dataclasses import fields, is_dataclass, replace

CONCEPTS = ("A", "B", "C", "D")


def moved(value, region):
    """An axiom, assertion or concept with the names of a region. Region 0 has the plain names."""
    if isinstance(value, str):
        return f"{value}{region}" if region and value in CONCEPTS else value
    if is_dataclass(value):
        parts = {field.name: moved(getattr(value, field.name), region) for field in fields(value)}
        return replace(value, **parts)
    if isinstance(value, tuple):
        parts = [moved(part, region) for part in value]
        return value._make(parts) if hasattr(value, "_make") else tuple(parts)
    return value


def saturation_of(program):
    """The one that a program's verdict rests on."""
    return program._analysis.linked.program.bases[0].rewriting.kept.saturation
