"""The standing fleet and its log, which all incidents share. A plan starts from them, and its orders go into them."""

from asf_core.standing.clashes import Clash, ClashError
from asf_core.standing.clock import now
from asf_core.standing.example import load_example
from asf_core.standing.exchange import export_rows, import_file
from asf_core.standing.faults import find_faults
from asf_core.standing.fleet import ChangedError, Standing, has_fleet, load, save
from asf_core.standing.log import correct, flights_on, record
from asf_core.standing.orders import (
    is_issued,
    issue,
    issue_of,
    issued_run,
    orders_under_way,
    refusals,
    withdraw,
    withheld,
)
from asf_core.standing.state import FleetState, Status, fleet_at
from asf_core.store.flights import Flight, Issue

__all__ = [
    "ChangedError",
    "Clash",
    "ClashError",
    "FleetState",
    "Flight",
    "Issue",
    "Standing",
    "Status",
    "correct",
    "export_rows",
    "find_faults",
    "fleet_at",
    "flights_on",
    "has_fleet",
    "import_file",
    "is_issued",
    "issue",
    "issue_of",
    "issued_run",
    "load",
    "load_example",
    "now",
    "orders_under_way",
    "record",
    "refusals",
    "save",
    "withdraw",
    "withheld",
]
