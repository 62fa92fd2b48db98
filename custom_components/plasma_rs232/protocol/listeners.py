"""Callbacks that can come and go."""

from collections.abc import Callable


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
