"""Set ASF up in `.venv`, and run it. This needs nothing but Python.

python run.py                 open the dashboard
python run.py test [ARGS]     run the tests; ARGS go to pytest
python run.py ARGS            the same as `asf ARGS`, for example `python run.py solve --help`
"""

# Even Python 2 must be able to parse this file, to be told that it is too old: hence the type comments.
import hashlib
import os
import signal
import subprocess
import sys

if sys.version_info < (3, 11):
    sys.exit(
        "ASF needs Python 3.11 or newer, and this is Python {}.{}. "
        "Install a newer one from https://www.python.org/downloads/ and run this again.".format(*sys.version_info)
    )

from pathlib import Path

ROOT = Path(__file__).resolve().parent
VENV = ROOT / ".venv"
PYTHON = VENV / ("Scripts/python.exe" if os.name == "nt" else "bin/python")


def succeeds(*command):  # type: (object) -> bool
    """Its output goes to standard error, since standard output may be wanted for a plan's JSON."""
    try:
        return subprocess.call([str(part) for part in command], stdout=sys.stderr) == 0
    except OSError:
        return False


def make_environment():  # type: () -> None
    marker = VENV / "asf-ready"
    if marker.exists() and succeeds(PYTHON, "-c", ""):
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
        if not succeeds(PYTHON, "-m", "pip", "install", "--disable-pip-version-check", "-r", ROOT / name):
            sys.exit("The installation failed: see above. Check the network connection, and run this again.")
        stamp.write_text(digest)


def hand_over(arguments):  # type: (list[str]) -> int
    command = [str(PYTHON), "-P"] + arguments
    os.environ["PYTHONPATH"] = os.pathsep.join(filter(None, [str(ROOT), os.environ.get("PYTHONPATH")]))
    if os.name != "nt":
        os.execv(PYTHON, command)
    # Windows cannot replace a process. Ctrl+C reaches the child too, so wait for it to finish.
    signal.signal(signal.SIGINT, lambda *_: None)
    return subprocess.call(command)


def main(arguments):  # type: (list[str]) -> int
    make_environment()
    if arguments[:1] == ["test"]:
        install(["requirements.txt", "requirements-dev.txt"])
        os.chdir(ROOT)
        return hand_over(["-m", "pytest"] + arguments[1:])
    install(["requirements.txt"])
    return hand_over(["-m", "asf_core"] + (arguments or ["serve"]))


if __name__ == "__main__":
    try:
        sys.exit(main(sys.argv[1:]))
    except KeyboardInterrupt:
        sys.exit(130)
