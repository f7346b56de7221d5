"""A job object of Windows: processes that the system ends when our handle to them closes."""

import ctypes
import sys
import time
from ctypes import wintypes

assert sys.platform == "win32"

_ACCOUNTING_INFORMATION = 1
_EXTENDED_LIMIT_INFORMATION = 9
_KILL_ON_JOB_CLOSE = 0x2000
_SET_QUOTA_AND_TERMINATE = 0x0100 | 0x0001
_LONGEST_END = 2.0  # seconds

_kernel32 = ctypes.WinDLL("kernel32")
_kernel32.CreateJobObjectW.restype = _kernel32.OpenProcess.restype = wintypes.HANDLE


class _Limits(ctypes.Structure):
    """JOBOBJECT_EXTENDED_LIMIT_INFORMATION."""

    _fields_ = (
        ("time_limits", ctypes.c_int64 * 2),
        ("flags", wintypes.DWORD),
        ("working_set", ctypes.c_size_t * 2),
        ("most_processes", wintypes.DWORD),
        ("affinity", ctypes.c_size_t),
        ("classes", wintypes.DWORD * 2),
        ("io_counters", ctypes.c_uint64 * 6),
        ("memory", ctypes.c_size_t * 4),
    )


class _Accounts(ctypes.Structure):
    """JOBOBJECT_BASIC_ACCOUNTING_INFORMATION."""

    _fields_ = (
        ("times", ctypes.c_int64 * 4),
        ("page_faults", wintypes.DWORD),
        ("started", wintypes.DWORD),
        ("active", wintypes.DWORD),
        ("terminated", wintypes.DWORD),
    )


class Job:
    def __init__(self, pid: int) -> None:
        self._handle = wintypes.HANDLE(_kernel32.CreateJobObjectW(None, None))
        limits = _Limits(flags=_KILL_ON_JOB_CLOSE)
        _kernel32.SetInformationJobObject(
            self._handle, _EXTENDED_LIMIT_INFORMATION, ctypes.byref(limits), ctypes.sizeof(limits)
        )
        process = wintypes.HANDLE(_kernel32.OpenProcess(_SET_QUOTA_AND_TERMINATE, False, pid))
        _kernel32.AssignProcessToJobObject(self._handle, process)  # fails if it is over already
        _kernel32.CloseHandle(process)

    def end(self) -> None:
        """It waits, since a file cannot be removed while a dying process has it open."""
        _kernel32.TerminateJobObject(self._handle, 1)
        latest = time.monotonic() + _LONGEST_END
        while self._active() and time.monotonic() < latest:
            time.sleep(0.005)
        _kernel32.CloseHandle(self._handle)

    def _active(self) -> int:
        found = _Accounts()
        _kernel32.QueryInformationJobObject(
            self._handle, _ACCOUNTING_INFORMATION, ctypes.byref(found), ctypes.sizeof(found), None
        )
        return int(found.active)
