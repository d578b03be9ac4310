"""A cache by content that counts its misses."""

from collections import OrderedDict
from collections.abc import Callable, Hashable
from typing import Generic, TypeVar

_V = TypeVar("_V")


class Cache(Generic[_V]):
    """A cache that keeps the most recently used values. `computed` counts its misses."""

    def __init__(self, size: int) -> None:
        self.computed = 0
        self._size = size
        self._values: OrderedDict[Hashable, _V] = OrderedDict()

    def get(self, key: Hashable, compute: Callable[[], _V]) -> _V:
        try:
            value = self._values.pop(key)
        except KeyError:
            value = compute()
            self.computed += 1
        self.put(key, value)
        return value

    def put(self, key: Hashable, value: _V) -> None:
        self._values[key] = value
        if len(self._values) > self._size:
            self._values.popitem(last=False)
