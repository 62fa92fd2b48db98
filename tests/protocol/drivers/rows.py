"""The rows in which the tests write down what a manual gives a model."""

from dataclasses import dataclass

import pytest

from homeassistant.exceptions import ServiceValidationError

from devtools.reference.strings import STRINGS


def pairs(text):
    return dict(pair.split("=") for pair in text.split())


@dataclass
class Row:
    """An entity: its frame, and what each value puts in the place of `__`."""

    domain: str
    template: str
    codes: dict

    @property
    def offers(self):
        if self.domain == "number":
            return self.domain, min(self.codes), max(self.codes)
        return self.domain, *sorted(self.codes if self.domain == "select" else ())


def select(template, codes):
    return Row("select", template, pairs(codes))


def number(template, codes):
    return Row("number", template, {int(v): c for v, c in pairs(codes).items()})


def switch(template, codes):
    return Row("switch", template, {v == "on": c for v, c in pairs(codes).items()})


def button(template):
    return Row("button", template, {None: ""})


ASCII_MODELS = ("pdp_503cmx", "pdp_503mxe", "pdp_433cmx", "pdp_433mxe")


def offered(entity):
    """Describe a registered entity as `Row.offers` describes a row."""
    if entity.domain == "number":
        return entity.domain, entity.capabilities["min"], entity.capabilities["max"]
    options = entity.capabilities["options"] if entity.domain == "select" else ()
    return entity.domain, *sorted(options)


async def actions_of(tv, lacking):
    """Return a model's own actions, as the error for one that it lacks lists them."""
    with pytest.raises(ServiceValidationError, match="does not have") as caught:
        await tv.action(lacking)
    keys = {each["name"]: key for key, each in STRINGS["services"].items()}
    names = caught.value.translation_placeholders.get("allowed", "").split(", ")
    return {keys[name] for name in names if name}
