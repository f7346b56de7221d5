"""A real Dask scheduler and workers, on this machine only."""

import json
import subprocess
from contextlib import contextmanager

from support import BIN, eventually


class Cluster:
    def __init__(self, folder):
        self._folder, self.members = folder, []

    def start(self):
        self.scheduler = self._dask("scheduler", "--port", "0")
        self.address = eventually(self._address, "the scheduler")

    def add_worker(self, *options):
        return self._dask("worker", "--nthreads", "1", *options)

    def _dask(self, *arguments):
        local = ["--host", "127.0.0.1", "--scheduler-file", self._folder / "scheduler.json"]
        quiet = ["--no-dashboard", "--dashboard-address", "127.0.0.1:0"]
        command = [BIN / "dask", *arguments, *local, *quiet]
        self.members.append(subprocess.Popen(command, cwd=self._folder))
        return self.members[-1]

    def _address(self):
        try:
            return json.loads((self._folder / "scheduler.json").read_text())["address"]
        except (OSError, ValueError):
            return None


@contextmanager
def dask_cluster(folder):
    cluster = Cluster(folder)
    try:
        cluster.start()
        yield cluster
    finally:
        for member in reversed(cluster.members):
            member.terminate()
            try:
                member.wait(timeout=10)
            except subprocess.TimeoutExpired:  # a worker that still looks for its scheduler
                member.kill()
                member.wait()
