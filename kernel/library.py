"""The compiled inner loops, loaded on first use."""

import ctypes
import random
from array import array
from collections.abc import Generator
from functools import cache
from importlib.util import find_spec
from typing import Any

_INTS = ctypes.POINTER(ctypes.c_int)
_STEPS_A_CALL = 20_000
_STAGES = 6
_COOLING_SHARE = 0.7  # of the steps; the rest are taken at the last temperature
_OUT_OF_MEMORY = -1


def _structure(numbers: str, arrays: str) -> type[ctypes.Structure]:
    fields: list[tuple[str, Any]] = [(name, ctypes.c_int) for name in numbers.split()]
    fields += [(name, _INTS) for name in arrays.split()]
    return type("Arguments", (ctypes.Structure,), {"_fields_": fields})


# Each mirrors the struct that its function takes.
_ARGUMENTS = {
    "repair_groups": _structure(
        "suppliers groups cells largest resources keep_tables", "pair evening dinner room cell_of"
    ),
    "repair_people": _structure("suppliers customers sigma gamma tables dinners", "seats"),
}


def kernel_path() -> str | None:
    """None if the package was installed without a C compiler."""
    spec = find_spec(f"{__package__}._compiled")
    return None if spec is None else spec.origin


@cache
def _library() -> ctypes.CDLL:
    return ctypes.CDLL(kernel_path())


def repair(
    function: str,
    arguments: "dict[str, int | array[int] | None]",
    steps: int,
    temperatures: tuple[float, float],
    rng: random.Random,
    step_work: float,
    setup_steps: int,
) -> Generator[float, None, int]:
    """Search in place for at most `steps` steps, and return the lowest cost seen: 0 is success.

    It cools from the first temperature to the second, and pauses now and then to yield the work
    done. Each call into C first rebuilds its counts, which costs about `setup_steps`.
    """
    fields = {
        name: ctypes.cast(value.buffer_info()[0], _INTS) if isinstance(value, array) else value
        for name, value in arguments.items()
    }
    packed = ctypes.byref(_ARGUMENTS[function](**fields))
    hot, cold = temperatures
    piece = max(min(steps // _STAGES, _STEPS_A_CALL), 10 * setup_steps, 1)
    lowest: int | None = None
    done = 0
    while lowest is None or (lowest and done < steps):
        taken = ctypes.c_int64(min(steps - done, piece))
        cooled = min((done + taken.value) / (_COOLING_SHARE * steps), 1)
        temperature = ctypes.c_double(hot * (cold / hot) ** cooled)
        seed = ctypes.c_uint64(rng.getrandbits(64))
        cost: int = _library()[function](packed, ctypes.byref(taken), temperature, seed)
        if cost == _OUT_OF_MEMORY:
            raise MemoryError
        lowest = cost if lowest is None else min(lowest, cost)
        done += taken.value
        yield (taken.value + setup_steps) * step_work
    return lowest
