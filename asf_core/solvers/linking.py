"""Lets a function that only compiled code calls skip the optimiser and the code generator.

numba optimises and assembles every function together with all that it calls, so a deep call chain is compiled many
times over. Only the outermost kernel's machine code is ever run. This relies on numba's internals, which is why its
version is bounded in `pyproject.toml`; without it the results are the same, and compiling takes several times as long.
"""

from typing import Any

from llvmlite.binding import Linkage
from numba import types
from numba.core.codegen import JITCodeLibrary
from numba.core.compiler import Compiler


class _NoMachineCode:
    def __init__(self, codegen: Any) -> None:
        self._codegen = codegen

    def __getattr__(self, name: str) -> Any:
        return getattr(self._codegen, name)

    def set_env(self, *_: object) -> None:
        pass


class _LibraryForLinking(JITCodeLibrary):
    @property
    def codegen(self) -> _NoMachineCode:
        return _NoMachineCode(self._codegen)

    def get_pointer_to_function(self, _name: str) -> int:
        self._ensure_finalized()
        return 0

    def _optimize_final_module(self) -> None:
        pass

    def _finalize_final_module(self) -> None:
        self._finalized = True


class ForLinking(Compiler):
    """The `pipeline_class` for such a function."""

    def __init__(self, typing: Any, target: Any, _library: Any, *others: Any) -> None:
        super().__init__(typing, target, _LibraryForLinking(target.codegen(), "inner"), *others)


class _WholeProgram(JITCodeLibrary):
    def _optimize_final_module(self) -> None:
        # Once a function is private, the optimiser can drop the arguments that it does not use.
        for function in self._final_module.functions:
            if function.linkage == Linkage.linkonce_odr and function.name.startswith("_ZN8asf_core"):
                function.linkage = Linkage.internal
        super()._optimize_final_module()


class ForRunning(Compiler):
    """The `pipeline_class` for a kernel."""

    def __init__(self, typing: Any, target: Any, _library: Any, *others: Any) -> None:
        library = _WholeProgram(target.codegen(), "kernel")
        library.enable_object_caching()
        super().__init__(typing, target, library, *others)


def without_literals(dispatcher: Any) -> Any:
    """Compile it once for whole numbers, and not again for each constant that it is called with."""
    template_for = dispatcher.get_call_template
    dispatcher.get_call_template = lambda args, keywords: template_for(tuple(map(types.unliteral, args)), keywords)
    return dispatcher
