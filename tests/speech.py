"""What the translation files have the integration say."""

import json

from devtools.project import INTEGRATION


def strings(language):
    path = INTEGRATION / f"translations/{language}.json"
    return json.loads(path.read_text(encoding="utf-8"))


def phrase(language, key, **placeholders):
    return strings(language)["common"][key].format(display="Plasma", **placeholders)
