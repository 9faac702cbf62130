"""The worker's life. These tests look at processes as Linux shows them."""

import _thread
import contextlib
import multiprocessing
import os
import resource
import signal
import subprocess
import sys
import threading
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import numpy as np
import psutil
import pytest

import arborescence as arb
from arborescence import _worker


@pytest.fixture(autouse=True)
def no_workers():
    _worker._idle.clear()
    assert workers() == []


def workers(parent=None):
    found = []
    for child in psutil.Process(parent).children():
        with contextlib.suppress(psutil.NoSuchProcess):
            found += [child] * (child.name() == "arbor-worker")
    return found


def path(n):
    return np.arange(n - 1), np.arange(1, n), np.ones(n - 1, int)


def solves(n):
    """Check one answer, which for a large n goes through shared memory."""
    return arb.solve(path(n)).parents.tolist() == list(range(-1, n - 1))


def solve_for_hours():
    """Give Edmonds' algorithm a cycle in a cycle in a cycle, 400,000 deep."""
    up = np.arange(1, 400_000)
    arb.solve((np.r_[up - 1, up], np.r_[up, 0 * up], np.r_[0 * up, up]), algorithm="edmonds")


def wait_until(condition):
    while not (result := condition()):  # pytest-timeout ends a wait in vain
        time.sleep(0.01)
    return result


def busy_worker(parent=None):
    return wait_until(lambda: [worker for worker in workers(parent) if worker.cpu_times().user > 0.2])[0]


def has_ended(process):
    try:
        return process.status() == psutil.STATUS_ZOMBIE and process.num_threads() == 1
    except psutil.NoSuchProcess:
        return True


@contextlib.contextmanager
def python(script, **options):
    """Run a script that can use this module's functions."""
    command = [sys.executable, "-c", f"from test_worker import *\n{script}"]
    pipe = subprocess.PIPE
    with subprocess.Popen(command, cwd=Path(__file__).parent, stdin=pipe, stdout=pipe, stderr=pipe, text=True, **options) as process:
        try:
            yield process
        finally:
            process.kill()


def test_importing_starts_nothing_and_loads_no_optional_package():
    script = """
import sys, psutil, arborescence, arborescence.parsers
assert psutil.Process().children() == []
arborescence.solve([[0, 1], [2, 0]])
assert not {"networkx", "pandas", "scipy", "torch", "typing_extensions"} & sys.modules.keys()
"""
    done = subprocess.run([sys.executable, "-X", "dev", "-c", script], capture_output=True, text=True, check=False)
    assert (done.returncode, done.stdout, done.stderr) == (0, "", "")


def test_one_worker_serves_all_calls_with_no_socket_and_no_file():
    assert solves(10)
    assert solves(100_000)
    (worker,) = workers()
    held = [os.readlink(link) for link in Path(f"/proc/{worker.pid}/fd").iterdir()]
    assert "/memfd:arborescence (deleted)" in held
    assert all(name.startswith(("pipe:", "anon_inode:", "/memfd:", "/sys/fs/cgroup/")) for name in held), held
    assert worker.cwd() == "/"


def test_without_shared_memory_the_pipe_carries_everything(monkeypatch):
    monkeypatch.delattr(os, "memfd_create")
    assert all(map(solves, [10, 5_000, 300_000, 10]))


def test_when_shared_memory_is_full_the_pipe_takes_over():
    script = "resource.setrlimit(resource.RLIMIT_FSIZE, (1 << 20, 1 << 20)); print(all(map(solves, [10_000, 300_000, 10_000])))"
    with python(script) as process:
        assert process.communicate() == ("True\n", "")


def test_a_daemon_without_standard_streams():
    with python("os.closerange(0, 3); os._exit(7 * solves(100_000))") as process:
        assert process.wait() == 7


def test_what_a_daemon_opens_as_its_standard_streams_is_its_own(tmp_path):
    script = f"""
os.closerange(0, 3)
assert solves(100_000)
opened = [os.open({str(tmp_path / "log")!r}, os.O_RDWR | os.O_CREAT) for _ in range(3)]
os._exit(7 * (opened == [0, 1, 2] and solves(100_000)))
"""
    with python(script) as process:
        assert (process.wait(), (tmp_path / "log").read_bytes()) == (7, b"")


@pytest.mark.parametrize(
    ("closed", "then"),
    [
        *(("all", then) for then in ["solves(10)", "solves(100_000)", "_worker._idle.clear()", "os.fork() and os.wait()"]),
        *((closed, "solves(100_000)") for closed in ["_shared", "_requests", "_replies", "_complaints"]),
    ],
)
def test_descriptors_that_the_caller_has_closed_and_opened_again(tmp_path, closed, then):
    script = f"""
from arborescence import _worker
assert solves(100_000)
numbers = range(3, 30) if {closed == "all"} else [_worker._idle[0].{closed}.number]
os.closerange(numbers[0], numbers[-1] + 1)
files = [os.open({str(tmp_path / "file")!r}, os.O_RDWR | os.O_CREAT | os.O_APPEND) for _ in range(27)]
assert set(numbers) <= set(files)
assert ({then}) is not False
assert solves(100_000) and len(workers()) == 1
_worker._idle.clear()
assert all(os.path.samestat(os.fstat(file), os.stat({str(tmp_path / "file")!r})) for file in files)
"""
    with python(script) as process:
        assert (process.communicate(), process.returncode, (tmp_path / "file").read_bytes()) == (("", ""), 0, b"")


@pytest.mark.filterwarnings("ignore:.*multi-threaded.*fork")
@pytest.mark.parametrize("method", ["fork", "spawn"])
def test_a_pool_after_a_solve_in_the_parent(method):
    assert solves(20_000)
    before = workers()
    with multiprocessing.get_context(method).Pool(3) as pool:
        results = pool.map_async(solves, [10, 20_000] * 20, chunksize=1)
        assert all(map(solves, [30_000, 11] * 10))
        assert all(results.get())
        assert pool.apply(arb.solve, [path(3)]).weight == 2
        with pytest.raises(arb.InfeasibleError) as caught:
            pool.apply(arb.solve, [path(3)], {"root": 1})
        assert caught.value.unreached == [0]
    assert solves(10)
    assert workers() == before


def test_a_fork_that_exits_normally_leaves_the_worker_alone():
    script = """
trees = arb.rank(np.arange(16).reshape(4, 4))
next(trees)
before = workers()
if os.fork() == 0:
    sys.exit(len(list(trees)))
print(os.waitstatus_to_exitcode(os.wait()[1]), len(list(trees)), workers() == before)
"""
    with python(script) as process:
        assert process.communicate() == ("63 63 True\n", "")


def test_eight_threads_at_once():
    start = threading.Barrier(8)

    def work(thread):
        start.wait()
        return all(solves(size + thread) for size in [10, 100, 20_000] * 20)

    with ThreadPoolExecutor(8) as threads:
        assert all(threads.map(work, range(8)))
    assert 1 < len(workers()) <= 8
    assert solves(10)  # with a worker whose thread has ended


def test_ctrl_c_at_a_terminal():
    script = """
signal.signal(signal.SIGINT, signal.default_int_handler)
try:
    solve_for_hours()
except KeyboardInterrupt:
    print(workers(), solves(10))
before = workers()
try:
    os.killpg(0, signal.SIGINT)
    time.sleep(100)
except KeyboardInterrupt:
    print(solves(10), workers() == before)
"""
    with python(script, start_new_session=True) as process:
        busy_worker(process.pid)
        os.killpg(process.pid, signal.SIGINT)
        assert process.communicate() == ("[] True\nTrue True\n", "")


def test_an_interrupt_that_wakes_no_system_call():
    """So it is on Windows. The worker's beat lets Python notice."""
    before = signal.signal(signal.SIGINT, signal.default_int_handler)
    try:
        threading.Thread(target=lambda: busy_worker() and _thread.interrupt_main()).start()
        with pytest.raises(KeyboardInterrupt):
            solve_for_hours()
    finally:
        signal.signal(signal.SIGINT, before)
    assert solves(10)


def test_a_worker_killed_in_a_call():
    threading.Thread(target=lambda: busy_worker().kill()).start()
    with pytest.raises(arb.WorkerError, match="killed by signal 9"):
        solve_for_hours()
    assert solves(10)
    assert len(workers()) == 1


@pytest.mark.parametrize("n", [10, 100_000])
def test_a_worker_killed_while_idle_goes_unnoticed(n):
    assert solves(10)
    (worker,) = workers()
    worker.kill()
    wait_until(lambda: has_ended(worker))
    assert solves(n)


def test_a_dead_worker_with_sigpipe_at_its_default():
    script = """
signal.signal(signal.SIGPIPE, signal.SIG_DFL)
for n in 10, 100_000:
    assert solves(10)
    (worker,) = workers()
    worker.kill()
    wait_until(lambda: has_ended(worker))
    print(solves(n), signal.getsignal(signal.SIGPIPE) is signal.SIG_DFL, signal.pthread_sigmask(signal.SIG_BLOCK, ()))
"""
    with python(script) as process:
        assert process.communicate() == ("True True set()\n" * 2, "")


def test_an_interrupt_during_the_start_leaves_no_child(monkeypatch):
    def interrupted(*arguments, start=subprocess._fork_exec):
        child = start(*arguments)
        signal.pthread_kill(threading.main_thread().ident, signal.SIGINT)
        time.sleep(0.05)  # Popen does not know the child yet
        return child

    monkeypatch.setattr(subprocess, "_fork_exec", interrupted)
    descriptors = psutil.Process().num_fds()
    before = signal.signal(signal.SIGINT, signal.default_int_handler)
    try:
        with pytest.raises(KeyboardInterrupt):
            solves(10)
    finally:
        signal.signal(signal.SIGINT, before)
    assert (workers(), psutil.Process().num_fds()) == ([], descriptors)


@pytest.mark.parametrize("number", [signal.SIGQUIT, signal.SIGABRT, signal.SIGSEGV])
def test_no_message_shows_a_go_trace(number):
    threading.Thread(target=lambda: busy_worker().send_signal(number)).start()
    with pytest.raises(arb.WorkerError, match=rf"process ended with status 2: {number.name}: [a-z ]+\Z"):
        solve_for_hours()


@pytest.mark.parametrize("shared", [True, False])
@pytest.mark.parametrize("shape", [(3, 5, 5), (33, 41, 41), (2, 131, 131)])
def test_a_result_in_the_place_of_the_scores(monkeypatch, shared, shape):
    if not shared:
        monkeypatch.delattr(os, "memfd_create")
    scores = np.zeros(shape, np.float32)
    first = arb.decode_marginals(scores).probabilities
    arb.decode_marginals(scores + np.eye(shape[1], k=1, dtype=np.float32))
    np.testing.assert_allclose(first[:, 0, 1:], 2 / shape[1], rtol=1e-6)
    assert not scores.any()


@pytest.mark.parametrize(
    ("graph", "message"),
    [
        ({"graph": path(3_000_000)}, "ran out of memory"),
        ({"graph": path(2), "vertices": 3_000_000, "forest": True}, "3000000 vertices need more than"),
    ],
)
def test_a_worker_out_of_memory(graph, message):
    assert solves(10)
    (worker,) = workers()
    worker.rlimit(resource.RLIMIT_AS, (worker.memory_info().vms + (16 << 20),) * 2)
    with pytest.raises(MemoryError, match=message):
        arb.solve(**graph)
    assert solves(10)


def test_a_worker_that_cannot_start(monkeypatch):
    descriptors = psutil.Process().num_fds()
    monkeypatch.setattr(_worker, "_PROGRAM", "/no/such/program")
    with pytest.raises(arb.WorkerError, match="cannot start"):
        solves(10)
    assert psutil.Process().num_fds() == descriptors


@pytest.mark.parametrize("busy", [False, True])
def test_a_killed_parent(busy):
    with python(f"print(solves(10), flush=True); {'solve_for_hours' if busy else 'input'}()") as process:
        assert process.stdout.readline() == "True\n"
        worker = busy_worker(process.pid) if busy else workers(process.pid)[0]
        process.kill()
        wait_until(lambda: has_ended(worker))


def test_the_memory_of_a_large_solve_comes_back():
    def held():
        return psutil.Process().num_fds(), sum(worker.memory_info().rss for worker in workers()) < 32 << 20

    assert solves(10)
    before = held()
    for graph in path(3_000_000), np.broadcast_to(np.arange(1.0, 4001), (4000, 4000)):
        arb.solve(graph)
        assert solves(10)
        assert held() == before == (before[0], True)


def test_a_hundred_thousand_calls_take_no_more_memory_or_descriptors():
    scores = np.random.default_rng(1).random((8, 8))

    def held_after(calls):
        for _ in range(calls // 10):
            for _ in range(8):
                arb.decode(scores)
            arb.solve(scores)
            with pytest.raises(arb.InfeasibleError):
                arb.solve(([0], [1], [1]), root=1)
        processes = [psutil.Process(), *workers()]
        return [(p.pid, p.num_fds()) for p in processes], np.array([p.memory_info().rss for p in processes])

    descriptors, memory = held_after(10_000)
    later_descriptors, later_memory = held_after(100_000)
    assert later_descriptors == descriptors
    # Go's heap breathes by a few megabytes.
    assert (later_memory - memory < [1 << 20, 6 << 20]).all()
