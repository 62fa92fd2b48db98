"""What is known about one display."""

from collections.abc import Callable

from .settings import Value, Values


class Listeners[**P]:
    """Callbacks that can come and go."""

    def __init__(self) -> None:
        """Start with none."""
        self._callbacks: dict[object, Callable[P, None]] = {}

    def add(self, callback: Callable[P, None]) -> Callable[[], None]:
        """Add a callback, and return the function that removes it."""
        token = object()
        self._callbacks[token] = callback

        def remove() -> None:
            self._callbacks.pop(token, None)

        return remove

    def notify(self, *args: P.args, **kwargs: P.kwargs) -> None:
        """Call every callback."""
        for callback in tuple(self._callbacks.values()):
            callback(*args, **kwargs)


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
