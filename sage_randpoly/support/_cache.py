"""A cache that is bounded by the memory its values take."""

from __future__ import annotations

from collections import OrderedDict
from collections.abc import Hashable
from threading import Lock
from typing import Any

ENTRY_OVERHEAD_BYTES = 1000


class BoundedCache:
    """Keep the most recently used values that fit into ``capacity`` bytes."""

    def __init__(self, capacity: int) -> None:
        self.capacity = capacity
        self._entries: OrderedDict[Hashable, tuple[Any, int]] = OrderedDict()
        self._lock = Lock()

    def size(self) -> int:
        """Return the bytes in use, counted afresh so that Ctrl-C cannot spoil a tally."""
        return sum(size for _, size in self._entries.values())

    def get(self, key: Hashable) -> Any:
        """Return the value under ``key``, or ``None``."""
        with self._lock:
            if key not in self._entries:
                return None
            self._entries.move_to_end(key)
            return self._entries[key][0]

    def update(self, entries: dict[Hashable, tuple[Any, int]]) -> None:
        """Store values, each given with its size in bytes."""
        if not entries:
            return
        with self._lock:
            for key, (value, size) in entries.items():
                self._entries[key] = value, size + ENTRY_OVERHEAD_BYTES
            excess = self.size() - self.capacity
            while excess > 0:
                excess -= self._entries.popitem(last=False)[1][1]

    def clear(self) -> None:
        with self._lock:
            self._entries.clear()
