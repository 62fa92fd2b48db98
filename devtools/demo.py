"""Run Home Assistant with a display and a dashboard for it, until Ctrl-C."""

import argparse
import asyncio
from contextlib import AsyncExitStack, suppress
import os
from pathlib import Path
import signal
import sys
import threading
from typing import Any

from simulator import MODELS, PROFILES, Family, ReportError, from_report

from .dashboard import install_dashboard
from .harness import (
    Client,
    Display,
    FlowError,
    HomeAssistant,
    PortTakenError,
    Simulator,
    add_display,
    home_assistant,
    simulator,
)
from .harness.displays import find_display
from .project import DOMAIN

DEFAULT_MODEL = "px_50xr5"
DEFAULT_PORT = 8123
VOICE = f"{DOMAIN}/voice.yaml"


def _arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(
        prog="scripts/demo",
        description=__doc__,
        epilog=f"Models: {', '.join(MODELS)}. Profiles: {', '.join(PROFILES)}",
    )
    parser.add_argument(
        "--model",
        type=_model_key,
        choices=MODELS,
        metavar="NAME",
        help=f"default: {DEFAULT_MODEL}, or with --device whatever answers",
    )
    parser.add_argument(
        "--from-report",
        type=_report_file,
        metavar="FILE",
        help="simulate the display of an owner's diagnostics",
    )
    parser.add_argument(
        "--profile",
        choices=PROFILES,
        default="quick",
        metavar="NAME",
        help="how much time the simulated display takes; default: quick",
    )
    parser.add_argument(
        "--device", metavar="PORT", help="a real display's port; default: a simulator"
    )
    parser.add_argument(
        "--port",
        type=_port_number,
        metavar="N",
        help=f"the web port; default: {DEFAULT_PORT}, or a free one if that is taken",
    )
    parser.add_argument(
        "--empty", action="store_true", help="leave adding the display to you"
    )
    parser.add_argument(
        "--traffic", action="store_true", help="print the simulator's frames"
    )
    args = parser.parse_args()
    if args.from_report and (args.model or args.device):
        parser.error("--from-report goes with neither --model nor --device")
    return args


def _report_file(name: str) -> Path:
    # The script has left the folder in which it was started.
    path = Path(os.environ.get("STARTED_IN", ""), name).absolute()
    try:
        from_report(path)
    except ReportError as error:
        raise argparse.ArgumentTypeError(error) from None
    return path


def _model_key(name: str) -> str:
    """Also accept a model as it is printed on the display, such as PX-61XM2+."""
    return name.lower().replace("-", "_").replace("+", "_plus")


def _port_number(text: str) -> int:
    if not text.isdecimal() or int(text) > 65535:
        raise argparse.ArgumentTypeError("expected a number up to 65535")
    return int(text)


async def _start(stack: AsyncExitStack, port: int | None) -> HomeAssistant:
    if port is None:
        with suppress(PortTakenError):
            return await stack.enter_async_context(home_assistant(port=DEFAULT_PORT))
    return await stack.enter_async_context(home_assistant(port=port or 0))


async def _add(hass: HomeAssistant, device: str, model: str, **line: Any) -> Display:
    """Add a display, leaving any question that the flow has to the owner."""
    try:
        return await add_display(hass.client, device, model, **line)
    except FlowError as error:
        print(
            f"\nSetting up {device} needs you ({error}). Add the display here:\n\n"
            f"    {hass.url}/config/integrations/dashboard/add?domain={DOMAIN}"
        )
    while True:
        for entry in await hass.client.command("config_entries/get", domain=DOMAIN):
            if entry["state"] == "loaded":
                return await find_display(hass.client, entry["entry_id"])
        await asyncio.sleep(1)


async def add_voice_automation(client: Client, display: Display) -> None:
    """Put the voice blueprint to use, once the integration has installed it."""
    async with asyncio.timeout(30):
        while VOICE not in await client.command("blueprint/list", domain="automation"):  # noqa: ASYNC110
            await asyncio.sleep(0.1)
    automation = {
        "alias": "Plasma by voice",
        "use_blueprint": {"path": VOICE, "input": {"display": display.media_player}},
    }
    await client.rest("POST", "config/automation/config/plasma_voice", automation)


async def _relay(simulated: Simulator) -> None:
    """Join this terminal to the simulator's console."""
    loop = asyncio.get_running_loop()

    def read_keyboard() -> None:
        with suppress(OSError, RuntimeError):
            while typed := os.read(0, 4096):
                loop.call_soon_threadsafe(simulated.keyboard.write, typed)

    # A background job should fail to read the terminal, and not be stopped.
    signal.signal(signal.SIGTTIN, signal.SIG_IGN)
    threading.Thread(target=read_keyboard, daemon=True).start()
    async for line in simulated.output:
        print(line.decode(), end="")


async def _set_up(hass: HomeAssistant, display: Display) -> str:
    """Give a display its dashboard and blueprint, and return what to try."""
    await install_dashboard(hass.client, display)
    await add_voice_automation(hass.client, display)
    return (
        "The display is on the dashboard. In Assist, at the top right, try "
        '"turn the TV up" or "set the screen to zoom".'
    )


async def _with_simulator(
    stack: AsyncExitStack, hass: HomeAssistant, args: argparse.Namespace
) -> str:
    """Start a simulated display, and return what to do with it."""
    report = from_report(args.from_report).report if args.from_report else None
    model = report.model if report else args.model or DEFAULT_MODEL
    line_settings: dict[str, Any] = {}
    options = ["--on", "--profile", args.profile]
    if report:
        line_settings = {"set_id": report.set_id or "", "one_way": report.one_way}
        line_settings |= {"baud_rate": str(report.baud or "auto")}
    elif MODELS[model].family is Family.ASCII and not args.empty:
        # An ASCII model answers only with an ID, and only while it is on.
        line_settings = {"set_id": "01"}
        options += ["--set-id", "01"]
    simulated = await stack.enter_async_context(
        simulator(args.from_report or model, *options, quiet=not args.traffic)
    )
    print(simulated.summary, end="")
    if args.empty:
        hint = f'To add the display, choose "Enter manually" and type {simulated.port}'
    else:
        display = await _add(hass, simulated.port, model, **line_settings)
        hint = await _set_up(hass, display)
    stack.callback(asyncio.create_task(_relay(simulated)).cancel)
    return (
        f"{hint}\nThe {MODELS[model].name} is simulated. Type here to act as its remote "
        'control:\n"power off", "volume 20", or "help" for more.'
    )


async def _demo(args: argparse.Namespace) -> None:
    async with AsyncExitStack() as stack:
        print("Starting Home Assistant...")
        hass = await _start(stack, args.port)
        if not args.device:
            hint = await _with_simulator(stack, hass, args)
        elif args.empty:
            hint = f"The display on {args.device} is yours to add."
        else:
            display = await _add(hass, args.device, args.model or "auto")
            hint = await _set_up(hass, display)
        print(f"\nOpen {hass.url}\n\n{hint}\nCtrl-C ends the demo; nothing is kept.\n")
        if await hass.process.wait():
            raise ChildProcessError(f"Home Assistant failed:\n{hass.log()}")


async def _until_signal(args: argparse.Namespace) -> None:
    demo = asyncio.create_task(_demo(args))
    for number in (signal.SIGINT, signal.SIGTERM, signal.SIGHUP):
        asyncio.get_running_loop().add_signal_handler(number, demo.cancel)
    with suppress(asyncio.CancelledError):
        await demo


if __name__ == "__main__":
    try:
        asyncio.run(_until_signal(_arguments()))
    except (ChildProcessError, PortTakenError) as error:
        sys.exit(str(error))
