"""Where things are in the checkout."""

from pathlib import Path

DOMAIN = "plasma_rs232"
ROOT = Path(__file__).resolve().parent.parent
DEMO_PLAYERS = ROOT / "devtools/harness/demo_players"
INTEGRATION = ROOT / "custom_components" / DOMAIN
REAL_PYTHON = ROOT / ".venvs" / "real" / "bin" / "python"
