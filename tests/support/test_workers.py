import itertools
import operator
import os
import subprocess
import sys
import threading

import psutil
import pytest
from helpers.serving import eventually
from helpers.workers import waiting_for_workers

from byear.support.workers import Workers


@pytest.fixture
def handed(monkeypatch):
    return waiting_for_workers(monkeypatch.setattr)


def evaluate(*expressions):
    """Each expression's value, with a worker that has started and has nothing else to do."""
    with Workers(eval, 1) as pool:
        list(pool.map(operator.call, ["0"] * 100))
        yield from pool.map(operator.call, expressions)


def test_results_are_in_order_and_no_worker_is_left(handed):
    before = set(psutil.Process().children())
    with Workers(1000, 2) as pool:
        assert list(pool.map(operator.add, range(500))) == list(range(1000, 1500))
        assert len(set(psutil.Process().children()) - before) == 2
    assert handed and all(call.answer for call in handed)
    assert set(psutil.Process().children()) <= before


def test_few_items_start_no_worker(monkeypatch):
    monkeypatch.setattr(subprocess, "Popen", lambda *_, **__: pytest.fail("a worker was started"))
    with Workers(1, 4) as pool:
        assert list(pool.map(operator.add, range(10))) == list(range(1, 11))


def test_a_slow_worker_does_not_let_items_pile_up(handed):
    texts = itertools.chain(["0"] * 10, ["__import__('time').sleep(0.3)"], map(str, numbers := iter(range(10_000))))
    with Workers(eval, 1) as pool:
        assert list(itertools.islice(pool.map(operator.call, texts), 11))[-1] is None
    assert next(numbers) < 20


def test_what_a_worker_prints_is_not_taken_for_an_answer(handed):
    assert list(evaluate("print('noise', flush=True) or __import__('os').getppid()")) == [os.getpid()]


def test_the_first_error_is_raised_in_its_turn(handed):
    results = evaluate("1", "__import__('time').sleep(0.2) or {}['first']", *["1 / 0"] * 8)
    assert next(results) == 1
    with pytest.raises(KeyError, match="first"):
        next(results)


def test_an_error_in_reading_comes_after_the_results_before_it(handed):
    found = []
    with Workers(0, 1) as pool, pytest.raises(ZeroDivisionError):
        found.extend(pool.map(operator.add, (n + 0 // (30 - n) for n in range(40))))
    assert found == list(range(30))


def test_a_warning_reaches_the_caller(handed):
    with pytest.warns(UserWarning, match="careful"):
        assert list(evaluate("__import__('warnings').warn('careful') or 7")) == [7]
    assert "careful" in handed[-1].item


def test_what_cannot_be_sent_or_sent_back_is_done_here(handed):
    class Local(str):
        pass

    one, two = evaluate(Local("1"), "lambda: 2")
    assert (one, two()) == (1, 2)


@pytest.mark.parametrize("executable", ["/usr/sbin/uwsgi", None, "/absent/python"])
def test_where_no_worker_can_start_the_work_is_done_here(monkeypatch, executable):
    monkeypatch.setattr(sys, "executable", executable)
    with Workers(0, 1) as pool:
        assert list(pool.map(operator.add, range(40))) == list(range(40))


@pytest.mark.parametrize("ending", ["exit 1", "echo 'a banner from a site hook'; exec cat >/dev/null"])
def test_where_a_worker_never_gets_ready_the_work_is_done_here(monkeypatch, write, ending):
    def items():
        yield from range(20)
        # One thread sends to the worker and stays. The other listens, and ends when it has given the worker up.
        eventually(lambda: python.with_suffix(".ran").exists() and len(set(threading.enumerate()) - before) <= 1)
        yield from range(20, 40)

    (python := write(f'#!/bin/sh\n: >"$0.ran"; {ending}\n', "python")).chmod(0o755)
    monkeypatch.setattr(sys, "executable", str(python))
    before = set(threading.enumerate())
    with Workers(0, 1) as pool:
        assert list(pool.map(operator.add, items())) == list(range(40))
