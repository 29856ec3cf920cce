"""The cache of compiled code."""

import os
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
CALLER = """
from asf_core.solvers.compiled import lean_kernel
from asf_core.solvers.cache_folder import is_compiling
from callee import factor

@lean_kernel
def scaled(value):
    return factor() * value

def warm_up():
    print(scaled(10), is_compiling())
"""
CALLEE = """
from asf_core.solvers.compiled import inlined

@inlined
def factor():
    return {}
"""
COMPILE = "from asf_core.solvers import compiled as it; it.KERNEL_MODULES = ('caller',); it.compile_kernels()"


def python(code, folder):
    paths = os.pathsep.join([str(ROOT), str(folder)])
    environment = {**os.environ, "PYTHONPATH": paths, "ASF_CACHE_DIR": str(folder / "cache")}
    return subprocess.run(
        [sys.executable, "-B", "-c", code], env=environment, capture_output=True, text=True, check=True
    )


def test_a_compile_is_announced_and_happens_again_only_if_a_called_function_changes(tmp_path):
    (tmp_path / "caller.py").write_text(CALLER)
    seen = []
    for factor in (2, 2, 3):
        (tmp_path / "callee.py").write_text(CALLEE.format(factor))
        done = python(COMPILE, tmp_path)
        seen.append((done.stdout.strip(), done.stderr.count("Compiling the solver")))
    assert seen == [("20 True", 1), ("20 False", 0), ("30 True", 1)]


def test_the_package_imports_without_the_compiler(tmp_path):
    assert python("import sys, asf_core; print('numba' in sys.modules)", tmp_path).stdout == "False\n"
