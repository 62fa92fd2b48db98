"""What can go wrong between a caller and a display."""


class PlasmaError(Exception):
    """A failure, named by a slug that the caller can translate."""

    reason: str
    is_final = False  # If true, a retry would do harm or fail in the same way.

    def __init__(self, reason: str | None = None, /, **details: object) -> None:
        """Keep the reason, and the details for the error message's placeholders."""
        self.reason = reason or self.reason
        self.details = {name: str(value) for name, value in details.items()}
        super().__init__(" ".join((self.reason, *self.details.values())))


class InvalidValueError(PlasmaError):
    """The request itself is wrong, and nothing was sent."""


class PortError(PlasmaError):
    """The port cannot be opened."""

    reason = "cannot_connect"


class LinkLostError(PlasmaError):
    """The port was open and no longer is."""

    reason = "link_lost"


class NoReplyError(PlasmaError):
    """The display did not answer."""

    reason = "no_reply"

    def __init__(
        self,
        reason: str | None = None,
        /,
        *,
        sent: bytes = b"",
        heard: bytes = b"",
        **details: object,
    ) -> None:
        """Also keep the request, and any bytes that came instead of its reply."""
        super().__init__(reason, **details)
        self.sent = sent
        self.heard = heard


class RefusedError(PlasmaError):
    """The display replied with a refusal."""

    reason = "refused"


class FinalRefusalError(RefusedError):
    """The display refused the command, and it must not be retried."""

    is_final = True


class DisplayOffError(PlasmaError):
    """The command needs a display that is on."""

    reason = "display_off"


class WrongInputError(PlasmaError):
    """The display is not on the input that a picture setting is for."""

    reason = "wrong_input"


class QueueFullError(PlasmaError):
    """Too many commands are waiting already."""

    reason = "queue_full"


class ClosedError(PlasmaError):
    """The display was closed before the command could be carried out."""

    reason = "closed"
