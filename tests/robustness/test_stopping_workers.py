"""Cancel and Ctrl-C stop workers that still have tasks waiting."""

import subprocess
import sys

SCRIPT = """
import time
from sysmetab._solvers.parallel.executors import local_workers
with local_workers(1) as workers:
    futures = [workers.executor.submit(time.sleep, 60) for _ in range(20)]
    print(futures[-1].cancel())
"""


def test_cancelled_tasks_leave_no_traceback():
    done = subprocess.run([sys.executable, "-c", SCRIPT], capture_output=True, text=True)
    assert (done.stdout, done.stderr) == ("True\n", "")
