"""Build the release archives."""

from pathlib import Path
from zipfile import ZipFile

from hatchling.builders.wheel import WheelBuilder

from .project import DOMAIN, INTEGRATION, ROOT


def build(folder: Path) -> tuple[Path, Path]:
    """Write the zip and the wheel into a folder, and return their paths."""
    (wheel,) = WheelBuilder(str(ROOT)).build(directory=str(folder))
    archive = folder / f"{DOMAIN}.zip"
    prefix = f"{INTEGRATION.relative_to(ROOT)}/"
    # Cut from the wheel, so that the two hold the same files with the same fixed dates.
    with ZipFile(wheel) as source, ZipFile(archive, "w") as target:
        for member in source.infolist():
            if member.filename.startswith(prefix):
                content = source.read(member)
                member.filename = member.filename.removeprefix(prefix)
                target.writestr(member, content)
    return archive, Path(wheel)


if __name__ == "__main__":
    for path in build(ROOT / "dist"):
        print(path.relative_to(ROOT))
