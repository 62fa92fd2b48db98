"""Print what Home Assistant's own integrations need, as a requirements file.

Home Assistant installs these on demand; the tests and the demo must not. Run it in
the environment to be filled, so that the pins are that release's.
"""

import ast
from collections.abc import Iterable
import json
from pathlib import Path
import sys

import homeassistant
from homeassistant.const import BASE_PLATFORMS

PACKAGE = Path(homeassistant.__file__).parent

# Imported by the tests of voice control, blueprints and repairs.
TESTED = (
    "alexa",
    "assist_pipeline",
    "automation",
    "blueprint",
    "conversation",
    "diagnostics",
    "google_assistant",
    "homekit",
    "repairs",
    "scene",
    "usb",
)

# Defaults that the real process does without: the first needs a C++ compiler to
# install, and the second downloads its catalogue at every start.
LEFT_OUT = frozenset({"assist_satellite", "marketplace"})
# The audio libraries would need that compiler, so offline_hass.py stands in for them.
AUDIO = ("pymicro-vad", "pyspeex-noise")


def always_loaded() -> set[str]:
    """Return the integrations that the real process always sets up."""
    # Read rather than imported: importing needs the packages being looked for.
    for node in ast.parse((PACKAGE / "bootstrap.py").read_text()).body:
        match node:
            case ast.Assign([ast.Name("DEFAULT_INTEGRATIONS")], ast.Set(items)):
                names = {str(i.value) for i in items if isinstance(i, ast.Constant)}
                return (names | BASE_PLATFORMS) - LEFT_OUT
    raise LookupError("bootstrap.py no longer lists DEFAULT_INTEGRATIONS")


def requirements(domains: Iterable[str]) -> set[str]:
    """Return the requirements of the integrations and of all that they depend on."""
    found: set[str] = set()
    seen: set[str] = set()
    waiting = set(domains)
    while waiting:
        seen.add(domain := waiting.pop())
        manifest = json.loads(
            (PACKAGE / "components" / domain / "manifest.json").read_text()
        )
        found.update(manifest.get("requirements", ()))
        waiting.update(
            manifest.get("dependencies", ()), manifest.get("after_dependencies", ())
        )
        waiting -= seen
    return found


def for_environment(name: str) -> set[str]:
    """Return the requirements for one of the environments in bootstrap.sh."""
    if name in ("test", "oldest"):
        return requirements(TESTED)
    extra = {"usb", "esphome"} if name.startswith("proxy") else {"usb"}
    found = requirements(always_loaded() | extra)
    return {each for each in found if not each.startswith(AUDIO)}


if __name__ == "__main__":
    print(f"--constraint {(PACKAGE / 'package_constraints.txt').as_uri()}")
    print(*sorted(for_environment(sys.argv[1])), sep="\n")
