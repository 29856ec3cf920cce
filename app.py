"""The dashboard's entry point. Streamlit imports it once for the server, then runs it for each page view."""

import streamlit as st

from pages.common.access import server_options
from pages.common.navigation import register_pages

if __name__ == "__main__":
    register_pages().run()
else:
    app = st.App(__file__, **server_options())
