"""The example incidents and the regulation presets in `data/`."""

from dataclasses import dataclass
from pathlib import Path

from asf_core.files import COLUMNS, read_incident, read_tables
from asf_core.i18n import Message, msg
from asf_core.model import Operation, Regulation
from asf_core.resources import DATA_DIR


@dataclass(frozen=True)
class Example:
    """A synthetic day."""

    key: str
    title: Message
    description: Message

    @property
    def paths(self) -> tuple[Path, ...]:
        """The aircraft, fire and regulation files."""
        return tuple(DATA_DIR / "examples" / self.key / f"{table}.csv" for table in COLUMNS)

    @property
    def places(self) -> Path | None:
        """The places file, where the figures are derived from types and positions."""
        path = DATA_DIR / "examples" / self.key / "places.csv"
        return path if path.exists() else None

    def load(self) -> Operation:
        return read_incident(*self.paths, places=self.places)


@dataclass(frozen=True)
class Preset:
    """Show it with its `source` and with `PRESET_CAUTION`."""

    key: str
    title: Message
    description: Message
    source: Message

    @property
    def path(self) -> Path:
        return DATA_DIR / "regulations" / f"{self.key}.csv"

    def load(self) -> Regulation:
        regulation = read_tables(self.path, "regulation").regulation
        assert regulation is not None
        return regulation


_EXAMPLES = (
    Example(
        "initial-attack",
        msg("Initial attack"),
        msg("A small new fire and five aircraft within reach. Synthetic data."),
    ),
    Example(
        "nine-aircraft",
        msg("Nine aircraft, with rests"),
        msg("An afternoon fire that outlasts two hours of flight, so crews rest in turn. Synthetic data."),
    ),
    Example(
        "regional-day",
        msg("A day with 30 aircraft"),
        msg("A region's whole fleet and a forecast for the whole day. Synthetic data."),
    ),
    Example(
        "out-of-reach",
        msg("A fire that cannot be contained"),
        msg("The fire outgrows the aircraft allowed over it, so the plan is a best effort. Synthetic data."),
    ),
    Example(
        "mixed-evening",
        msg("Aircraft and ground crews at dusk"),
        msg("Helicopters and aeroplanes land by sunset, and ground crews finish the line. Synthetic data."),
    ),
    Example(
        "region",
        msg("From types and places"),
        msg("Each aircraft has only a type and a base. Arrivals and line rates follow from the map. Synthetic data."),
    ),
    Example(
        "several-fires",
        msg("Three fires, one fleet"),
        msg("Aircraft move on from one fire to the next, the most urgent first. Synthetic data."),
    ),
    Example(
        "large-fire",
        msg("A large fire with three fronts"),
        msg("It will not be contained today, so each front wants an unbroken flow of water. Synthetic data."),
    ),
)
_PRESETS = (
    Preset(
        "spain-16b",
        msg("Spain, Circular Operativa 16-B"),
        msg("2 h of flight, 40 min of rest, and 8 h a day."),
        msg(
            "The limits are those of 16-B as the 2017 paper by Rodríguez-Veiga, Ginzo-Villamayor and Casas-Méndez "
            "gives them. The coordination thresholds are from Real Decreto 38/2026, Anexo II, 8.1."
        ),
    ),
    Preset(
        "spain-16b-duty",
        msg("Spain, 16-B with the 12 h duty limit"),
        msg("2 h of flight, 40 min of rest, and 8 h of flight within 12 h of duty a day."),
        msg(
            "As the 16-B preset. The 12 h are from L. Mesarić's thesis on aerial resource scheduling, "
            "which cites Anexo 1 of 16-B."
        ),
    ),
    Preset(
        "spain-28-days",
        msg("Spain, 16-B with duty and 28-day limits"),
        msg("2 h of flight, 40 min of rest, 8 h of flight within 12 h of duty a day, and 80 h in any 28 days."),
        msg("As the preset with the duty limit. The 80 h in 28 days are from press reports of August 2025."),
    ),
    Preset(
        "us-interagency",
        msg("United States, interagency"),
        msg("8 h of flight within 14 h of duty a day, 36 h in any 6 days, and a stop for fuel at least every 150 min."),
        msg(
            "The 8 h, 14 h and 36 h are from NWCG, “Aircraft and Pilot Carding”. The stops for fuel (150 min of "
            "flight, 30 min on the ground, early stops allowed) are not from that source: they are our assumption."
        ),
    ),
    Preset(
        "canada",
        msg("Canada, aerial work"),
        msg("14 h of duty a day and 60 h of flight in any 7 days. The limit of 120 h in 30 days is not checked."),
        msg(
            "The 14 h and 60 h are from CARs 702.92-93, in the text of 2022. The 8 h of flight a day and the stops "
            "for fuel are not from that source: they are our assumption."
        ),
    ),
)

EXAMPLES = {each.key: each for each in _EXAMPLES}
PRESETS = {each.key: each for each in _PRESETS}
DEFAULT_EXAMPLE = "nine-aircraft"
DEFAULT_PRESET = "spain-16b"
PRESET_CAUTION = msg(
    "Confirm these values against the operator's manual before you fly. "
    "The period, the base transit and the most at work are planning defaults, not rules."
)
