"""The report: one HTML file that works offline and prints on A4."""

from asf_core.views.report.render import render_report
from asf_core.views.report.section import Section

__all__ = ["Section", "render_report"]
