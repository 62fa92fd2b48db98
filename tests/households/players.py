"""The streaming box and the receiver that a household may have chosen in the options."""

import asyncio

from homeassistant.exceptions import HomeAssistantError
from homeassistant.helpers import entity_registry as er

from tests.other_players import add_player
from tests.players.devices import BOX, AvReceiver, Box

AMPLIFIER = "media_player.amplifier"


class Players:
    def __init__(self, hass, family, history):
        self.hass, self.history, self.inputs = hass, history, [*family.inputs]
        self.box, self.amplifier = Box(), AvReceiver(name="Amplifier")
        self.added, self.task = [], None

    async def add(self):
        """Add the players, and return the display's options for them."""
        options = {}
        if self.history.box:
            self.added.append((await add_player(self.hass, self.box), self.history.box))
            options["input_players"] = {self.inputs[0]: BOX}
        if self.history.amplifier:
            self.added.append(
                (await add_player(self.hass, self.amplifier), self.history.amplifier)
            )
            sources = dict(zip(self.inputs, ("TV", "Game"), strict=False))
            options |= {
                "volume_player": AMPLIFIER,
                "receiver_follows": True,
                "receiver_sources": sources,
            }
        return options

    async def start(self):
        """Put each player in its condition, and let the film's position run."""
        for player, condition in self.added:
            if condition == "slow":
                player.delay = 20
            elif condition == "off":
                player._attr_state, player.warm_up = "off", 1000
                player.async_write_ha_state()
            elif condition == "deleted":
                er.async_get(self.hass).async_remove(player.entity_id)
            elif condition == "renamed":
                er.async_get(self.hass).async_update_entity(
                    player.entity_id, new_entity_id=f"{player.entity_id}_new"
                )
            elif condition == "broken":
                player._show = player._hear = self.fail
        if self.history.box == "well":
            self.task = self.hass.async_create_background_task(self.play(), "film")

    async def fail(self, *_, **__):
        raise HomeAssistantError(translation_key="player_is_broken")

    async def play(self):
        for position in range(40):
            self.box.show(media_position=position)
            await asyncio.sleep(0.25)

    async def remove(self):
        if self.task:
            self.task.cancel()
        registry = er.async_get(self.hass)
        for player, _ in self.added:
            if registry.async_get(player.entity_id):
                registry.async_remove(player.entity_id)
        await asyncio.sleep(0.1)
        registry.deleted_entities.clear()
