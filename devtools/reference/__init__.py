"""Files that are generated from the protocol's tables."""

from pathlib import Path

from devtools.project import INTEGRATION, ROOT

from .pages import models_page, reference_page
from .services import services_yaml


def generate() -> dict[Path, str]:
    """Return what each generated file should hold."""
    return {
        INTEGRATION / "services.yaml": services_yaml(),
        ROOT / "docs/models.md": models_page(),
        ROOT / "docs/reference.md": reference_page(),
    }
