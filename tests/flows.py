"""Config flows, driven as the frontend drives them."""

from devtools.reference.strings import STRINGS

from .rig import DOMAIN


def shown(result):
    """Return a form's error, or else the text of a page, as its owner reads it."""
    strings = STRINGS["config"]
    if result["type"] == "abort":
        return strings["abort"][result["reason"]]
    step = strings["step"][result["step_id"]]
    # The frontend gives a menu's title no placeholders.
    assert "{" not in step["title"]
    labels = [step["menu_options"][each] for each in result.get("menu_options", ())]
    text = "\n".join([step["title"], step["description"], *labels])
    if errors := result.get("errors"):
        text = strings["error"][errors["base"]]
    return text.format_map(result["description_placeholders"] or {})


class Flow:
    """A config flow, driven as the frontend drives it."""

    def __init__(self, hass, result):
        self.flows, self.hass, self.result = hass.config_entries.flow, hass, result
        self.showed_progress = False

    @classmethod
    async def start(cls, hass):
        result = await hass.config_entries.flow.async_init(
            DOMAIN, context={"source": "user"}
        )
        return cls(hass, result)

    @classmethod
    async def reconfigure(cls, hass, entry):
        context = {"source": "reconfigure", "entry_id": entry.entry_id}
        result = await hass.config_entries.flow.async_init(DOMAIN, context=context)
        return cls(hass, result)

    async def submit(self, data):
        flow_id = self.result["flow_id"]
        self.result = await self.flows.async_configure(flow_id, data)
        if self.result["type"] == "progress":
            self.showed_progress = True
            await self.hass.async_block_till_done()
            self.result = await self.flows.async_configure(flow_id)
        await self.hass.async_block_till_done()
        # Whatever page a test comes to has its strings, and their placeholders.
        assert self.result["type"] == "create_entry" or shown(self.result)
        return self.result

    async def fill(self, device, model="auto", **line):
        section = {"line_settings": line} if line else {}
        return await self.submit({"device": device, "model": model, **section})

    async def choose(self, step):
        return await self.submit({"next_step_id": step})


async def add(hass, device, model="auto", **line):
    return await (await Flow.start(hass)).fill(device, model, **line)


async def open_options(tv):
    return await tv.hass.config_entries.options.async_init(tv.entry.entry_id)


async def submit_options(tv, form=None, **options):
    """Submit a form of the options, which is a new one unless it is given."""
    flow_id = (form or await open_options(tv))["flow_id"]
    result = await tv.hass.config_entries.options.async_configure(flow_id, options)
    await tv.hass.async_block_till_done()
    return result


def options_error(form):
    """Return the error of a form of the options, as its owner reads it."""
    text = STRINGS["options"]["error"][form["errors"]["base"]]
    return text.format_map(form["description_placeholders"])
