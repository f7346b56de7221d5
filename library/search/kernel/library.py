"""The compiled inner loops, loaded on first use.

A C function takes a pointer to one struct. Its caller lists the struct's fields in their order,
and each value gives the field its type: `int` for an int or a bool, `double` for a float, and a
pointer for an array or None. The function may write to the arrays.
"""

import ctypes
import random
from array import array
from collections.abc import Generator, Mapping
from functools import cache
from importlib.util import find_spec
from typing import Any, TypeAlias

Arguments: TypeAlias = "Mapping[str, int | float | array[Any] | None]"

_STEPS_A_CALL = 20_000
_STAGES = 6
_COOLING_SHARE = 0.7  # of the steps; the rest are taken at the last temperature
_OUT_OF_MEMORY = -1


def kernel_path() -> str | None:
    """None if the package was installed without a C compiler."""
    spec = find_spec(f"{__package__}._compiled")
    return None if spec is None else spec.origin


def call(function: str, arguments: Arguments, *more: object) -> int:
    """Run `int function(const Struct *, more...)`. The further arguments are ctypes values."""
    answer: int = _library()[function](ctypes.byref(_pack(arguments)), *more)
    if answer == _OUT_OF_MEMORY:
        raise MemoryError
    return answer


def repair(
    function: str,
    arguments: Arguments,
    steps: int,
    temperatures: tuple[float, float],
    rng: random.Random,
    step_work: float,
    setup_steps: int,
) -> Generator[float, None, int]:
    """Search in place for at most `steps` steps, and return the lowest cost seen: 0 is success.

    The function has the signature of `repair_groups`. It cools from the first temperature to the
    second, and pauses now and then to yield the work done. Each call into C first rebuilds its
    counts, which costs about `setup_steps`.
    """
    hot, cold = temperatures
    piece = max(min(steps // _STAGES, _STEPS_A_CALL), 10 * setup_steps, 1)
    lowest: int | None = None
    done = 0
    while lowest is None or (lowest and done < steps):
        taken = ctypes.c_int64(min(steps - done, piece))
        cooled = min((done + taken.value) / (_COOLING_SHARE * steps), 1)
        temperature = ctypes.c_double(hot * (cold / hot) ** cooled)
        seed = ctypes.c_uint64(rng.getrandbits(64))
        cost = call(function, arguments, ctypes.byref(taken), temperature, seed)
        lowest = cost if lowest is None else min(lowest, cost)
        done += taken.value
        yield (taken.value + setup_steps) * step_work
    return lowest


@cache
def _library() -> ctypes.CDLL:
    return ctypes.CDLL(kernel_path())


def _pack(arguments: Arguments) -> ctypes.Structure:
    fields = tuple((name, _c_type(value)) for name, value in arguments.items())
    values = (one.buffer_info()[0] if isinstance(one, array) else one for one in arguments.values())
    return _structure(fields)(*values)


def _c_type(value: object) -> type:
    if isinstance(value, int):
        return ctypes.c_int
    return ctypes.c_double if isinstance(value, float) else ctypes.c_void_p


@cache
def _structure(fields: tuple[tuple[str, type], ...]) -> type[ctypes.Structure]:
    return type("Arguments", (ctypes.Structure,), {"_fields_": fields})
