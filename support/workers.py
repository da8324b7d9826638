"""Share out calls of pure functions between this process and others, with the results in order.

A worker is a new Python on a pair of pipes. `multiprocessing` would either fork, which is unsafe beside threads, or
import the caller's main script again, and it lets no daemonic process have children.

This process never waits for a worker to start, and makes a call itself whenever all of them are busy. If a call raises
or warns in a worker, this process repeats it, so errors and warnings come just as they would without workers.
"""

import contextlib
import os
import pickle
import signal
import struct
import subprocess
import sys
import threading
import warnings
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from queue import SimpleQueue
from typing import IO, Any, Generic, Self, TypeVar

from byear.support.collecting import seldom_collecting
from byear.support.errors import StoreError
from byear.support.pythons import can_start_python, start_python

Tool = TypeVar("Tool")
Item = TypeVar("Item")
Result = TypeVar("Result")

_ARGUMENTS = ("-P", "-c", "from byear.support.workers import serve; serve()")
_READY, _SIZE = b"byear is ready", struct.Struct("<Q")
#: Workers are started only once there are more items than this.
_FEW = 10
#: How many calls are queued for one worker: enough to keep it busy while this process makes a call itself.
_QUEUED = 3


class _Call:
    def __init__(self, function: Callable[[Any, Any], Any], item: Any) -> None:
        self.function, self.item = function, item
        self.over = threading.Event()
        #: A worker's pickled result, or this process's own in a list. With neither, the call has to be made again.
        self.answer, self.results = b"", list[Any]()


class Workers(Generic[Tool]):
    """Up to `count` other processes, each with a copy of `tool`. None outlives the `with` block, or this process."""

    def __init__(self, tool: Tool, count: int) -> None:
        self._tool = tool
        self._to_start = count if can_start_python() else 0
        self._workers: list[_Worker] = []

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def close(self) -> None:
        """Stop the workers."""
        self._to_start = 0
        with contextlib.ExitStack() as stack:
            while self._workers:
                stack.callback(self._workers.pop().stop)

    def map(self, function: Callable[[Tool, Item], Result], items: Iterable[Item]) -> Iterator[Result]:
        """`function(tool, item)` for each item, reading only a few items ahead."""
        calls: deque[_Call] = deque()
        failure: list[Exception] = []
        for number, item in enumerate(_until_failure(items, failure)):
            if number == _FEW:
                self._start()
            if not self._workers:
                yield function(self._tool, item)
                continue
            calls.append(call := _Call(function, item))
            if not self._hand_out(call):
                with contextlib.suppress(Exception):  # `_result` repeats the call, and raises in order
                    call.results.append(function(self._tool, item))
                call.over.set()
            while calls and (calls[0].over.is_set() or len(calls) > 2 * _QUEUED * (len(self._workers) + 1)):
                yield self._result(calls.popleft())
        while calls:
            yield self._result(calls.popleft())
        if failure:
            raise failure.pop()

    def _start(self) -> None:
        count, self._to_start = self._to_start, 0
        with contextlib.suppress(OSError, RuntimeError):  # the system allows no more processes, or threads
            for _ in range(count):
                self._workers.append(worker := _Worker())
                worker.start(pickle.dumps(self._tool))

    def _hand_out(self, call: _Call) -> bool:
        free = [worker for worker in self._workers if worker.ready and len(worker.calls) < _QUEUED]
        if not free:
            return False
        try:
            request = pickle.dumps((call.function, call.item))
        except Exception:
            return False
        min(free, key=lambda worker: len(worker.calls)).take(call, request)
        return True

    def _result(self, call: _Call) -> Any:
        while True:
            over = call.over.wait(0.1)
            for worker in self._workers:
                worker.check()
            if over:
                break
        if call.answer:
            return pickle.loads(call.answer)
        return call.results[0] if call.results else call.function(self._tool, call.item)


def _until_failure(items: Iterable[Item], failure: list[Exception]) -> Iterator[Item]:
    try:
        yield from items
    except Exception as error:
        failure.append(error)


class _Worker:
    """A process, with a thread on each of its pipes. One that fails to start gets no calls and causes no error."""

    def __init__(self) -> None:
        self.ready = False
        self.calls: deque[_Call] = deque()
        self._requests: SimpleQueue[bytes | None] = SimpleQueue()
        self._threads: list[threading.Thread] = []
        self._lost = False
        self._process = start_python(_ARGUMENTS, subprocess.PIPE)

    def start(self, tool: bytes) -> None:
        self._requests.put(tool)
        self._threads.append(_in_a_thread(_send, self._requests, self._process.stdin))
        self._threads.append(_in_a_thread(self._listen, self._process.stdout))

    def take(self, call: _Call, request: bytes) -> None:
        self.calls.append(call)
        self._requests.put(request)

    def check(self) -> None:
        if self._lost:
            self._process.kill()
            status = self._process.wait()
            how = f"was killed by signal {-status}" if status < 0 else f"ended with status {status}"
            raise StoreError(
                f"a worker process {how}, perhaps for lack of memory, and nothing stored has changed; "
                "try again, or with --jobs 1"
            )

    def stop(self) -> None:
        self._process.kill()
        self._requests.put(None)
        for thread in self._threads:
            thread.join()
        self._process.__exit__(None, None, None)

    def _listen(self, pipe: IO[bytes]) -> None:
        self.ready = pipe.read(len(_READY)) == _READY
        if not self.ready:
            return
        try:
            for answer in _messages(pipe):
                call = self.calls.popleft()
                call.answer = answer
                call.over.set()
        finally:
            self._lost = True


def _in_a_thread(function: Callable[..., None], *arguments: Any) -> threading.Thread:
    thread = threading.Thread(target=function, args=arguments, daemon=True)
    thread.start()
    return thread


def _send(messages: SimpleQueue[bytes | None], pipe: IO[bytes]) -> None:
    if hasattr(signal, "SIGPIPE"):  # the host program may have made this signal fatal
        signal.pthread_sigmask(signal.SIG_BLOCK, [signal.SIGPIPE])
    with contextlib.suppress(OSError), pipe:  # the thread that reads notices a process that has ended
        while (message := messages.get()) is not None:
            pipe.write(_SIZE.pack(len(message)) + message)
            pipe.flush()


def _messages(pipe: IO[bytes]) -> Iterator[bytes]:
    while len(head := pipe.read(_SIZE.size)) == _SIZE.size:
        (size,) = _SIZE.unpack(head)
        if len(message := pipe.read(size)) < size:
            return
        yield message


def serve() -> None:
    """The main loop of a worker process. It ends when its input does."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C reaches the parent too, and is for it to act on
    pipe = os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)  # so that nothing printed gets among the answers
    requests, answers = _messages(sys.stdin.buffer), SimpleQueue[bytes | None]()
    with seldom_collecting():
        tool = pickle.loads(next(requests))
        _in_a_thread(_send, answers, pipe)
        pipe.write(_READY)
        pipe.flush()
        for request in requests:
            answers.put(_answer(tool, request))
    os._exit(0)


def _answer(tool: object, request: bytes) -> bytes:
    with contextlib.suppress(Exception), warnings.catch_warnings(record=True) as warned:
        function, item = pickle.loads(request)
        result = function(tool, item)
        if not warned:
            return pickle.dumps(result)
    return b""
