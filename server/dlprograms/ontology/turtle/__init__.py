"""Turtle, and N-Triples as a part of it.

pyoxigraph supplies the triples (`triples`), once a quick scan has found nothing that it should
not be given (`precheck`). It keeps no positions, so our own walk (`walk`) finds where each triple
stands (`tree`), for `deletion` and `addition` to use. The walk interprets no name or literal: it
restates the file as one triple per statement, and pyoxigraph reads that too.
"""
