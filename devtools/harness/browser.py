"""Home Assistant's frontend in the system's Chromium."""

from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
import shutil

from playwright.async_api import Page, async_playwright

from devtools.project import DOMAIN

from .configuration import HOST

OFFLINE = (
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-quic",
    "--disable-sync",
    f"--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE {HOST}",
)


def find_chromium() -> str | None:
    """Return the path of a Chromium on PATH."""
    names = ("chromium", "chromium-browser", "google-chrome")
    return next(filter(None, map(shutil.which, names)), None)


@asynccontextmanager
async def browser(url: str) -> AsyncIterator[Page]:
    """Open a tab whose relative addresses lead to the Home Assistant at `url`."""
    async with (
        async_playwright() as playwright,
        await playwright.chromium.launch(
            executable_path=find_chromium(), args=OFFLINE
        ) as chromium,
    ):
        # The frontend's service worker reloads the page when it takes over.
        yield await chromium.new_page(
            base_url=url, locale="en-US", service_workers="block"
        )


async def click(page: Page, role: str, name: str) -> None:
    """Click the element with a role and a name."""
    await page.get_by_role(role, name=name).click()  # type: ignore[arg-type]


async def open_add_dialog(page: Page) -> None:
    """Open the dialog that adds a display."""
    await page.goto(f"/config/integrations/dashboard/add?domain={DOMAIN}")
    await page.get_by_role("button", name="OK", exact=True).click()
    await page.get_by_role("button", name="Serial port").wait_for()


async def submit_port(page: Page, port: str) -> None:
    """Type a port into that dialog, and submit it."""
    await click(page, "button", "Serial port")
    await click(page, "option", "Enter manually")
    await page.get_by_role("textbox", name="Serial port").fill(port)
    await click(page, "button", "Submit")
