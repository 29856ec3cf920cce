"""JSON from outside, bounded in size and checked against our dataclasses."""

import json
from collections import Counter
from functools import cache
from typing import Any

from asf_core.errors import InputError, Problem
from asf_core.files.sources.encodings import decode
from asf_core.files.sources.upload import MEGABYTE, Source, file_error, load
from asf_core.i18n import Message, msg

MAX_JSON_BYTES = 20 * MEGABYTE
_MAX_DEPTH = 24
_MAX_VALUES = 1_000_000
_MAX_LENGTH = 10_000  # of a list, an object or a string
_ERRORS_SHOWN = 20


def read_json(source: Source, max_bytes: int = MAX_JSON_BYTES) -> dict[str, Any]:
    """The object in a JSON file. NaN and Infinity are not JSON, and are refused."""
    upload = load(source, max_bytes)
    # Counted first, because parsing takes twenty times the memory of the text.
    if sum(upload.data.count(sign) for sign in (b",", b"[", b"{")) > _MAX_VALUES * max_bytes / MAX_JSON_BYTES:
        raise file_error(upload.name, _too_complex())
    text, _, doubt, garbled = decode(upload)
    if doubt and garbled:
        raise InputError(doubt)

    def unique(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
        if len(members := dict(pairs)) < len(pairs):
            key = Counter(key for key, _ in pairs).most_common(1)[0][0]
            raise file_error(upload.name, msg("{key} appears twice. Keep one.", key=ascii(key[:60])))
        return members

    try:
        data = json.loads(text, object_pairs_hook=unique, parse_float=_number, parse_constant=int)
    except RecursionError:
        raise file_error(upload.name, _too_complex()) from None
    except ValueError as error:
        raise file_error(upload.name, _not_json(), getattr(error, "lineno", None)) from None
    if not isinstance(data, dict):
        raise file_error(upload.name, _not_json())
    return data


def json_text(data: Any) -> str:
    """In ASCII, so that no console or editor can garble it."""
    return json.dumps(data, indent=1, allow_nan=False)


def to_json(kind: Any, value: Any) -> Any:
    """Plain lists, dicts, strings and numbers."""
    return _adapter(kind).dump_python([value], mode="json", warnings=False, fallback=lambda each: each.item())[0]


def from_json(kind: Any, data: Any, where: str) -> Any:
    """A value of that type, or an `InputError` that names each wrong key, starting from `where`."""
    from pydantic import ValidationError

    _check_size(data)
    try:
        return _validator(kind).validate_json(json.dumps([data], default=repr))[0]
    except ValidationError as error:
        faults = error.errors(include_url=False, include_input=False)[:_ERRORS_SHOWN]
        raise InputError(dict.fromkeys(Problem(_fault(each, where)) for each in faults)) from None
    except (TypeError, ValueError):
        raise InputError(_not_json()) from None


def _number(text: str) -> float:
    """Some tools write the count 12 as 12.0."""
    return int(text[:-2]) if text.endswith(".0") else float(text)


@cache
def _adapter(kind: Any) -> Any:
    from pydantic import ConfigDict, TypeAdapter  # slow to import, and not needed to read tables

    # Inside a list, because a plain dataclass takes its configuration only from a container.
    return TypeAdapter(list[kind], config=ConfigDict(strict=True, allow_inf_nan=False, extra="forbid"))


@cache
def _validator(kind: Any) -> Any:
    """It stops at the first wrong item of each list: a million errors would take gigabytes."""
    from pydantic_core import SchemaValidator

    def failing_fast(schema: Any) -> Any:
        if isinstance(schema, list):
            return [failing_fast(each) for each in schema]
        if not isinstance(schema, dict):
            return schema
        stop = {"fail_fast": True} if schema.get("type") in ("list", "tuple", "dict") else {}
        return {key: value if key == "default" else failing_fast(value) for key, value in schema.items()} | stop

    return SchemaValidator(failing_fast(_adapter(kind).core_schema), {"strict": True, "allow_inf_nan": False})


def _fault(error: Any, where: str) -> Message:
    key = ".".join(str(part)[:60] for part in (where, *error["loc"][1:]) if part not in ("", "float", "time"))
    if error["type"] == "missing":
        return msg("{key} is missing. Export the file again.", key=key)
    if error["type"] in ("extra_forbidden", "unexpected_keyword_argument"):
        return msg("{key} is not a known key. Check its spelling, or remove it.", key=key)
    return msg("{key} has the wrong kind of value. Correct it, or export the file again.", key=key)


def _check_size(data: Any) -> None:
    level = [data]
    seen = 0
    for _ in range(_MAX_DEPTH):
        seen += len(level)
        if seen > _MAX_VALUES or any(isinstance(each, list | dict | str) and len(each) > _MAX_LENGTH for each in level):
            break
        nested = (each.values() if isinstance(each, dict) else each for each in level if isinstance(each, list | dict))
        if not (level := [value for values in nested for value in values]):
            return
    raise InputError(_too_complex())


def _too_complex() -> Message:
    return msg("The file holds far more, or is nested far deeper, than any plan. Export it again.")


def _not_json() -> Message:
    return msg("This is not a complete JSON object. Choose a file that ASF exported, or correct it.")
