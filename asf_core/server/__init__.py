"""Who may reach the dashboard, and how it is started. Streamlit calls into this package, never the reverse."""
