"""The map of a plan: its fires, their water and bases, and who comes from where."""

from collections import defaultdict
from collections.abc import Mapping, Sequence

import plotly.graph_objects as go

from asf_core.i18n import Translator
from asf_core.model import Fire, Operation
from asf_core.model.itinerary import Spot
from asf_core.plan import Plan
from asf_core.views.charts import style
from asf_core.views.charts.maps.frame import Frame, Position
from asf_core.views.charts.maps.labels import place_labels
from asf_core.views.charts.maps.layers import add_fires, add_places, add_spots, names_label, new_map
from asf_core.views.directions import Point, course_text, has_places, loading_point, point_at
from asf_core.views.fires import FireChoice, fires_in
from asf_core.views.orders import plan_orders

# The aircraft that go each way.
Ways = Mapping[tuple[Point, Point], Sequence[str]]

_MOST_OUTLINE_POINTS = 1500
_CLOSER = 2.5


def has_map(operation: Operation, fire: FireChoice = None) -> bool:
    """A lone position makes no map worth a look."""
    fires = fires_in(operation, fire)
    positions = set(filter(None, map(operation.position_of, fires)))
    return any(each.outline for each in fires) or len(positions) > 1 or (bool(positions) and has_places(operation))


def has_close_up(plan: Plan, fire: FireChoice = None) -> bool:
    """Whether one fire and its water are too small to make out on the map of the whole plan."""
    if len({each.whole for each in fires_in(plan.operation, fire)}) > 1:
        return False
    return _CLOSER * _frame(plan, fire, close_up=True).half_km < _frame(plan, fire, close_up=False).half_km


def plan_map(
    plan: Plan, tr: Translator, fire: FireChoice = None, close_up: bool = False, background: bool = True
) -> go.Figure:
    """All that the plan uses, or in `close_up` the fires and their water alone. It needs `has_map`."""
    operation = plan.operation
    fires = fires_in(operation, fire)
    flights, loads, rests = _ways(plan, fire)
    outlines = [ring for each in fires for ring in _rings(each)]
    fire_spots = _fire_spots(operation, fires, tr)
    frame = _frame(plan, fire, close_up)
    figure = new_map(frame, tr, background)
    if outlines:
        pen = {"color": style.VERMILION, "width": 2}
        area = {"fill": "toself", "fillcolor": style.ALERT_SHADE, "mode": "lines", "line": pen, "hoverinfo": "skip"}
        figure.add_scatter(name=tr("Fire outline"), **frame.paths(outlines), **area)
    _add_ways(figure, frame, tr("To rest"), rests, {"color": style.FAINT, "width": 1.2, "dash": "dash"}, tr)
    _add_ways(figure, frame, tr("To load"), loads, {"color": style.BLUE, "width": 2, "dash": "dot"}, tr)
    _add_ways(figure, frame, tr("To the fire"), flights, {"color": style.FAINT, "width": 1.6}, tr, arrows=True)
    used = {point.name for way in (*flights, *loads, *rests) for point in way}
    _add_starts_and_places(figure, frame, plan, fire, used, tr)
    if fire_spots:
        add_fires(figure, frame, fire_spots, tr)
    place_labels(figure, frame)
    return figure


def _frame(plan: Plan, fire: FireChoice, close_up: bool) -> Frame:
    """A close-up leaves out the airfields to which aeroplanes go back to load."""
    operation = plan.operation
    fires = fires_in(operation, fire)
    flights, loads, rests = _ways(plan, fire)
    points = [point for way in (*flights, *loads, *rests) for point in way]
    if close_up:
        water = {each.name for each in operation.places if each.kind in ("water", "open_water")}
        points = [point for point in points if point.name in water]
    positions = [*map(operation.position_of, fires), *(point.position for point in points)]
    corners = [corner for each in fires for ring in _rings(each) for corner in ring]
    return Frame.around([*filter(None, positions), *corners])


def _ways(plan: Plan, fire: FireChoice) -> tuple[Ways, Ways, Ways]:
    """The flights to a fire, from a fire to its water, and from a fire to its base."""
    operation = plan.operation
    names = {each.name for each in fires_in(operation, fire)}
    flights, loads, rests = defaultdict(list), defaultdict(list), defaultdict(list)
    for order in plan_orders(plan, fire=fire):
        if order.destination.kind != "fire" or order.fire not in names:
            continue
        aircraft = operation.by_name[order.aircraft]
        there = point_at(operation, aircraft, order.destination)
        flights[point_at(operation, aircraft, order.origin), there].append(aircraft.name)
        loads[there, loading_point(operation, aircraft, order.fire)].append(aircraft.name)
        rests[there, point_at(operation, aircraft, Spot("base", order.fire))].append(aircraft.name)
    not_flown_back = {way: fleet for way, fleet in rests.items() if way[::-1] not in flights}
    return _drawable(flights), _drawable(loads), _drawable(not_flown_back)


def _drawable(ways: Ways) -> Ways:
    return {
        (start, end): list(dict.fromkeys(fleet))
        for (start, end), fleet in ways.items()
        if start.position and end.position and start.position != end.position
    }


def _rings(fire: Fire) -> list[list[Position]]:
    step = 1 + sum(map(len, fire.outline)) // _MOST_OUTLINE_POINTS
    return [
        [(latitude, longitude) for longitude, latitude in (*ring[::step], ring[0])] for ring in fire.outline if ring
    ]


def _fire_spots(operation: Operation, fires: Sequence[Fire], tr: Translator) -> dict[str, Position]:
    """Fronts that share a position are one spot, under their fire's name."""
    fires_at = defaultdict(list)
    for fire in fires:
        if position := operation.position_of(fire):
            fires_at[position].append(fire)
    spots: dict[str, Position] = {}
    for position, there in fires_at.items():
        name = there[0].name if len(there) == 1 else ", ".join(dict.fromkeys(each.whole for each in there))
        spots[name or tr("Fire")] = position
    return spots


def _add_ways(
    figure: go.Figure,
    frame: Frame,
    name: str,
    ways: Ways,
    pen: dict[str, object],
    tr: Translator,
    arrows: bool = False,
) -> None:
    """Lines whose middle tells, when pointed at, who flies there and how far."""
    if not ways:
        return
    x: list[float | None] = []
    y: list[float | None] = []
    details = []
    for (start, end), fleet in ways.items():
        ends = frame.points([each.position for each in (start, end) if each.position])
        x += [ends["x"][0], sum(ends["x"]) / 2, ends["x"][1], None]
        y += [ends["y"][0], sum(ends["y"]) / 2, ends["y"][1], None]
        told = [f"{start.name} → {end.name}".strip(" →"), course_text(start, end, tr), *fleet]
        details += ["", "<br>".join(map(style.chart_text, filter(None, told))), "", ""]
    arrow = {"symbol": "arrow", "angleref": "previous", "color": style.GREY, "size": [0, 14, 0, 0] * len(ways)}
    mode = "lines+markers" if arrows else "lines"
    figure.add_scatter(name=name, x=x, y=y, mode=mode, line=pen, marker=arrow, **style.hover(details))


def _add_starts_and_places(
    figure: go.Figure, frame: Frame, plan: Plan, fire: FireChoice, used: set[str], tr: Translator
) -> None:
    """Each aircraft is named where it sets off from."""
    operation = plan.operation
    first_orders = {order.aircraft: order for order in reversed(plan_orders(plan, fire=fire))}
    starting_at = defaultdict(list)
    for name, order in reversed(first_orders.items()):
        if order.origin and order.origin.kind != "fire":
            starting_at[point_at(operation, operation.by_name[name], order.origin)].append(name)
    labels = {point: names_label(sorted(names), tr) for point, names in starting_at.items()}
    places = [each for each in operation.places if each.name in used]
    add_places(figure, frame, places, tr, {point.name: label for point, label in labels.items()})
    elsewhere = {point: point.position for point in labels if point.position and not point.name}
    if elsewhere:
        spots = [(", ".join(starting_at[point]), position) for point, position in elsewhere.items()]
        marker = {"symbol": "triangle-up", "color": style.ORANGE, "size": 12, "line": {"color": style.INK, "width": 1}}
        add_spots(figure, frame, tr("Away from its base"), spots, [labels[point] for point in elsewhere], marker, tr)
