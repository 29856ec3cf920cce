"""Set ASF up in `.venv`, and run it. This needs nothing but Python.

python run.py                 open the dashboard
python run.py test [ARGS]     run the tests on every core; ARGS go to pytest
python run.py ARGS            the same as `asf ARGS`, for example `python run.py solve --help`
"""

# Even Python 2 must be able to parse this file, to be told that it is too old: hence the type comments.
import hashlib
import os
import shutil
import signal
import subprocess
import sys
import sysconfig

if sys.version_info < (3, 11):
    sys.exit(
        "ASF needs Python 3.11 or newer, and this is Python {}.{}. "
        "Install a newer one from https://www.python.org/downloads/ and run this again.".format(*sys.version_info)
    )

from pathlib import Path

ROOT = Path(__file__).resolve().parent
VENV = ROOT / ".venv"
PYTHON = VENV / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
# The pinned packages have wheels for these, and for no later Python.
PYTHONS = ["3.11", "3.12", "3.13", "3.14"]
MOST_TEST_PROCESSES = 8
# An environment's packages fit only the kind of Python that made it.
KIND = sysconfig.get_config_var("EXT_SUFFIX")


def succeeds(*command):  # type: (object) -> bool
    """Its output goes to standard error, since standard output may be wanted for a plan's JSON."""
    try:
        return subprocess.call([str(part) for part in command], stdout=sys.stderr) == 0
    except OSError:
        return False


def own_version():  # type: () -> str
    return "{}.{}".format(*sys.version_info)


def fitting_python():  # type: () -> list[str]
    """The command of an installed Python that the pins fit, for when this one is too new."""
    for version in reversed(PYTHONS):
        for command in (["python" + version], ["py", "-" + version]):
            if shutil.which(command[0]) and subprocess.run(command + ["-c", ""], capture_output=True).returncode == 0:
                return command
    sys.exit(
        "The packages that ASF is tested with have no wheels for Python {}. Install Python {} beside it, from "
        "https://www.python.org/downloads/, and run this again.".format(own_version(), PYTHONS[-1])
    )


def make_environment():  # type: () -> None
    marker = VENV / "asf-ready"
    same_kind = "import sys, sysconfig; sys.exit(sysconfig.get_config_var('EXT_SUFFIX') != {!r})".format(KIND)
    if marker.exists() and succeeds(PYTHON, "-c", same_kind):
        return
    sys.stderr.write("Making a Python environment in {}\n".format(VENV))
    if not succeeds(sys.executable, "-m", "venv", "--clear", VENV):
        sys.exit("The environment could not be made. On Debian or Ubuntu, install the package python3-venv first.")
    marker.touch()


def install(names):  # type: (list[str]) -> None
    """Install those requirement files, unless they are as they were at the last success."""
    for name in names:
        digest = hashlib.sha256((ROOT / name).read_bytes()).hexdigest()
        stamp = VENV / (name + ".sha256")
        if stamp.exists() and stamp.read_text() == digest:
            continue
        sys.stderr.write("Installing {}. This can take a few minutes, and happens once.\n".format(name))
        log = VENV / "pip.log"
        log.unlink(missing_ok=True)
        options = ["--disable-pip-version-check", "--only-binary=:all:", "--log", log, "-r", ROOT / name]
        if not succeeds(PYTHON, "-m", "pip", "install", *options):
            said = log.read_text(encoding="utf-8", errors="replace") if log.exists() else ""
            sys.exit("The installation failed. " + diagnosis(said))
        log.unlink(missing_ok=True)
        stamp.write_text(digest)


def compile_solver():  # type: () -> None
    """Once for each installation. If it fails, or the source changes, the first solve compiles and says so."""
    stamp = VENV / "asf-compiled"
    if stamp.exists() and stamp.read_text() == (ROOT / "requirements.txt").read_text():
        return
    code = "import sys; sys.path.insert(0, {!r}); from asf_core.solvers import compiled; compiled.compile_kernels()"
    if succeeds(PYTHON, "-c", code.format(str(ROOT))):
        stamp.write_text((ROOT / "requirements.txt").read_text())


def diagnosis(said):  # type: (str) -> str
    """The cause in pip's log. Without a network, pip also says that no version matches, so that is tried first."""
    if "No space left on device" in said or "not enough space on the disk" in said:
        return "The disk is full. Free some space, and run this again."
    if "Retrying (" in said or "connection error" in said:
        return "The package index cannot be reached. Check the network connection, and run this again."
    _, unmatched, rest = said.partition("No matching distribution found for ")
    if unmatched:
        return (
            "The package index has no wheel of {} for Python {} on {}. Run this with another 64-bit Python, from {} to "
            "{}.".format(rest.split()[0], own_version(), sysconfig.get_platform(), PYTHONS[0], PYTHONS[-1])
        )
    return "See pip's message above. The usual causes are the network connection and the disk space."


def use_every_core():  # type: () -> None
    """As defaults, so that `-n 0` among the arguments still runs the tests in one process."""
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    os.environ.setdefault("PYTEST_XDIST_AUTO_NUM_WORKERS", str(min(cores, MOST_TEST_PROCESSES)))
    os.environ["PYTEST_ADDOPTS"] = "--numprocesses=auto --dist=loadfile " + os.environ.get("PYTEST_ADDOPTS", "")


def hand_over(arguments):  # type: (list[str]) -> int
    command = [str(PYTHON), "-P"] + arguments
    os.environ["PYTHONPATH"] = os.pathsep.join(filter(None, [str(ROOT), os.environ.get("PYTHONPATH")]))
    if os.name != "nt":
        os.execv(PYTHON, command)
    # Windows cannot replace a process. Ctrl+C reaches the child too, so wait for it to finish.
    signal.signal(signal.SIGINT, lambda *_: None)
    return subprocess.call(command)


def main(arguments):  # type: (list[str]) -> int
    if own_version() not in PYTHONS:
        return subprocess.call(fitting_python() + [str(ROOT / "run.py")] + arguments)
    make_environment()
    if arguments[:1] == ["test"]:
        install(["requirements.txt", "requirements-dev.txt"])
        os.chdir(ROOT)
        use_every_core()
        return hand_over(["-m", "pytest"] + arguments[1:])
    install(["requirements.txt"])
    compile_solver()
    return hand_over(["-m", "asf_core"] + (arguments or ["serve"]))


if __name__ == "__main__":
    try:
        sys.exit(main(sys.argv[1:]))
    except KeyboardInterrupt:
        sys.exit(130)
