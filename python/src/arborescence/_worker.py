"""The worker processes: starting them, calling them and ending them.

A call takes an idle worker or starts one, so threads never wait for each other. A worker keeps
nothing between calls. Whatever goes wrong in a call, Ctrl-C included, its worker is killed.
"""

from __future__ import annotations

import atexit
import errno
import os
import select
import subprocess
import sys
import threading
import time
import weakref
from typing import Any

from ._descriptors import Descriptor, pipe, shared_memory
from ._errors import Error, TooLargeError, WorkerError
from ._wire import FailureError, Reply, Request

_PROGRAM = os.path.join(os.path.dirname(os.path.abspath(__file__)), "_bin", "arbor-worker")

# A body up to this size goes through the pipe, in one write with its header.
_SMALL = 48 << 10

# A larger reply gets a pipe of this size, which it takes fewer turns to pass through.
_WIDE_PIPE, _USUAL_PIPE = 1 << 20, 64 << 10

# For so many seconds a reply is awaited without sleeping.
_LINGER = 100e-6
_RETRY_EVERY = 32

_MOST_IDLE = max(8, os.cpu_count() or 1)

_idle: list[Worker] = []
_all: weakref.WeakSet[Worker] = weakref.WeakSet()
# Held while a worker starts, so that no fork inherits pipes that are not yet in _all.
_starting = threading.RLock()


def call(request: Request) -> Reply:
    """Have a worker answer a request, or raise FailureError."""
    reply = None
    while reply is None:
        try:
            worker = _idle.pop()
        except IndexError:
            worker = Worker()
        reply = worker.answer(request)
    if reply.spent or len(_idle) >= _MOST_IDLE:
        worker.stop()
    else:
        _idle.append(worker)
    if reply.failed:
        del worker  # or the traceback would keep it alive
        raise FailureError(**reply.result)
    return reply


class Worker:
    """A process, with its pipes and the memory that it shares."""

    _used = _stopped = False
    _misses = 0

    def __init__(self) -> None:
        self._process: subprocess.Popen[bytes] | None = None
        self._descriptors: list[Descriptor] = []
        self._changing = threading.RLock()  # held while the process starts or stops

    def answer(self, request: Request) -> Reply | None:
        """Return the reply, or None if the worker was lost while it was idle."""
        self._request: Request | None = request
        try:
            if not self._used:
                self._start()
            elif not (self._requests.is_ours() and self._replies.is_ours()):
                self.stop()
                return None
            self._send(request)
            self._linger()
            reply = Reply(self._replies.file.read, self._fill)
        except (BrokenPipeError, EOFError) as error:
            ending = self._explain_end()
            if self._used and isinstance(error, BrokenPipeError):
                return None
            raise ending from None
        except BaseException:
            self.stop()
            raise
        self._used, self._request = True, None
        return reply

    def _start(self) -> None:
        """Start the process on another thread, which no signal handler interrupts.

        On the main thread, Ctrl-C could strike after the fork and before anyone knows the child's id.
        """
        errors: list[Exception] = []

        def launch() -> None:
            try:
                with self._changing:
                    if not self._stopped:
                        self._launch()
            except Exception as error:
                errors.append(error)

        with _starting:
            _all.add(self)
            thread = threading.Thread(target=launch)
            try:
                thread.start()
            except RuntimeError:  # Python is ending, or has too many threads
                launch()
            else:
                thread.join()
        if errors:
            raise WorkerError(f"cannot start the solver's process: {errors[0]}") from errors[0]

    def _launch(self) -> None:
        self._shared = shared_memory()
        self._descriptors += [self._shared] if self._shared else []
        for _ in range(3):
            self._descriptors += pipe()
        stdin, self._requests, self._replies, stdout, self._complaints, stderr = self._descriptors[-6:]
        self._process = _popen(self._shared, stdin=stdin.number, stdout=stdout.number, stderr=stderr.number)
        for theirs in stdin, stdout, stderr:
            theirs.close()
        if sys.platform == "linux":
            self._ready = select.poll()
            self._ready.register(self._replies.number, select.POLLIN)

    def _send(self, request: Request) -> None:
        if request.size <= _SMALL and not request.streamed:
            self._requests.send(b"".join([request.head(False), *request.body]))
        elif self._share(request):
            self._requests.send(request.head(True))
        else:
            self._requests.send(request.head(False))
            for piece in request.pieces():
                self._requests.send(piece)

    def _linger(self) -> None:
        """Stay awake for a quick reply, as internal/worker/linger_linux.go does for a request."""
        misses, self._misses = self._misses, self._misses + 1
        if sys.platform == "linux" and (misses < 2 or misses % _RETRY_EVERY == 0):
            deadline = time.perf_counter() + _LINGER
            while time.perf_counter() < deadline:
                if self._ready.poll(0):
                    self._misses = 0
                    return
                os.sched_yield()

    def _fill(self, rest: memoryview, in_place: bool) -> None:
        """Read the rest of a reply, or raise EOFError."""
        if in_place:
            assert self._shared
            assert self._request
            piped = len(rest) - (self._request.size - self._request.last)
            self._shared.file.seek(self._request.last)
            self._shared.fill(rest[piped:])
            rest = rest[:piped]
        if wide := len(rest) > _WIDE_PIPE:
            self._replies.resize_pipe(_WIDE_PIPE)
        self._replies.fill(rest)
        if wide:  # all of a user's pipes share one quota
            self._replies.resize_pipe(_USUAL_PIPE)

    def _share(self, request: Request) -> bool:
        """Put the body in shared memory, if there is any and it has room.

        Writing to the file is faster than filling a mapping of it, where every page would fault.
        """
        if not self._shared or not self._shared.is_ours():
            return False
        self._shared.file.seek(0)
        try:
            for piece in request.pieces():
                self._shared.write(piece)
        except OSError as error:
            if error.errno not in (errno.EFBIG, errno.ENOSPC, errno.ENOMEM):  # such as under ulimit -f
                raise
            return False
        return True

    def _explain_end(self) -> Error:
        """Stop a worker that has hung up, and return the exception that says why it did."""
        assert self._process
        try:
            said = self._complaints.file.read().decode(errors="replace").strip() if self._complaints.is_ours() else ""
            status = self._process.wait()
        finally:
            self.stop()
        if "out of memory" in said or "cannot allocate memory" in said:
            return TooLargeError("the solver's process ran out of memory")
        if status < 0 and not said:
            return WorkerError(f"the solver's process was killed by signal {-status}, perhaps for lack of memory")
        cause = said.partition("\n")[0]  # what follows is Go's trace
        return WorkerError(f"the solver's process ended with status {status}" + (cause and f": {cause}"))

    def stop(self) -> None:
        """End the process and wait until its memory is free."""
        with self._changing:
            self._stopped = True
            if self._process:
                self._process.kill()
            for descriptor in self._descriptors:
                descriptor.close()
            if self._process:
                self._process.wait()
            self._process, self._descriptors = None, []

    __del__ = stop

    def disown(self) -> None:
        """Leave the process, in a fork, to the parent that started it."""
        self._changing = threading.RLock()  # a thread of the parent may have held it
        if self._process:
            self._process.returncode = 0  # so that nothing kills it or waits for it
        self.stop()


def _popen(shared: Descriptor | None, **streams: Any) -> subprocess.Popen[bytes]:
    # The worker gets a session or group of its own, since Ctrl-C at a terminal is for Python to
    # act on. It must not hold on to the current directory either, which may be about to go.
    arguments = [_PROGRAM, f"-parent={os.getpid()}"]
    options: dict[str, Any] = {"start_new_session": True}
    if sys.platform == "win32":
        arguments[0] += ".exe"
        options = {"creationflags": subprocess.CREATE_NEW_PROCESS_GROUP | subprocess.CREATE_NO_WINDOW}
    # Nobody reads standard error until the worker has ended, so it must say little.
    environment = {**os.environ, "GODEBUG": "", "GOTRACEBACK": "none"}
    if shared:
        arguments.append(f"-shared={shared.number}")
        options["pass_fds"] = [shared.number]
    return subprocess.Popen(arguments, cwd=os.path.abspath(os.sep), env=environment, **streams, **options)


def _after_fork_in_child() -> None:
    for worker in list(_all):
        worker.disown()
    _idle.clear()
    _starting.release()


atexit.register(_idle.clear)
if sys.platform != "win32":
    os.register_at_fork(before=_starting.acquire, after_in_parent=_starting.release, after_in_child=_after_fork_in_child)
