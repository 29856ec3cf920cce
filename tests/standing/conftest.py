import pytest

from asf_core import Regulation, standing
from tests.standing.samples import FLEET, PLACES, at


@pytest.fixture(autouse=True)
def fleet(data_dir, set_now):
    """Two helicopters in Spain, at 14:00 on a summer's day."""
    set_now(at("14:00"))
    return standing.save(
        aircraft=FLEET, places=PLACES, time_zone="Europe/Madrid", regulation=Regulation(max_rolling_min=80 * 60)
    )
