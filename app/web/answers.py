"""JSON answers, and the one shape of every error."""

import json
from collections.abc import Mapping
from typing import Any

import pydantic_core
from fastapi.exceptions import RequestValidationError
from starlette.exceptions import HTTPException
from starlette.requests import Request
from starlette.responses import JSONResponse

from byear.support.errors import InputError, StoreError
from byear.web.live import log
from byear.web.outage import StillDownError

_ROUTING = {
    404: "there is nothing at this address; see openapi.json for the routes",
    405: "this address does not take that method; see openapi.json for the routes",
}
_LONGEST_PLACE = 80


class JsonAnswer(JSONResponse):
    """JSON that no cache keeps, since the index may be rebuilt at any time."""

    def __init__(self, content: Any, status_code: int = 200, headers: Mapping[str, str] | None = None) -> None:
        super().__init__(content, status_code, {"Cache-Control": "no-store", **(headers or {})})

    def render(self, content: Any) -> bytes:
        """UTF-8, with any lone surrogate as its JSON escape."""
        try:
            return pydantic_core.to_json(content, inf_nan_mode="null")
        except (pydantic_core.PydanticSerializationError, UnicodeError):
            text = json.dumps(content, ensure_ascii=False, allow_nan=False, separators=(",", ":"))
            return text.encode("utf-8", "backslashreplace")


def refusal(status: int, message: str, headers: Mapping[str, str] | None = None) -> JsonAnswer:
    """An error."""
    return JsonAnswer({"error": message}, status, headers)


async def _invalid(request: Request, error: RequestValidationError) -> JsonAnswer:
    first = error.errors()[0]
    _, *path = first["loc"]
    if first["type"] == "json_invalid":
        return refusal(400, f"the body is not valid JSON at character {path[0]}")
    if not path:
        rest = '"id": ...' if request.scope["path"].endswith("/feedback") else '"candidates": [...]'
        return refusal(400, f'send {{"query": ..., {rest}}} with Content-Type: application/json')
    place = "".join(f"[{step}]" if isinstance(step, int) else f".{step}" for step in path).removeprefix(".")
    problem = first["msg"]
    if first["type"] in ("model_type", "model_attributes_type"):
        problem = "give a text, or an object with a headword"
    return refusal(400, f"{' '.join(place[:_LONGEST_PLACE].split())}: {problem[:1].lower()}{problem[1:]}")


async def _bad_input(request: Request, error: InputError) -> JsonAnswer:
    return refusal(400, str(error))


async def _refused(request: Request, error: HTTPException) -> JsonAnswer:
    return refusal(error.status_code, _ROUTING.get(error.status_code, error.detail), error.headers)


async def _unavailable(request: Request, error: StoreError) -> JsonAnswer:
    # The cause names hosts, paths and indexes, so only the log has it.
    if not isinstance(error, StillDownError):
        log.error("The index cannot be read: %s", error)
    return refusal(503, "the dictionary is not available now; try again shortly", {"Retry-After": "5"})


async def _broken(request: Request, error: Exception) -> JsonAnswer:
    # Starlette raises the error again after this answer, so that the server logs it.
    return refusal(500, "something went wrong in the server; its log has the cause")


ERROR_HANDLERS: dict[Any, Any] = {
    RequestValidationError: _invalid,
    InputError: _bad_input,
    HTTPException: _refused,
    StoreError: _unavailable,
    Exception: _broken,
}
