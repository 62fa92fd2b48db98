"""The release archives hold the integration, and nothing else."""

import json
from zipfile import ZipFile

import pytest

from devtools.package import build
from devtools.project import INTEGRATION, ROOT

FILES = {
    str(path.relative_to(INTEGRATION)): path.read_bytes()
    for path in INTEGRATION.rglob("*")
    if path.is_file() and "__pycache__" not in path.parts
}


@pytest.fixture(scope="module")
def archives(tmp_path_factory):
    return build(tmp_path_factory.mktemp("dist"))


def contents(path):
    with ZipFile(path) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def test_zip_is_what_hacs_unpacks_into_the_integration_folder(archives):
    archive, _ = archives
    assert archive.name == json.loads((ROOT / "hacs.json").read_text())["filename"]
    assert contents(archive) == FILES
    assert {"manifest.json", "translations/en.json", "brand/icon.png"} <= set(FILES)
    assert {"blueprints/voice.yaml", "blueprints/release_1_0_0/voice.yaml"} <= set(
        FILES
    )


def test_wheel_installs_the_integration_under_the_manifests_version(archives):
    _, wheel = archives
    version = json.loads(FILES["manifest.json"])["version"]
    assert wheel.name == f"plasma_rs232-{version}-py3-none-any.whl"
    assert {
        name: content
        for name, content in contents(wheel).items()
        if ".dist-info/" not in name
    } == {f"custom_components/plasma_rs232/{name}": FILES[name] for name in FILES}
