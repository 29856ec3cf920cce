"""Positions and courses as a pilot reads them."""

from babel.numbers import get_decimal_symbol

from asf_core.i18n import Translator


def position_text(position: tuple[float, float], tr: Translator) -> str:
    """`42°21.00′N 007°51.60′W`: degrees and decimal minutes, as on an aircraft's navigator."""
    latitude, longitude = position
    north_south = tr("N") if latitude >= 0 else tr("S")
    east_west = tr("E") if longitude >= 0 else tr("W")
    return f"{_angle_text(latitude, 2, tr)}{north_south} {_angle_text(longitude, 3, tr)}{east_west}"


def bearing_text(degrees: float) -> str:
    """`045°`. North is 360, as on the radio."""
    return f"{round(degrees) % 360 or 360:03}°"


def _angle_text(angle: float, digits: int, tr: Translator) -> str:
    degrees, hundredths = divmod(round(abs(angle) * 6000), 6000)
    return f"{degrees:0{digits}}°{hundredths // 100:02}{get_decimal_symbol(tr.language)}{hundredths % 100:02}′"
