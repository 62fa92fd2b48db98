"""Home Assistant's frontend in the system's Chromium."""

from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
import shutil

from playwright.async_api import Locator, Page, async_playwright, expect

from devtools.project import DOMAIN

from .configuration import HOST

OFFLINE = (
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-quic",
    "--disable-sync",
    f"--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE {HOST}",
)
OPEN_TIMEOUT_MS = 30_000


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


async def pick(field: Locator, name: str, *, search: str | None = None) -> None:
    """Choose an item in one of the frontend's pickers."""
    await field.click()
    choices = field.page.locator("ha-picker-combo-box")
    # A picker lists its items while it is still sliding in. If one is clicked by then,
    # the picker closes and the field stays empty.
    await expect(choices).to_have_js_property("shown", True, timeout=OPEN_TIMEOUT_MS)
    if search:
        await choices.locator("input").fill(search)
    await choices.locator("ha-combo-box-item").filter(has_text=name).first.click()
    await choices.wait_for(state="detached")


async def open_options(page: Page) -> None:
    """Open the options of the only display."""
    await page.goto(f"/config/integrations/integration/{DOMAIN}")
    await click(page, "button", "Configure")
    await page.get_by_text("Display options").wait_for()


async def submit_options(page: Page) -> None:
    """Submit the options, and close their dialog."""
    await click(page, "button", "Submit")
    await click(page, "button", "Finish")
    # A closing dialog goes back in the history, which would undo a navigation.
    await page.get_by_role("button", name="Finish").wait_for(state="detached")


async def open_add_dialog(page: Page) -> None:
    """Open the dialog that adds a display."""
    await page.goto(f"/config/integrations/dashboard/add?domain={DOMAIN}")
    await page.get_by_role("button", name="OK", exact=True).click()
    await page.get_by_role("button", name="Serial port").wait_for()


async def submit_port(page: Page, port: str) -> None:
    """Type a port into that dialog, and submit it."""
    await pick(page.get_by_role("button", name="Serial port"), "Enter manually")
    await page.get_by_role("textbox", name="Serial port").fill(port)
    await click(page, "button", "Submit")
