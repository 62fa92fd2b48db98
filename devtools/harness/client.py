"""Home Assistant's WebSocket and REST APIs."""

import asyncio
from collections.abc import AsyncIterator, Callable
from contextlib import asynccontextmanager
from itertools import count
from typing import Any

import aiohttp

type Json = dict[str, Any]


class ApiError(Exception):
    """Home Assistant refused a request, or went away."""


class Client:
    """One logged-in connection. Commands may overlap."""

    def __init__(
        self,
        session: aiohttp.ClientSession,
        socket: aiohttp.ClientWebSocketResponse,
        token: str,
    ) -> None:
        """Wrap a WebSocket that has been authenticated with the token."""
        self._session = session
        self._socket = socket
        self._headers = {"Authorization": f"Bearer {token}"}
        self._ids = count(1)
        self._answers: dict[int, asyncio.Future[Json]] = {}
        self._listeners: dict[int, Callable[[Json], None]] = {}

    async def rest(self, method: str, path: str, body: Json | None = None) -> Any:
        """Request /api/PATH and return the answer's JSON."""
        async with self._session.request(
            method, f"/api/{path}", json=body, headers=self._headers
        ) as response:
            if not response.ok:
                raise ApiError(f"{method} {path}: {await response.text()}")
            return await response.json()

    async def command(self, kind: str, /, **fields: Any) -> Any:
        """Send a WebSocket command and return its result."""
        return await self._send(next(self._ids), kind, fields)

    async def call(self, action: str, /, **data: Any) -> None:
        """Perform an action, such as "media_player.turn_on", and wait for its end."""
        domain, service = action.split(".")
        await self.command(
            "call_service", domain=domain, service=service, service_data=data
        )

    async def states(self) -> dict[str, Json]:
        """Return every state by entity ID."""
        return {state["entity_id"]: state for state in await self.command("get_states")}

    @asynccontextmanager
    async def events(self, event_type: str) -> AsyncIterator[asyncio.Queue[Json]]:
        """Queue the data of each event of a type for the length of the block."""
        queue: asyncio.Queue[Json] = asyncio.Queue()
        number = next(self._ids)
        self._listeners[number] = queue.put_nowait
        await self._send(number, "subscribe_events", {"event_type": event_type})
        try:
            yield queue
        finally:
            await self.command("unsubscribe_events", subscription=number)
            del self._listeners[number]

    async def wait_for(
        self,
        entity_id: str,
        state: str | None = None,
        *,
        timeout: float = 15,
        **attributes: Any,
    ) -> Json:
        """Return an entity's state once it has the given value and attributes."""
        async with self.events("state_changed") as changes:
            seen = (await self.states()).get(entity_id)
            try:
                async with asyncio.timeout(timeout):
                    while not (
                        seen
                        and state in (None, seen["state"])
                        and attributes.items() <= seen["attributes"].items()
                    ):
                        if (change := await changes.get())["entity_id"] == entity_id:
                            seen = change["new_state"]
            except TimeoutError:
                raise TimeoutError(f"{entity_id} stayed at {seen}") from None
        return seen

    async def listen(self) -> None:
        """Hand out what arrives, until the connection ends."""
        async for frame in self._socket:
            message = frame.json()
            if message["type"] == "event":
                self._listeners[message["id"]](message["event"]["data"])
            elif not (answer := self._answers.pop(message["id"])).done():
                answer.set_result(message)
        for answer in self._answers.values():
            if not answer.done():
                answer.set_exception(ApiError("Home Assistant closed the connection"))

    async def _send(self, number: int, kind: str, fields: Json) -> Any:
        answer = self._answers[number] = asyncio.get_running_loop().create_future()
        await self._socket.send_json({**fields, "id": number, "type": kind})
        if error := (message := await answer).get("error"):
            raise ApiError(error["message"])
        return message.get("result")


@asynccontextmanager
async def connect(session: aiohttp.ClientSession, token: str) -> AsyncIterator[Client]:
    """Log in to the Home Assistant at the session's base URL."""
    async with session.ws_connect("/api/websocket", max_msg_size=0) as socket:
        await socket.receive_json()
        await socket.send_json({"type": "auth", "access_token": token})
        if (answer := await socket.receive_json())["type"] != "auth_ok":
            raise ApiError(answer["message"])
        client = Client(session, socket, token)
        listener = asyncio.create_task(client.listen())
        try:
            yield client
        finally:
            listener.cancel()
            await asyncio.wait([listener])
