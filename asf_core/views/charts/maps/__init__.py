"""Maps. They are plain charts in kilometres east and north, so they need no network."""

from asf_core.views.charts.maps.picking import clicked_position
from asf_core.views.charts.maps.places import places_map
from asf_core.views.charts.maps.plan import has_close_up, has_map, plan_map

__all__ = ["clicked_position", "has_close_up", "has_map", "places_map", "plan_map"]
