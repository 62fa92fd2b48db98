"""A real Home Assistant process: fresh, onboarded and on loopback only."""

import asyncio
from asyncio.subprocess import DEVNULL, STDOUT, Process
from collections.abc import AsyncIterator, Iterable
from contextlib import AsyncExitStack, asynccontextmanager, suppress
from dataclasses import dataclass
from pathlib import Path
import re
import secrets
import socket
from tempfile import TemporaryDirectory

import aiohttp

from devtools.project import DOMAIN, INTEGRATION, REAL_PYTHON, ROOT

from .client import Client, connect
from .configuration import HOST, write_configuration
from .processes import child

LOG = "output.log"
START_TIMEOUT = 180
# The pattern skips other paths, since the checkout and the cache may bear the same name.
OURS = re.compile(rf"(?<!/){DOMAIN}|custom_components/{DOMAIN}")
# Home Assistant says this of every custom integration.
UNTESTED = "which has not been tested by Home Assistant"


class PortTakenError(Exception):
    """The web port is in use, or not this user's to take."""


@dataclass(frozen=True)
class HomeAssistant:
    """A running Home Assistant."""

    url: str
    folder: Path
    process: Process
    client: Client

    def log(self) -> str:
        """Return all that the process has printed."""
        return (self.folder / LOG).read_text()

    def complaints(self) -> str:
        """Return the warnings and errors that come from the integration or name it."""
        records = re.split(r"^(?=\d{4}-\d\d-\d\d )", self.log(), flags=re.MULTILINE)
        return "".join(
            record
            for record in records
            if re.match(r"\S+ \S+ (WARNING|ERROR|CRITICAL) ", record)
            and OURS.search(record)
            and UNTESTED not in record
        )


@asynccontextmanager
async def home_assistant(
    *,
    port: int = 0,
    python: Path = REAL_PYTHON,
    integration: Path | None = INTEGRATION,
    others: Iterable[Path] = (),
) -> AsyncIterator[HomeAssistant]:
    """Run Home Assistant in a temporary folder for the length of the block.

    Port 0 takes a free one. `integration` is None where `python` has it installed.
    `others` are further custom integrations.
    """
    port = _free_port(port)
    url = f"http://{HOST}:{port}"
    async with AsyncExitStack() as stack:
        folder = Path(stack.enter_context(TemporaryDirectory(prefix="hass-")))
        write_configuration(folder, port, integration)
        for other in others:
            (folder / "custom_components" / other.name).symlink_to(other)
        # Only devtools is importable from there, not the checkout's custom_components.
        (folder / "devtools").symlink_to(ROOT / "devtools")
        process = await stack.enter_async_context(
            child(
                *(python, "-m", "devtools.offline_hass"),
                *("--config", folder, "--skip-pip", "--log-no-color"),
                cwd=folder,
                stdin=DEVNULL,
                stdout=stack.enter_context((folder / LOG).open("w")),
                stderr=STDOUT,
            )
        )
        session = await stack.enter_async_context(aiohttp.ClientSession(url))
        try:
            async with asyncio.timeout(START_TIMEOUT):
                token = await _create_owner(session, url, process)
                client = await stack.enter_async_context(connect(session, token))
                while (await client.command("get_config"))["state"] != "RUNNING":  # noqa: ASYNC110
                    await asyncio.sleep(0.1)
        except (OSError, aiohttp.ClientError) as error:
            log = (folder / LOG).read_text()
            raise ChildProcessError(f"Home Assistant did not start:\n{log}") from error
        yield HomeAssistant(url, folder, process, client)


def _free_port(wanted: int) -> int:
    # On a port that is taken, Home Assistant would fall back to all interfaces.
    try:
        with socket.create_server((HOST, wanted)) as server:
            return int(server.getsockname()[1])
    except OSError as error:
        raise PortTakenError(f"Port {wanted} is in use, or not allowed") from error


async def _create_owner(
    session: aiohttp.ClientSession, url: str, process: Process
) -> str:
    """Finish onboarding as soon as the server is up, and return a lasting token."""
    owner = {
        "name": "Demo",
        "username": "demo",
        "password": secrets.token_hex(),
        "client_id": url,
        "language": "en",
    }
    while True:
        if process.returncode is not None:
            raise ChildProcessError
        with suppress(aiohttp.ClientConnectionError):
            async with session.post("/api/onboarding/users", json=owner) as response:
                response.raise_for_status()
                code = (await response.json())["auth_code"]
                break
        await asyncio.sleep(0.1)

    grant = {"grant_type": "authorization_code", "code": code, "client_id": url}
    async with session.post("/auth/token", data=grant) as response:
        token = (await response.json())["access_token"]
    # The token from onboarding expires after half an hour.
    async with connect(session, token) as client:
        lasting: str = await client.command(
            "auth/long_lived_access_token", client_name="Harness", lifespan=365
        )
    return lasting
