"""Real ESPHome firmware, built for this machine, as a serial proxy."""

import asyncio
from collections.abc import AsyncIterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack, asynccontextmanager
from hashlib import sha256
import os
from pathlib import Path
import shutil
import subprocess
from tempfile import TemporaryDirectory

from devtools.project import ROOT

from .configuration import HOST
from .processes import child

ENVIRONMENT = ROOT / ".venvs" / "esphome"
API_PORT = 6053
PORT_NAME = "Kids'"
START_TIMEOUT = 10
# The port's path is compiled in, and must have two parts. Handing the pty over as
# standard input lets one build serve every test.
CONFIGURATION = f"""\
esphome:
  name: proxy
host:
api:
  port: {API_PORT}
mdns:
  disabled: true
logger:
uart:
  id: line
  port: /dev/stdin
  baud_rate: 9600
  parity: ODD
serial_proxy:
  - uart_id: line
    name: "{PORT_NAME}"
    port_type: RS232
"""
_COMPILER = ("c++", "-std=gnu++20", "-DUSE_HOST", "-pthread")


def esphome(*arguments: str | Path) -> str:
    """Run ESPHome's command line, and return what it printed."""
    return _run(ENVIRONMENT / "bin" / "esphome", *arguments)


def build_firmware() -> Path:
    """Return the program, compiling it unless this one is there already."""
    recipe = repr((CONFIGURATION, _COMPILER, esphome("version")))
    program = ENVIRONMENT / f"firmware-{sha256(recipe.encode()).hexdigest()[:12]}"
    if program.exists():
        return program
    with TemporaryDirectory(prefix="firmware-") as name:
        folder = Path(name)
        (folder / "proxy.yaml").write_text(CONFIGURATION)
        # Compiled here, since ESPHome would download a build system.
        esphome("compile", "--only-generate", folder / "proxy.yaml")
        sources = folder / ".esphome" / "build" / "proxy" / "src"

        def compile_one(source: Path) -> Path:
            _run(*_COMPILER, "-I", sources, "-c", source, "-o", f"{source}.o")
            return Path(f"{source}.o")

        with ThreadPoolExecutor(os.process_cpu_count()) as pool:
            objects = list(pool.map(compile_one, sources.rglob("*.cpp")))
        _run(*_COMPILER, *objects, "-o", folder / "program")
        # In two steps, so that a build that is cut short leaves no half of a program.
        Path(shutil.move(folder / "program", f"{program}.new")).rename(program)
    return program


@asynccontextmanager
async def firmware(program: Path, pty: str) -> AsyncIterator[None]:
    """Run the firmware in front of a pty. It listens on every interface."""
    with ExitStack() as stack:
        home = stack.enter_context(TemporaryDirectory(prefix="proxy-"))
        terminal = os.open(pty, os.O_RDWR | os.O_NOCTTY)
        stack.callback(os.close, terminal)
        async with child(program, stdin=terminal, env={"HOME": home}):
            async with asyncio.timeout(START_TIMEOUT):
                while not await _is_listening():  # noqa: ASYNC110
                    await asyncio.sleep(0.05)
            yield


async def _is_listening() -> bool:
    try:
        _, writer = await asyncio.open_connection(HOST, API_PORT)
    except OSError:
        return False
    writer.close()
    return True


def _run(*command: str | Path) -> str:
    result = subprocess.run(
        ("nice", *command), capture_output=True, text=True, check=False
    )
    if result.returncode:
        raise ChildProcessError(result.stdout + result.stderr)
    return result.stdout + result.stderr
