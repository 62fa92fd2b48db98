"""Config flows, driven as the frontend drives them."""

from .rig import DOMAIN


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
        return cls(hass, await entry.start_reconfigure_flow(hass))

    async def submit(self, data):
        flow_id = self.result["flow_id"]
        self.result = await self.flows.async_configure(flow_id, data)
        if self.result["type"] == "progress":
            self.showed_progress = True
            await self.hass.async_block_till_done()
            self.result = await self.flows.async_configure(flow_id)
        await self.hass.async_block_till_done()
        return self.result

    async def fill(self, device, model="auto", **line):
        section = {"line_settings": line} if line else {}
        return await self.submit({"device": device, "model": model, **section})

    async def choose(self, step):
        return await self.submit({"next_step_id": step})


async def add(hass, device, model="auto", **line):
    return await (await Flow.start(hass)).fill(device, model, **line)
