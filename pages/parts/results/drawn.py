"""The charts and tables of finished runs, built once. A finished run's plan never changes."""

from collections.abc import Callable, Hashable
from dataclasses import dataclass, field
from functools import lru_cache
from typing import Any, TypeVar

from asf_core.i18n import Translator
from asf_core.plan import Plan

T = TypeVar("T")


@dataclass(frozen=True)
class Drawn:
    """A run's plan in one language. `drawn(view, **options)` is `view(plan, tr, **options)`, shared by all."""

    run_id: str
    plan: Plan = field(compare=False)
    tr: Translator

    def __call__(self, view: Callable[..., T], **options: Hashable) -> T:
        return _built(self, view, **options)


@lru_cache(maxsize=128)
def _built(drawn: Drawn, view: Callable[..., Any], /, **options: Hashable) -> Any:
    return view(drawn.plan, drawn.tr, **options)
