"""Another integration, for the tests: it holds a port, or offers one to the port list."""

import asyncio

import serialx

from homeassistant.components import usb


async def async_setup_entry(hass, entry):
    if "device" in entry.data:
        await hold(hass, entry)
    else:
        offer(hass)
    return True


async def async_unload_entry(hass, entry):
    return True


async def hold(hass, entry):
    reader, writer = await serialx.open_serial_connection(
        url=entry.data["device"], baudrate=9600, parity=serialx.Parity.ODD
    )
    entry.async_on_unload(writer.close)

    async def ask(call):
        writer.write(bytes.fromhex(call.data["request"]))
        reply = await asyncio.wait_for(reader.readexactly(call.data["length"]), 5)
        hass.states.async_set("neighbour.reply", reply.hex(" ").upper())

    hass.services.async_register("neighbour", "ask", ask)


def offer(hass):
    ports = []
    usb.async_register_serial_port_scanner(hass, lambda _: ports)

    async def plug(call):
        ports[:] = [
            usb.USBDevice(
                device=call.data["device"],
                vid="0403",
                pid="6001",
                serial_number="A50285BX",
                manufacturer=None,
                description=None,
            )
        ]
        usb.async_notify_serial_ports_changed(hass)

    hass.services.async_register("neighbour", "plug", plug)
