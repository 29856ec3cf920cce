"""Compiled inner loops: how they are marked, where they are kept, and how they are made ready ahead of a solve.

numba judges a cached function by its own file alone, so it would miss a change in a function or a constant that comes
from another. Here the cache folder is named after all of them. `python -m asf_core.solvers.compiled` fills it.
"""

import hashlib
import sys
from collections.abc import Callable
from functools import cache
from importlib import import_module
from pathlib import Path
from typing import Any, TypeVar, cast

import numba
import numpy as np
from numba.core import event
from numba.extending import is_jitted

from asf_core.solvers.cache_folder import COMPILING, cache_folder, mark_compiling
from asf_core.solvers.linking import ForLinking, ForRunning, without_literals

# Each of these modules has a `warm_up()` that calls its kernels on a tiny input.
KERNEL_MODULES: tuple[str, ...] = ("asf_core.solvers.heuristic.local_search", "asf_core.solvers.network.warming")

Function = TypeVar("Function", bound=Callable[..., Any])


def kernel(function: Function) -> Function:
    """Mark a function that Python calls. It is cached on disk, and lets other threads run."""
    return _cached(numba.njit(function, **_KERNEL))


def lean_kernel(function: Function) -> Function:
    """A `kernel` that makes no arrays, and so need not count references to those that it passes on."""
    return _cached(numba.njit(function, **_KERNEL, _nrt=False))


def inner(function: Function) -> Function:
    """Mark a function that makes no arrays, and that only compiled code may call."""
    return cast(Function, without_literals(numba.njit(function, pipeline_class=ForLinking, **_INNER)))


def growing(function: Function) -> Function:
    """An `inner` function that may add to the lists and dictionaries that it is given."""
    return cast(Function, without_literals(numba.njit(function, pipeline_class=ForLinking, **_INNER | {"_nrt": True})))


def inlined(function: Function) -> Function:
    """An `inner` function that is small and hot enough to be copied into its callers."""
    return cast(Function, without_literals(numba.njit(function, pipeline_class=ForLinking, forceinline=True, **_INNER)))


_KERNEL = {"error_model": "numpy", "nogil": True, "no_cfunc_wrapper": True, "pipeline_class": ForRunning}
_INNER = {"error_model": "numpy", "no_cpython_wrapper": True, "no_cfunc_wrapper": True, "_nrt": False}


@cache
def compile_kernels() -> None:
    """Load every kernel from the cache, or else compile it and say so, on standard error and to the dashboard."""
    announcer = _Announcer()
    try:
        with event.install_listener("numba:compile", announcer):
            for name in KERNEL_MODULES:
                import_module(name).warm_up()
    finally:
        if announcer.announced:
            mark_compiling(False)


class _Announcer(event.Listener):
    announced = False

    def on_start(self, _: object) -> None:
        if not self.announced:
            self.announced = True
            mark_compiling(True)
            print(COMPILING, file=sys.stderr)

    def on_end(self, _: object) -> None:
        pass


def _cached(dispatcher: Any) -> Any:
    usual = numba.config.CACHE_LOCATOR_CLASSES
    numba.config.CACHE_LOCATOR_CLASSES = f"{__spec__.name}.CacheLocator"
    try:
        if cache_folder():
            dispatcher.enable_caching()
    finally:
        numba.config.CACHE_LOCATOR_CLASSES = usual
    return dispatcher


def source_digest(module_name: str) -> str:
    """Changes with a module's text, the constants and records that it sees, and any module whose kernels it calls."""
    module = sys.modules[module_name]
    digest = hashlib.sha256(Path(__file__).read_bytes() + Path(str(module.__file__)).read_bytes())
    for name, value in list(vars(module).items()):
        if is_jitted(value) and value.py_func.__module__ != module_name:
            digest.update(source_digest(value.py_func.__module__).encode())
        elif isinstance(value, int | float | np.dtype):
            digest.update(f"{name}={value}".encode())
        elif isinstance(value, type) and issubclass(value, tuple):
            digest.update(f"{name}={getattr(value, '_fields', ())}".encode())
    return digest.hexdigest()[:20]


class CacheLocator:
    """Tells numba where a kernel is kept. The methods are those that numba asks of a locator."""

    def __init__(self, function: Callable[..., Any]) -> None:
        self._py_file = function.__code__.co_filename
        self._digest = source_digest(function.__module__)

    @classmethod
    def from_function(cls, function: Callable[..., Any], _path: str) -> "CacheLocator":
        return cls(function)

    def get_cache_path(self) -> str:
        return f"{cache_folder()}/{numba.__version__}-{self._digest}"

    def ensure_cache_path(self) -> None:
        Path(self.get_cache_path()).mkdir(parents=True, exist_ok=True)

    def get_source_stamp(self) -> str:
        return self._digest

    def get_disambiguator(self) -> str:
        return "0"


if __name__ == "__main__":
    compile_kernels()
