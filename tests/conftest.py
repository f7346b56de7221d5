import signal

import pytest
from hypothesis import settings

from bdp_sat.search.kernel.library import kernel_path

pytest.register_assert_rewrite("support")

settings.register_profile("seeded", derandomize=True, deadline=None, database=None, max_examples=50)
settings.load_profile("seeded")


def pytest_configure():
    if kernel_path() is None:
        raise pytest.UsageError("the C kernel is not built: install a C compiler, and remove .venv")
    # Commands inherit an ignored signal (nohup, a background job), but not a handled one.
    for number in (signal.SIGHUP, signal.SIGINT):
        if signal.getsignal(number) == signal.SIG_IGN:
            signal.signal(number, lambda *_: None)
