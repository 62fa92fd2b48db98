"""Where a display keeps a picture setting: for an input, a mode, a signal or for all."""

from typing import Any, ClassVar, override

from .display_state import DisplayState
from .models import Model
from .options import Options
from .typed import choice

# The picture mode chooses among the stored pictures, and so is in none of them.
_MODE = "picture_mode"


class PictureState(DisplayState):
    """Keeps `pictures` showing what is stored for the present mode and signal."""

    # The reading `shared_picture` makes these the same on every input.
    shareable: ClassVar[frozenset[str]] = frozenset({_MODE})

    def __init__(
        self, model: Model, set_id: int | str | None, options: Options
    ) -> None:
        self.pictures_per = {
            choice(each, ("mode", "signal")) for each in options.get("pictures_per", ())
        }
        # Each input has the mode and signal whose picture it shows, and the others' pictures.
        self._banks: dict[str, tuple[object, dict[object, dict[str, Any]]]] = {}
        super().__init__(model, set_id, options)

    @property
    def mode(self) -> object:
        """The picture mode, for which a display may keep a picture of its own."""
        return self.picture.get(_MODE)

    @override
    def set_input(self, name: str) -> None:
        self._file_picture()
        super().set_input(name)
        self._file_picture()

    @override
    def set_signal(self, name: str) -> None:
        self._file_picture()
        super().set_signal(name)
        self._file_picture()

    @override
    def set_level(self, name: str, level: int) -> None:
        self._file_picture()
        super().set_level(name, level)
        self._file_picture()

    def _file_picture(self) -> None:
        """Store the picture, and show the one for the present mode and signal."""
        if not (self.readings or self.pictures_per):
            return
        sharing = {
            "shared_picture": self.shareable,
            "shared_screen_mode": {"screen_mode"},
        }
        shared = {x for reading in self.readings for x in sharing.get(reading, ())}
        for name in shared.intersection(self.picture):
            for each in self.pictures.values():
                each[name] = self.picture[name]
        if not self.pictures_per:
            return
        wanted = (
            "mode" in self.pictures_per and self.mode,
            "signal" in self.pictures_per and self.signals[self.input],
        )
        picture = {k: v for k, v in self.picture.items() if k not in {_MODE, *shared}}
        # A picture that has never been shown starts as the input's first one did.
        shown, kept = self._banks.get(self.input, (wanted, {None: picture}))
        kept[shown] = picture
        self.picture.update(kept.get(wanted, kept[None]))
        self._banks[self.input] = wanted, kept
