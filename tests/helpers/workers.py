"""Make workers take part in work that would be over before they had started, and see what they did."""

import time

from byear.support import workers


def waiting_for_workers(patch=setattr):
    """From now on a worker is ready as soon as it is started. Gives a list of the calls that workers are handed."""
    start, take, calls = workers._Worker.start, workers._Worker.take, []

    def start_and_wait(worker, tool):
        start(worker, tool)
        while not worker.ready:
            assert worker._process.poll() is None
            time.sleep(0.01)

    def take_and_note(worker, call, request):
        calls.append(call)
        take(worker, call, request)

    patch(workers._Worker, "start", start_and_wait)
    patch(workers._Worker, "take", take_and_note)
    return calls
