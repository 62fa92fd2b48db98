"""The integration's English strings."""

import json
from typing import Any

from devtools.project import INTEGRATION

STRINGS: dict[str, Any] = json.loads(
    (INTEGRATION / "translations/en.json").read_text(encoding="utf-8")
)
