from asf_core.server.oidc import oidc_path

PASSWORD = "año de lluvias"


def write_oidc(allow='domains = ["@Brigada.example"]\nemails = "guest@other.example"', app_port=1, provider_port=1):
    oidc_path().write_text(
        f"""
[auth]
redirect_uri = "http://127.0.0.1:{app_port}/oauth2callback"
cookie_secret = "a cookie secret for tests alone, long enough"
client_id = "asf"
client_secret = "test"
server_metadata_url = "http://127.0.0.1:{provider_port}/metadata"

[allow]
{allow}
""",
        encoding="utf-8",
    )
