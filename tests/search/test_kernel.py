"""The bindings refuse what the C side would misread, and the schedule and the race are fair."""

import random
from array import array
from dataclasses import dataclass, fields, make_dataclass
from itertools import islice

import pytest

from bdp_sat.search.engines.race import Race, Racer
from bdp_sat.search.kernel.cooling import cooled, stages
from bdp_sat.search.kernel.library import KernelMismatchError, bind, call
from bdp_sat.search.kernel.structs import GroupSeating, Longs

FIELDS = [(field.name, field.type) for field in fields(GroupSeating)]


def declared(members, function="repair_groups"):
    return make_dataclass("Other", members, namespace={"function": function})


@pytest.mark.parametrize(
    ("members", "message"),
    [
        ([FIELDS[1], FIELDS[0], *FIELDS[2:]], "int groups at 0, where the kernel has int suppl"),
        ([("suppliers", float), *FIELDS[1:]], "double suppliers at 0"),
        ([*FIELDS[:-1], ("cell_of", Longs)], r"int64_t \* cell_of"),
        (FIELDS[:-1], "declares the end at"),
        ([*FIELDS, ("more", int)], "the kernel has the end at"),
    ],
)
def test_a_declaration_that_differs_from_the_c_side_is_refused(members, message):
    bind(declared(FIELDS))
    with pytest.raises(KernelMismatchError, match=message):
        bind(declared(members))


def test_a_function_that_the_kernel_lacks_is_named():
    with pytest.raises(KernelMismatchError, match="no function absent"):
        bind(declared(FIELDS, "absent"))


def test_an_array_of_another_type_is_refused():
    values = {name: 1 if kind is int else array("q", [0]) for name, kind in FIELDS}
    with pytest.raises(TypeError, match="pair needs an array of type 'i'"):
        call(GroupSeating(**values), 1, 1, random.Random(0))


@pytest.mark.parametrize("steps", [1, 7, 1_000, 123_457])
def test_the_stages_take_every_step_and_end_cold(steps):
    schedule = list(stages(steps, 6, 10, 5_000))
    assert sum(stage.steps for stage in schedule) == steps
    assert max(stage.steps for stage in schedule) <= 5_000
    assert cooled(8, 2, schedule[-1].share) == 2


def test_a_race_shares_the_work_by_the_turns_and_drops_the_retired():
    @dataclass
    class Steady(Racer):
        share: int
        limit: int = 1_000

        def turn(self):
            return self.work / self.share

        def attempt(self):
            self.retired = self.work + 1 == self.limit
            yield 1

    racers = [Steady(1), Steady(3), Steady(5, limit=2)]
    race = Race(racers)
    for _ in range(42):
        assert list(islice(race.advance(), 2)) == [1]
    assert [racer.work for racer in racers] == [10, 30, 2]
    assert len(race) == 2
