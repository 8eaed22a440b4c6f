"""The installed program in a real pseudo-terminal, read through a terminal emulator."""

import os
import sys
import time
from contextlib import suppress
from pathlib import Path

import pexpect
import pyte

PROGRAM = str(Path(sys.executable).with_name("anyangle"))


class Terminal:
    def __init__(self, *arguments, size=(80, 24), program=PROGRAM, **environment):
        self.emulator = pyte.Screen(*size)
        self.stream = pyte.ByteStream(self.emulator)
        self.received = b""
        self.child = pexpect.spawn(
            program,
            [str(argument) for argument in arguments],
            env={**os.environ, "TERM": "xterm-256color", **environment},
            dimensions=size[::-1],
        )
        self.child.delaybeforesend = None

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self.child.close(force=True)

    @property
    def text(self):
        return "\n".join(self.emulator.display)

    def read(self, seconds):
        data = b""
        with suppress(pexpect.TIMEOUT):
            data = self.child.read_nonblocking(1 << 16, seconds)
            # A frame is not sent from top to bottom, so read all the chunks that it may span.
            with suppress(pexpect.EOF):
                for _ in range(15):
                    data += self.child.read_nonblocking(1 << 16, 0.005)
        self.received += data
        self.stream.feed(data)

    def pause(self, seconds):
        deadline = time.monotonic() + seconds
        while time.monotonic() < deadline:
            self.read(0.05)

    def send(self, keys):
        self.child.send(keys)

    def wait_for(self, text, seconds=30, to_go=False):
        deadline = time.monotonic() + seconds
        while (text in self.text) == to_go:
            assert time.monotonic() < deadline, f"no {text!r} in\n{self.text}"
            self.read(0.1)

    def wait_for_exit(self):
        self.child.expect(pexpect.EOF, timeout=30)
        self.received += self.child.before
        self.child.close()
        return self.child.exitstatus

    @property
    def restored(self):
        """The alternate screen was left, and the cursor shows."""
        last = self.received.rfind
        return last(b"\x1b[?1049l") > last(b"\x1b[?1049h") and last(b"\x1b[?25h") > last(
            b"\x1b[?25l"
        )
