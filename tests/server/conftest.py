import pytest

from asf_core.server.password import set_password
from tests.server.samples import PASSWORD


@pytest.fixture
def password():
    set_password(PASSWORD)
    return PASSWORD
