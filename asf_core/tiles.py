"""The operator's setting for a map background. Without it, no map asks for anything."""

import logging
import os
import re
from dataclasses import dataclass
from functools import cache

# The origin goes into a security policy, so it may hold nothing but a plain host and port.
_ADDRESS = re.compile(r"(?P<origin>https?://[A-Za-z0-9.-]+(:[0-9]{1,5})?)/\S*")
_PLACEHOLDERS = ("{z}", "{x}", "{y}")


@dataclass(frozen=True)
class TileServer:
    """`template` is the address of a Web Mercator tile. `credit` is what its provider asks to be shown."""

    template: str
    origin: str
    credit: str

    def address(self, zoom: int, column: int, row: int) -> str:
        return self.template.replace("{z}", str(zoom)).replace("{x}", str(column)).replace("{y}", str(row))


def tile_server() -> TileServer | None:
    """The server that `ASF_TILE_URL` names. A malformed address is logged once, and the maps go without."""
    return _parsed(os.environ.get("ASF_TILE_URL", "").strip(), os.environ.get("ASF_TILE_CREDIT", "").strip())


@cache
def _parsed(template: str, credit: str) -> TileServer | None:
    if not template:
        return None
    found = _ADDRESS.fullmatch(template)
    if found and all(each in template for each in _PLACEHOLDERS):
        return TileServer(template, found["origin"], credit)
    logging.getLogger(__name__).warning("ASF_TILE_URL is ignored. Write it as https://HOST/PATH/{z}/{x}/{y}.png")
    return None
