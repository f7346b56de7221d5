"""Reading the proof that a solver inside python-sat has written to a temporary file."""

import ctypes
import os
from typing import Any

from .drat import NotDratError, lost_proof, pack_proof


def written_proof(solver: Any) -> bytes:
    """Gzipped text DRAT, or a `lost_proof`.

    `get_proof` would hold several copies in memory, and says nothing when a write has failed.
    """
    backend = solver.solver
    if _flushed_whole(backend.prfp):
        backend.prfile.seek(0)
        try:
            return pack_proof(backend.prfile)
        except NotDratError as error:
            return lost_proof(f"python-sat wrote no DRAT ({error})")
    return no_room()


def no_room() -> bytes:
    import tempfile

    folder = tempfile.tempdir or os.environ.get("TMPDIR") or "/tmp"
    return lost_proof(f"the temporary folder {folder} is full; make room, or set TMPDIR")


def _flushed_whole(capsule: object) -> bool:
    """The C stream remembers a failed write, even if the disk has had room again since."""
    unwrap = ctypes.PYFUNCTYPE(ctypes.c_void_p, ctypes.py_object, ctypes.c_char_p)
    stream = ctypes.c_void_p(unwrap(("PyCapsule_GetPointer", ctypes.pythonapi))(capsule, None))
    library = ctypes.CDLL(None)
    return not library.fflush(stream) and not library.ferror(stream)
