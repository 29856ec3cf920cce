import errno
import os
import sys

import pytest

from asf_core.cli.console import say


class Failing:
    def __init__(self, file, code):
        self.fileno, self.code = file.fileno, code

    def write(self, text):
        raise OSError(self.code, os.strerror(self.code))


@pytest.mark.parametrize("code", [errno.EPIPE, errno.EINVAL])
def test_a_reader_that_has_gone_is_no_error(monkeypatch, tmp_path, code):
    with (tmp_path / "out").open("w") as file:
        monkeypatch.setattr(sys, "stdout", Failing(file, code))
        say("a line")
        file.write("what is flushed at exit")
    assert (tmp_path / "out").read_text() == ""


def test_output_that_is_lost_for_another_reason_is_an_error(monkeypatch, tmp_path):
    with (tmp_path / "out").open("w") as file, pytest.raises(OSError, match="space"):
        monkeypatch.setattr(sys, "stdout", Failing(file, errno.ENOSPC))
        say("a line")
