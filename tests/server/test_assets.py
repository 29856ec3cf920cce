from starlette.applications import Starlette
from starlette.routing import Mount
from starlette.staticfiles import StaticFiles
from starlette.testclient import TestClient

from asf_core.server.assets import AssetCache


def test_only_whole_scripts_are_answered_from_memory(tmp_path):
    files = StaticFiles(directory=tmp_path)
    client = TestClient(AssetCache(Starlette(routes=[Mount("/static", files), Mount("/media", files)])))
    paths = ("/static/app.js", "/static/index.html", "/media/app.js")

    def answers(text):
        for name in ("app.js", "index.html"):
            (tmp_path / name).write_text(text)
        return [client.get(path).text for path in paths]

    assert client.get("/static/app.js").status_code == 404
    assert answers("old") == ["old", "old", "old"]
    assert answers("new") == ["old", "new", "new"]
    assert client.get("/static/app.js", headers={"range": "bytes=0-1"}).text == "ne"
