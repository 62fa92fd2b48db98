"""What is known about one display."""

from ..listeners import Listeners
from .settings import Value, Values


class State:
    """Values by key. A key that is absent is unknown."""

    def __init__(self) -> None:
        """Start knowing nothing."""
        # Replaced on every change, so a reference to it is a snapshot.
        self.values: Values = {}
        self.listeners: Listeners[[Values]] = Listeners()

    def __getitem__(self, key: str) -> Value:
        """Return a value, or None when it is unknown."""
        return self.values.get(key)

    def update(self, values: Values) -> None:
        """Take new values, and tell the listeners about those that differ."""
        changes = {key: value for key, value in values.items() if self[key] != value}
        if changes:
            merged = {**self.values, **changes}
            self.values = {k: v for k, v in merged.items() if v is not None}
            self.listeners.notify(changes)
