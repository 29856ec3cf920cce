"""Between the model's classes and the records of the stored formats. Fields go by their names."""

from collections.abc import Mapping
from dataclasses import MISSING, fields, is_dataclass
from typing import Any

from asf_core import model
from asf_core.files.stored import format_1, format_2
from asf_core.files.stored.json_values import from_json, to_json
from asf_core.options import Options

RECORD_OF: dict[type, type] = {
    model.Aircraft: format_2.Aircraft,
    model.CallOut: format_2.CallOut,
    model.Demands: format_2.Demands,
    model.Fire: format_2.Fire,
    model.FirePeriod: format_2.FirePeriod,
    model.History: format_2.History,
    model.Incident: format_2.Incident,
    model.Operation: format_2.Operation,
    model.Place: format_2.Place,
    model.Regulation: format_2.Regulation,
    model.Setting: format_2.Setting,
    model.Visit: format_2.Visit,
    Options: format_2.Options,
}
_CLASS_OF = {record: kind for kind, record in RECORD_OF.items()}


def _new_defaults(record: type) -> dict[str, Any]:
    """The default of each key that format 1 does not have."""
    old = getattr(format_1, record.__name__, None)
    old_keys = {each.name for each in fields(old)} if old else set()
    return {
        each.name: each.default if each.default_factory is MISSING else each.default_factory()
        for each in fields(record)
        if each.name not in old_keys
    }


_NEW_DEFAULTS = {record: _new_defaults(record) for record in _CLASS_OF}


def stored(value: Any) -> Any:
    """A value of one of the model's classes, as JSON."""
    record = to_record(value)
    return _without_new_defaults(record, to_json(type(record), record))


def restored(record: Any, data: Any, where: str) -> Any:
    """JSON as the model's classes. `record` is its type in the format. An `InputError` names keys from `where`."""
    return to_model(from_json(record, data, where))


def fits_format_1(record: Any) -> bool:
    """Whether release 1.0.0 has a key for everything that this record holds."""
    if isinstance(record, tuple):
        return all(map(fits_format_1, record))
    if type(record) not in _CLASS_OF:
        return True
    if not hasattr(format_1, type(record).__name__):
        return False
    new = _NEW_DEFAULTS[type(record)]
    return all(value == new[name] if name in new else fits_format_1(value) for name, value in vars(record).items())


def to_record(value: Any) -> Any:
    """A field for which the record has no key is a `TypeError`, so that it is never dropped in silence."""
    if isinstance(value, tuple | list):
        return tuple(map(to_record, value))
    if isinstance(value, Mapping):
        return {key: each if isinstance(each, float) else to_record(each) for key, each in value.items()}
    if record := RECORD_OF.get(type(value)):
        return record(**{each.name: to_record(getattr(value, each.name)) for each in fields(value) if each.init})
    return value


def to_model(value: Any) -> Any:
    if isinstance(value, tuple):
        return tuple(map(to_model, value))
    if isinstance(value, Mapping):
        return {key: each if isinstance(each, float) else to_model(each) for key, each in value.items()}
    if isinstance(value, format_2.Visit):
        return model.Visit(value.front or value.fire, value.first, value.last)
    if kind := _CLASS_OF.get(type(value)):
        return kind(**{name: to_model(each) for name, each in vars(value).items()})
    return value


def _without_new_defaults(record: Any, data: Any) -> Any:
    """`data` is the record as JSON."""
    if isinstance(record, tuple) and record and is_dataclass(record[0]):
        return [_without_new_defaults(*pair) for pair in zip(record, data, strict=True)]
    if type(record) not in _CLASS_OF:
        return data
    new = {} if isinstance(record, format_2.Operation) else _NEW_DEFAULTS[type(record)]
    return {
        name: _without_new_defaults(value, data[name])
        for name, value in vars(record).items()
        if value != new.get(name, MISSING)
    }
