import pytest

from asf_core import jobs


@pytest.fixture(scope="session", autouse=True)
def _never_the_users_data(tmp_path_factory):
    """Covers fixtures of a wider scope than `data_dir`."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("ASF_DATA_DIR", str(tmp_path_factory.mktemp("session-data")))
        yield


@pytest.fixture(autouse=True)
def data_dir(tmp_path_factory, monkeypatch):
    """An empty data folder for each test, and no workers left after it."""
    folder = tmp_path_factory.mktemp("data")
    monkeypatch.setenv("ASF_DATA_DIR", str(folder))
    yield folder
    jobs.shut_down()
