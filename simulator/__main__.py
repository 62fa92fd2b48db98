"""Run simulated displays from the command line."""

import argparse
import asyncio
from contextlib import suppress
import os
import selectors
import signal
import sys

from . import MODELS, PROFILES, Line, from_report, make_display
from .console import Console, say, seconds
from .models import Family
from .options import Options


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="python -m simulator",
        description="Simulate plasma displays. While it runs, type 'help'.",
        epilog=f"Models: {', '.join(MODELS)}. Profiles: {', '.join(PROFILES)}",
    )
    add = parser.add_argument
    which = parser.add_mutually_exclusive_group().add_argument
    which(
        "--model", choices=MODELS, default="px_50xr5", metavar="NAME", help="see below"
    )
    which(
        "--from-report", metavar="FILE", help="be the display of an owner's diagnostics"
    )
    add(
        "--profile",
        choices=PROFILES,
        default="quick",
        metavar="NAME",
        help="how much time the display takes; see below",
    )
    add(
        "--reading",
        action="append",
        default=[],
        metavar="NAME",
        help="another reading of the manuals, from simulator/readings.py; repeatable",
    )
    port = parser.add_mutually_exclusive_group().add_argument
    port("--pty", nargs="?", metavar="LINK", help="use a pty (the default)")
    port("--tcp", type=int, metavar="PORT", help="be a raw bridge; 0 takes a free port")
    port("--rfc2217", type=int, metavar="PORT", help="be an RFC 2217 bridge")
    add("--set-id", action="append", metavar="ID", help="repeat it for a chain")
    add("--baud", type=int, metavar="N", help="default: the model's")
    add("--parity", choices=("none", "odd"), help="default: the model's")
    add("--on", action="store_true", help="start on rather than in standby")
    add("--warm-up", type=seconds, metavar="S", help="default: the profile's, or 3")
    add("--turnaround", type=seconds, metavar="S", help="default: 0.005")
    add("--quiet", action="store_true", help="do not print the traffic")
    return parser


def _line(args: argparse.Namespace) -> Line:
    options: Options = {"on": args.on, "readings": args.reading}
    if args.warm_up is not None:
        options["warm_up"] = args.warm_up
    if args.from_report is not None:
        if args.set_id:
            raise ValueError("a report has its own set ID")
        rebuilt = from_report(args.from_report)
        say(rebuilt.summary)
        displays = [rebuilt.display(**PROFILES[args.profile] | options)]
        settings = rebuilt.line_settings
    else:
        numbered = MODELS[args.model].family is not Family.ASCII
        ids = [int(x) if numbered and x.isdecimal() else x for x in args.set_id or ()]
        displays = [
            make_display(args.model, set_id, profile=args.profile, **options)
            for set_id in ids or [None]
        ]
        settings = {}
    given = {key: getattr(args, key) for key in ("baud", "parity", "turnaround")}
    return Line(
        displays, **settings | {k: v for k, v in given.items() if v is not None}
    )


def _read_lines(lines: asyncio.Queue[str | None]) -> None:
    """Queue what is typed, for as long as there is a standard input."""
    loop = asyncio.get_running_loop()
    unfinished = b""

    def read() -> None:
        nonlocal unfinished
        data = b""
        with suppress(OSError):
            data = os.read(0, 4096)
        if not data:
            loop.remove_reader(0)
        *finished, unfinished = (unfinished + (data or b"\n")).split(b"\n")
        for text in filter(bytes.strip, finished):
            lines.put_nowait(text.decode(errors="replace"))

    if sys.stdin:
        # A background job should fail to read the terminal, and not be stopped.
        signal.signal(signal.SIGTTIN, signal.SIG_IGN)
        loop.add_reader(0, read)


async def _run(line: Line, args: argparse.Namespace) -> None:
    lines: asyncio.Queue[str | None] = asyncio.Queue()
    for number in (signal.SIGINT, signal.SIGTERM, signal.SIGHUP):
        asyncio.get_running_loop().add_signal_handler(number, lines.put_nowait, None)
    console = Console(line, quiet=args.quiet)
    try:
        if args.tcp is not None:
            address = await line.serve_tcp(args.tcp)
        elif args.rfc2217 is not None:
            address = await line.serve_rfc2217(args.rfc2217)
        else:
            address = await line.serve_pty(args.pty)
        say(f"Listening on {address}")
        _read_lines(lines)
        while (text := await lines.get()) is not None:
            try:
                say(await console.type(text))
            except (ValueError, OSError) as error:
                say(f"Error: {error}")
    finally:
        await line.close()


def _exact_loop() -> asyncio.AbstractEventLoop:
    # epoll rounds a timeout up to a millisecond, which is about one byte.
    return asyncio.SelectorEventLoop(selectors.SelectSelector())


def main() -> None:
    """Serve until a signal ends it."""
    parser = _parser()
    args = parser.parse_args()
    try:
        asyncio.run(_run(_line(args), args), loop_factory=_exact_loop)
    except (ValueError, OverflowError, OSError) as error:
        parser.error(str(error))


if __name__ == "__main__":
    main()
