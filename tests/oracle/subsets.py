"""The one search that the evaluator knows."""

from itertools import combinations


def subsets(items):
    """All subsets, smallest first."""
    for size in range(len(items) + 1):
        yield from map(frozenset, combinations(items, size))
