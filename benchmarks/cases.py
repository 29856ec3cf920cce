"""The incidents that are measured: those of an `expected.csv`, and generated ones."""

import csv
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from pathlib import Path

from asf_core import Incident
from asf_core.files import read_incident
from asf_core.model import Operation
from benchmarks.generator import synthetic_incident, with_early_rests

OWN_CASES = Path(__file__).parent / "cases"
# Other authors' cases are not part of ASF. docs/dev/benchmarks.md says where they are published.
OTHERS_CASES = Path(__file__).resolve().parents[2] / "shared" / "cases"

SECTIONS = {
    "original": "The 2017 tool's cases",
    "original-early": "The 2017 tool's cases with early rests",
    "mixed": "The 2018 tool's cases",
    "fleets": "Fleets up to 30x48",
    "fleets-early": "Fleets up to 30x48 with early rests",
    "large": "Fleets of 30x84 and 100x84",
}
GENERATED_SIZES = ((12, 30), (20, 48), (30, 48), (30, 84), (100, 84))
HARD_CASES = ("Aeronaves1 Incendio2 max6", "Aeronaves1 Incendio4 max4", "Aeronaves2 Incendio4 max4")


@dataclass(frozen=True)
class Answer:
    """What a plan achieves, and after how many `seconds`. A reference answer gives only the first five fields.

    `bound` is on the cost. `gap` is on the water shortage if there is one, else on the line of a fire that is not
    contained, else on the cost.
    """

    contained: bool
    shortfall: int
    cost: float
    line_km: float
    proven: bool
    shortage_l: float = 0.0
    rank: tuple[float, ...] = ()
    bound: float | None = None
    gap: float | None = None
    seconds: float = 0.0


@dataclass(frozen=True)
class Case:
    name: str
    section: str
    incident: Incident
    expected: Answer | None = None

    @property
    def size(self) -> str:
        return f"{len(self.incident.aircraft)}x{self.incident.periods}"

    @property
    def hard(self) -> bool:
        """The three cases on which the printed model takes minutes."""
        return self.name in HARD_CASES


def is_chosen(name: str, texts: Iterable[str]) -> bool:
    return any(text in name for text in texts)


def expected_rows(folder: Path) -> list[dict[str, str]]:
    with (folder / "expected.csv").open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))


def read_folder(folder: Path) -> Operation:
    return read_incident(folder / "aircraft.csv", folder / "fire.csv", folder / "regulation.csv")


def reference_cases(folder: Path) -> Iterator[Case]:
    for row in expected_rows(folder):
        aircraft, fire, regulation = (Path(row[table]) for table in ("aircraft", "fire", "regulation"))
        incident = read_incident(folder / aircraft, folder / fire, folder / regulation if row["regulation"] else None)
        assert isinstance(incident, Incident)
        expected = Answer(
            contained=bool(row["contained_period"]),
            shortfall=int(row["shortfall"]),
            cost=float(row["cost"]),
            line_km=float(row["line_km"] or 0),
            proven=row["proven"] == "yes",
        )
        if aircraft.parts[0] == "original-2017":
            name = f"{aircraft.stem} {fire.stem} {regulation.stem.removeprefix('regulation-')}"
            yield Case(name, "original-early" if incident.regulation.early_rest else "original", incident, expected)
        else:
            section = "mixed" if aircraft.parts[0] == "original-2018" else _fleet_section(incident)
            yield Case(aircraft.parent.name, section, incident, expected)


def generated_cases(seeds: Iterable[int]) -> Iterator[Case]:
    for seed in seeds:
        for size, periods in GENERATED_SIZES:
            incident = synthetic_incident(size, periods, seed)
            yield Case(f"{size}x{periods} seed {seed}", _fleet_section(incident), incident)


def early_rest_cases(cases: Iterable[Case]) -> Iterator[Case]:
    for case in cases:
        if case.section == "fleets":
            yield Case(f"{case.name} early", "fleets-early", with_early_rests(case.incident))


def _fleet_section(incident: Incident) -> str:
    return "fleets" if incident.periods <= 48 else "large"
