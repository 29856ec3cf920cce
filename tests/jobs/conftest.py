import pytest

from asf_core import Options, store
from asf_core.jobs import queue
from tests.store.samples import INCIDENT


@pytest.fixture
def saved():
    return store.create_incident("fire", {})


@pytest.fixture
def enqueue(saved):
    """Queues a solve without starting any worker."""
    return lambda **options: queue.add_solve(saved.id, INCIDENT, Options(**options), "", None)
