"""The compiled inner loops: loaded on first use, and checked against `structs.py`."""

import ctypes
import random
from collections.abc import Callable
from dataclasses import fields
from functools import cache
from importlib.util import find_spec
from itertools import zip_longest
from typing import Any, NamedTuple, get_args

from .structs import Struct

_OUT_OF_MEMORY = -1


class KernelMismatchError(RuntimeError):
    """The compiled kernel was built from other sources than this package."""


class Outcome(NamedTuple):
    answer: int
    steps: int


def kernel_path() -> str | None:
    """The file `_compiled.so` (`.pyd` on Windows) beside this one; None if it was not built."""
    spec = find_spec(f"{__package__}._compiled")
    return None if spec is None else spec.origin


def call(struct: Struct, steps: int, temperature: float, rng: random.Random) -> Outcome:
    """Run the struct's function for at most so many steps."""
    binding, taken = load()[type(struct)], ctypes.c_int64(steps)
    packed = binding.layout(*(member.value(struct) for member in binding.members))
    seed = rng.getrandbits(64)
    answer = binding.function(ctypes.byref(packed), ctypes.byref(taken), temperature, seed)
    if answer == _OUT_OF_MEMORY:
        raise MemoryError
    return Outcome(answer, taken.value)


class _Member(NamedTuple):
    name: str
    c_name: str
    c_type: Any
    #: Only for an array.
    typecode: str = ""

    @classmethod
    def declared(cls, name: str, annotation: object) -> "_Member":
        if annotation is int:
            return cls(name, "int", ctypes.c_int)
        if annotation is float:
            return cls(name, "double", ctypes.c_double)
        _, typecode, c_name = get_args(annotation)
        return cls(name, c_name, ctypes.c_void_p, typecode)

    def value(self, struct: Struct) -> object:
        value = getattr(struct, self.name)
        if not self.typecode or value is None:
            return value
        if value.typecode != self.typecode:
            raise TypeError(f"{self.name} needs an array of type {self.typecode!r}")
        return value.buffer_info()[0]


class _Binding(NamedTuple):
    function: Callable[..., int]
    members: list[_Member]
    layout: Any


class _Field(ctypes.Structure):
    """`Field` of c/binding.h."""

    _fields_ = (("name", ctypes.c_char_p), ("type", ctypes.c_char_p), ("offset", ctypes.c_size_t))


@cache
def load() -> dict[type[Struct], _Binding]:
    return {struct: bind(struct) for struct in Struct.__subclasses__()}


def bind(struct: Any) -> _Binding:
    """The struct's function, if both sides agree on every name, type and offset."""
    members = [_Member.declared(field.name, field.type) for field in fields(struct)]
    c_fields = [(member.name, member.c_type) for member in members]
    layout: Any = type(struct.__name__, (ctypes.Structure,), {"_fields_": c_fields})
    declared = [f"{one.c_name} {one.name} at {getattr(layout, one.name).offset}" for one in members]
    declared.append(f"the end at {ctypes.sizeof(layout)}")
    for ours, theirs in zip_longest(declared, _compiled_layout(struct.function)):
        if ours != theirs:
            raise KernelMismatchError(
                f"{struct.__name__} declares {ours}, where the kernel has {theirs}: build it again"
            )
    function = _function(struct.function)
    function.argtypes = ctypes.c_void_p, ctypes.c_void_p, ctypes.c_double, ctypes.c_uint64
    return _Binding(function, members, layout)


def _compiled_layout(function: str) -> list[str]:
    describe = _function(f"{function}_fields")
    describe.argtypes, describe.restype = (), ctypes.POINTER(_Field)
    listed = describe()
    layout: list[str] = []
    while (field := listed[len(layout)]).name is not None:
        layout.append(f"{field.type.decode()} {field.name.decode()} at {field.offset}")
    return [*layout, f"the end at {field.offset}"]


def _function(name: str) -> Any:
    try:
        return _library()[name]
    except AttributeError:
        raise KernelMismatchError(f"the kernel has no function {name}: build it again") from None


@cache
def _library() -> ctypes.CDLL:
    return ctypes.CDLL(kernel_path())
