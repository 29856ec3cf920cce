"""How a file was understood, so that a user can see a misreading at a glance."""

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass

from asf_core.errors import Table
from asf_core.files.tables.decimals import currencies
from asf_core.files.tables.layout import listed
from asf_core.files.tables.parsed import Parsed
from asf_core.files.tables.schema import Heading
from asf_core.files.values.units import CURRENCY_SIGNS
from asf_core.i18n import Message, msg, plural
from asf_core.model.notices import about_forecast

_DOLLARS = ("USD", "CAD", "AUD", "NZD", "CLP", "MXN", "ARS")  # all are written with $
_SEPARATORS = {",": msg("commas"), ";": msg("semicolons"), "\t": msg("tabs")}


@dataclass(frozen=True)
class Understanding:
    """`lines` tell the whole of it in words. `columns` maps each heading as written to our name for it."""

    table: Table | None
    file: str
    lines: tuple[Message, ...]
    columns: dict[str, str]
    ignored: tuple[str, ...]
    notices: tuple[Message, ...]
    currencies: frozenset[str] = frozenset()
    encoding: str = ""  # of a text file


def understanding_of(parsed: Parsed) -> Understanding:
    layout = parsed.layout
    headings = list(layout.headings.values())
    lines = [_summary(parsed)]
    if layout.header:
        lines.append(msg("The headings are in row {row}.", row=layout.header.number))
    if parsed.decimal:
        lines.append(
            msg("The decimal mark is a point.") if parsed.decimal == "point" else msg("The decimal mark is a comma.")
        )
    renamed = [each for each in headings if each.text != each.name]
    plain = [f"{each.text} → {each.name}" for each in renamed if each.key is None]
    keyed = [f"{each.text} → {each.name}" for each in renamed if each.key is not None]
    if renamed:
        lines.append(msg("Columns: {columns}.", columns=", ".join([*plain, listed(keyed)] if keyed else plain)))
    lines += [conversion for each in headings if each.key is None for conversion in _conversions(each)]
    columns = {each.text: each.name for each in headings}
    return Understanding(
        layout.table,
        layout.sheet.place,
        tuple(lines),
        columns,
        tuple(layout.ignored),
        tuple(
            about_forecast(each) if layout.table == "fire" and "file" in each.values else each
            for each in layout.notices
        ),
        frozenset(currencies(layout)),
        layout.sheet.encoding,
    )


def currency_notices(understood: Iterable[Understanding], currency: str) -> list[Message]:
    """A warning for each table whose amounts are marked in another currency than the incident's."""
    code = CURRENCY_SIGNS.get(currency, currency.upper())
    same = {code, "USD"} if code in _DOLLARS else {code}
    return [
        msg(
            "{file} has amounts in {found}, but the incident's currency is {currency}. Nothing was converted.",
            file=each.file,
            found=", ".join(sorted(other)),
            currency=currency,
        )
        for each in understood
        if (other := each.currencies - same)
    ]


def _summary(parsed: Parsed) -> Message:
    sheet = parsed.layout.sheet
    rows = len(parsed.rows)
    sizes = {
        "aircraft": plural("{count} resource", "{count} resources", rows),
        "fire": _fire_size(parsed),
        "regulation": plural("{count} parameter", "{count} parameters", len(parsed.layout.headings)),
    }
    read = msg(
        "{file} was read as {table}, with {size}",
        file=sheet.place,
        table=parsed.layout.schema.title,
        size=sizes.get(parsed.table or "", plural("{count} row", "{count} rows", rows)),
    )
    if not sheet.separator:
        return msg("{read}.", read=read)
    separator = _SEPARATORS.get(sheet.separator, sheet.separator)
    return msg(
        "{read} ({encoding} text, separated by {separator}).", read=read, encoding=sheet.encoding, separator=separator
    )


def _fire_size(parsed: Parsed) -> Message:
    rows = Counter((values.get("fire") or "", values.get("front") or "") for values in parsed.values)
    periods = plural("{count} period", "{count} periods", max(rows.values(), default=0))
    if len(rows) < 2:
        return periods
    if any(front for _, front in rows):
        return msg("{count} fires and fronts, over {periods}", count=len(rows), periods=periods)
    return msg("{count} fires, over {periods}", count=len(rows), periods=periods)


def _conversions(heading: Heading) -> list[Message]:
    conversions = []
    if heading.growth:
        conversions.append(msg("“{heading}” is the perimeter's growth, and was summed.", heading=heading.text))
    if heading.factor not in (1, None):
        factor = f"{heading.factor:.6g}"
        conversions.append(
            msg(
                "“{heading}” was multiplied by {factor} to give {name}.",
                heading=heading.text,
                factor=factor,
                name=heading.name,
            )
        )
    return conversions
