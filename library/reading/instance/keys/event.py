"""An event while its conditions are read."""

from dataclasses import dataclass, field

from bdp_sat.problem.guests import Guest
from bdp_sat.problem.instance import Instance
from bdp_sat.reading.inputs import Inputs
from bdp_sat.reading.instance.file import Entry
from bdp_sat.reading.instance.roster import Roster
from bdp_sat.reading.labels.dinners import DinnerLabels
from bdp_sat.reading.labels.directory import Directory

#: Values for the fields of `Conditions`. Lists from several keys are joined.
Fields = dict[str, object]


@dataclass
class Event:
    #: With its guests, its room and its timetable, and no other conditions.
    instance: Instance
    roster: Roster
    directory: Directory
    dinners: DinnerLabels
    inputs: Inputs
    #: The pairs of whom one has said a plain no.
    declined: list[tuple[Guest, Guest]] = field(default_factory=list)
    emails: dict[Guest, str] = field(default_factory=dict)

    def guests(self, names: list[Entry], key: str) -> list[Guest]:
        """Those who have left are among them, until `Directory.staying` drops them."""
        found = (self.directory.require(one.name(), f"{one.place}: {key}") for one in names)
        return list(dict.fromkeys(found))
