"""The tables, strings, icons and generated files fit together."""

import ast
from graphlib import TopologicalSorter
from itertools import count
import json
import re
import sys

import pytest
import yaml

from homeassistant.helpers.service import async_get_all_descriptions

from custom_components.plasma_rs232 import protocol
from custom_components.plasma_rs232.entity import platform_of
from custom_components.plasma_rs232.protocol import MODELS, Kind, Role
from devtools.dashboard import PLACEHOLDER
from devtools.project import INTEGRATION, ROOT
from devtools.reference import generate
from devtools.reference.dashboards import dashboards
from devtools.reference.strings import STRINGS

from .rig import DOMAIN

PROTOCOL = INTEGRATION / "protocol"
ICONS = json.loads((INTEGRATION / "icons.json").read_text())
SERVICES = yaml.safe_load((INTEGRATION / "services.yaml").read_text())
WITH_DEVICE_CLASS = (Kind.HERTZ, Kind.KILOHERTZ, Kind.CELSIUS, Kind.HOURS, Kind.PROBLEM)


def test_the_protocol_imports_nothing_from_home_assistant():
    imported = set()
    for path in PROTOCOL.rglob("*.py"):
        for node in ast.walk(ast.parse(path.read_text())):
            if isinstance(node, ast.Import):
                imported |= {alias.name.partition(".")[0] for alias in node.names}
            elif isinstance(node, ast.ImportFrom) and node.level:
                assert node.level <= len(path.relative_to(PROTOCOL).parts), path
            elif isinstance(node, ast.ImportFrom):
                imported.add(node.module.partition(".")[0])
    assert imported - sys.stdlib_module_names == {"serialx"}


# Each part imports only from those after it. The other top-level files come first.
LAYERS = ("actions", "voice", "entity", "runtime", "coordinator", "players", "calls", "scenes", "jobs", "care", "connection", "blueprints", "storage", "config", "text", "const", "protocol")  # fmt: skip
PROTOCOL_LAYERS = ("__init__", "probe", "control", "models", "drivers", "port", "features", "retry", "timing", "errors", "listeners")  # fmt: skip


def imports_within(folder):
    """Yield each (importing module, imported module) as tuples of names."""
    for path in folder.rglob("*.py"):
        module = path.relative_to(folder).with_suffix("").parts
        for node in ast.walk(ast.parse(path.read_text())):
            if isinstance(node, ast.ImportFrom) and node.level:
                base = (*module[: -node.level], *filter(None, (node.module or "").split(".")))  # fmt: skip
                for alias in node.names:
                    is_module = folder.joinpath(*base, f"{alias.name}.py").exists()
                    yield module, (*base, alias.name) if is_module else base


def test_the_integration_imports_one_way():
    for module, imported in imports_within(INTEGRATION):
        above, below = (
            LAYERS.index(each[0]) if each[0] in LAYERS else -1
            for each in (module, imported)
        )
        assert above <= below, (module, imported)
        if imported[0] == "voice" and module[0] != "voice":
            assert imported == ("voice", "loader"), module


def test_the_top_level_stays_small():
    assert sum(path.is_file() for path in INTEGRATION.iterdir()) <= 24


def test_the_protocol_imports_one_way():
    folders = {path.name for path in (PROTOCOL / "drivers").iterdir() if path.is_dir()}
    place = PROTOCOL_LAYERS.index
    for module, imported in imports_within(PROTOCOL):
        assert place(module[0]) <= place(imported[0]), module
        assert (module[0], imported[0]) != ("port", "features"), module
        if imported[0] == "drivers" and imported[1] in folders:
            assert module == ("models",) or module[:2] == imported[:2], module


@pytest.mark.parametrize(
    "folder", [INTEGRATION, ROOT / "simulator", ROOT / "devtools"], ids=lambda p: p.name
)
def test_no_imports_go_round_in_a_circle(folder):
    """That holds among the files and folders of every folder."""
    graph = TopologicalSorter()
    for module, imported in imports_within(folder):
        depth = next(n for n in count(1) if module[:n] != imported[:n])
        graph.add(module[:depth], imported[:depth])
    assert len(list(graph.static_order())) > 10


def test_the_rest_imports_only_the_protocols_public_names():
    for path in set(INTEGRATION.rglob("*.py")) - set(PROTOCOL.rglob("*.py")):
        for node in ast.walk(ast.parse(path.read_text())):
            if isinstance(node, ast.Import | ast.ImportFrom):
                names = {alias.name for alias in node.names}
                module = getattr(node, "module", None) or ""
                if module == "protocol":
                    assert names <= set(protocol.__all__), path
                else:
                    assert not any("protocol" in x for x in (module, *names)), path


def test_generated_files_are_current():
    for path, text in generate().items():
        assert path.read_text() == text, f"run scripts/reference: {path.name} is stale"


@pytest.mark.parametrize("model", MODELS)
async def test_a_models_dashboard_has_no_broken_tile(hass, rig, model):
    files = dashboards()
    assert {path.name for path in (ROOT / "docs/dashboards").iterdir()} == files.keys()
    (text,) = (text for text, models in files.values() if MODELS[model] in models)
    await rig.add(model)
    shown = set(re.findall(r"\w+\.plasma\w*", text.replace(PLACEHOLDER, "plasma")))
    assert len(shown) > 2
    assert shown <= set(hass.states.async_entity_ids())


def test_every_row_has_its_strings_and_icon():
    for model in MODELS.values():
        assert model.key in STRINGS["selector"]["model"]["options"]
        for row in (*model.table.settings.values(), *model.table.readings.values()):
            if row.role is not Role.PLAYER:
                strings = STRINGS["entity"][platform_of(row)][row.key]
                options = (
                    getattr(row, "options", ())
                    if getattr(row, "is_state", True)
                    else ()
                )
                assert set(options) <= set(strings.get("state", ()))
                if getattr(row, "kind", None) not in WITH_DEVICE_CLASS:
                    assert row.key in ICONS["entity"][platform_of(row)]


def test_every_error_has_a_message():
    source = "".join(path.read_text() for path in INTEGRATION.rglob("*.py"))
    reasons = set(
        re.findall(
            r'(?:Error\(\s*|reason = |refusal=|translation_key=(?="voice)|errno\.\w+: |(?="refused_))"(\w+)"',
            source,
        )
    )
    messages = {
        *STRINGS["exceptions"],
        *STRINGS["config"]["error"],
        *STRINGS["options"]["error"],
    }
    assert reasons == messages


@pytest.mark.parametrize("name", SERVICES)
def test_every_action_has_its_strings_and_icon(name):
    fields = SERVICES[name].get("fields", {})
    assert STRINGS["services"][name].get("fields", {}).keys() == fields.keys()
    assert name in ICONS["services"]
    for field in fields.values():
        if select := field["selector"].get("select"):
            options = STRINGS["selector"][select["translation_key"]]["options"]
            assert set(select["options"]) <= options.keys()


async def test_actions_exist_without_a_display(rig, hass):
    await rig.entry({"device": "/no/such/port", "model": "px_50xr5"})
    descriptions = (await async_get_all_descriptions(hass))[DOMAIN]
    assert descriptions.keys() == SERVICES.keys()
    assert descriptions["send_command"]["fields"]["command"]["required"]


def flattened(strings, path=()):
    for key, value in strings.items():
        if isinstance(value, dict):
            yield from flattened(value, (*path, key))
        else:
            yield (*path, key), value


@pytest.mark.parametrize("language", ["de", "es", "fr", "nl"])
def test_a_translation_has_every_key_and_placeholder(language):
    def placeholders(strings):
        return {k: set(re.findall(r"\{(\w+)\}", v)) for k, v in flattened(strings)}

    translated = json.loads((INTEGRATION / f"translations/{language}.json").read_text())
    assert placeholders(translated) == placeholders(STRINGS)


def test_the_links_in_the_docs_lead_somewhere():
    for page in (ROOT / "README.md", *ROOT.glob("docs/**/*.md")):
        for file, anchor in re.findall(
            r"\]\((?!http)([^)#]*)#?([^)]*)\)", page.read_text()
        ):
            target = page.parent / file if file else page
            assert target.exists(), (page.name, file)
            if anchor:
                titles = re.findall(r"^#+ (.*)", target.read_text(), re.MULTILINE)
                slugs = {
                    re.sub(r"[^\w -]", "", t).lower().replace(" ", "-") for t in titles
                }
                assert anchor in slugs, (page.name, file, anchor)


def test_no_test_file_imports_from_another():
    for path in (ROOT / "tests").rglob("*.py"):
        for node in ast.walk(ast.parse(path.read_text())):
            if isinstance(node, ast.ImportFrom):
                names = [*(node.module or "").split("."), *(a.name for a in node.names)]
                assert not any(name.startswith("test_") for name in names), path
