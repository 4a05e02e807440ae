"""The one JVM of this process. The class Server in Java describes what is said to it."""

from __future__ import annotations

import atexit
import contextlib
import io
import itertools
import os
import queue
import re
import struct
import subprocess
import tempfile
import threading
import time
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import cast

from ._errors import VolterraError
from ._launch import Launch
from ._progress import Progress

_REPLY = re.compile(rb"volterra (\d+) (\w+) (\d+)\n")
_TICK_SECONDS = 0.2

# Java gets so long to cancel a call, or to end, before it is killed.
_GRACE_SECONDS = 2


@dataclass
class Answer:
    """What a command wrote, and its exit code."""

    status: int = 1
    output: bytearray = field(default_factory=bytearray)
    error: bytearray = field(default_factory=bytearray)
    details: bytearray = field(default_factory=bytearray)


class _Unheard(VolterraError):
    """Java had ended before it took the call, so the call can be made again."""


class _Jvm:
    def __init__(self, launch: Launch) -> None:
        self.launch = launch
        self.retired = False
        self.calls: dict[int, queue.SimpleQueue[tuple[str, bytes]]] = {}
        self._writing = threading.Lock()
        self._log = tempfile.TemporaryFile()
        line = [*launch.line(), "--serve-python"]
        try:
            # Outside our process group, a Ctrl-C reaches Java only as the cancelling of a call.
            self._process = subprocess.Popen(
                line,
                bufsize=0,
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                stderr=self._log,
                env=launch.environment(),
                start_new_session=True,
                creationflags=getattr(subprocess, "CREATE_NEW_PROCESS_GROUP", 0),
            )
        except FileNotFoundError as missing:
            self._log.close()
            raise VolterraError(
                f"Java 17 or later is needed, but {line[0]} was not found"
            ) from missing
        self._requests = cast(io.RawIOBase, self._process.stdin)
        self._replies = cast(io.RawIOBase, self._process.stdout)
        threading.Thread(target=self._listen, name="volterra", daemon=True).start()

    def answer(self, number: int, texts: Sequence[str], progress: Progress) -> Answer:
        answer = Answer()
        failure: type[VolterraError] = _Unheard
        try:
            self._send(number, texts)
            while True:
                kind, content = self._next(number)
                if kind == "start":
                    failure = VolterraError
                elif kind == "exit":
                    answer.status = int(content)
                    return answer
                elif kind == "end":
                    break
                elif kind == "error" and progress.takes(content.decode("utf-8", "replace")):
                    pass
                elif kind != "tick":
                    getattr(answer, kind).extend(content)
                progress.show()
        except BaseException:
            self._cancel(number)
            raise
        raise failure(content.decode("utf-8", "replace"))

    def stop(self) -> None:
        """Java ends when its input does."""
        self.retired = True
        self._requests.close()
        with contextlib.suppress(subprocess.TimeoutExpired):
            self._process.wait(_GRACE_SECONDS)
        self._process.kill()

    def disown(self) -> None:
        """In a forked child, lets go of the pipes so that Java still ends with the parent."""
        self._requests.close()
        self._replies.close()
        self._process.returncode = 0

    def _next(self, number: int) -> tuple[str, bytes]:
        try:
            return self.calls[number].get(timeout=_TICK_SECONDS)
        except queue.Empty:
            return "tick", b""

    def _send(self, number: int, texts: Sequence[str]) -> None:
        encoded = [text.encode("utf-8", "surrogateescape") for text in texts]
        request = struct.pack(">ii", number, len(encoded))
        left = memoryview(request + b"".join(struct.pack(">i", len(e)) + e for e in encoded))
        with self._writing:
            try:
                while left:
                    written = self._requests.write(left)
                    left = left[written:]
            except (OSError, ValueError):
                pass  # Java has ended, and the listener says how.
            finally:
                if left:
                    # Nothing can follow half a request.
                    self.stop()

    def _cancel(self, number: int) -> None:
        """A JVM that does not give up the call takes no more, and is stopped once it is idle."""
        ended = False
        try:
            self._send(number, [])
            deadline = time.monotonic() + _GRACE_SECONDS
            while not ended and time.monotonic() < deadline:
                ended = self._next(number)[0] in ("exit", "end")
        finally:
            self.retired |= not ended

    def _listen(self) -> None:
        noise = b""
        with io.BufferedReader(self._replies) as replies, self._log:
            for line in replies:
                reply = _REPLY.fullmatch(line)
                if reply is None:
                    noise = (noise + line.lstrip())[-2000:]
                    continue
                content = replies.read(int(reply[3]))
                waiting = self.calls.get(int(reply[1]))
                if waiting is not None and len(content) == int(reply[3]):
                    waiting.put((reply[2].decode(), content))
            self.stop()
            ending = b"Java ended with code %d" % self._process.wait()
            self._log.seek(max(0, self._log.seek(0, os.SEEK_END) - 2000))
            said = (self._log.read() + noise).strip()
        with _lock:
            _jvms.remove(self)
            for waiting in self.calls.values():
                waiting.put(("end", ending + b": " + said if said else ending))


_lock = threading.RLock()
_jvms: list[_Jvm] = []
_inherited: list[_Jvm] = []
_numbers = itertools.count()


def call(command: str, words: Sequence[str], standard_input: str) -> Answer:
    """Runs a command line. The standard input is the name of a file, or empty."""
    try:
        folder = os.getcwd()
    except FileNotFoundError:
        folder = os.devnull  # No relative name leads anywhere.
    texts = [folder, standard_input, *words]
    progress = Progress(command)
    try:
        with contextlib.suppress(_Unheard):
            return _attempt(texts, progress)
        return _attempt(texts, progress)
    except _Unheard as failure:
        raise VolterraError(str(failure)) from None
    finally:
        progress.clear()


def _attempt(texts: Sequence[str], progress: Progress) -> Answer:
    launch = Launch.current()
    with _lock:
        if not _jvms or _jvms[-1].retired or _jvms[-1].launch != launch:
            for old in _jvms:
                old.retired = True
                _stop_if_done(old)
            _jvms.append(_Jvm(launch))
        jvm = _jvms[-1]
        number = next(_numbers) % 2**31
        jvm.calls[number] = queue.SimpleQueue()
    try:
        return jvm.answer(number, texts, progress)
    finally:
        with _lock:
            del jvm.calls[number]
            _stop_if_done(jvm)


def _stop_if_done(jvm: _Jvm) -> None:
    if jvm.retired and not jvm.calls:
        jvm.stop()


@atexit.register
def _stop_all() -> None:
    for jvm in list(_jvms):
        jvm.stop()


def _start_afresh() -> None:
    global _lock
    _lock = threading.RLock()
    for jvm in _jvms:
        jvm.disown()
    # Their buffers may be locked by threads that the child lacks, so they are never collected.
    _inherited.extend(_jvms)
    _jvms.clear()


if hasattr(os, "register_at_fork"):
    os.register_at_fork(
        before=lambda: _lock.acquire(),
        after_in_parent=lambda: _lock.release(),
        after_in_child=_start_afresh,
    )
