"""Every guest's page and calendar, in memory or in a folder."""

from pathlib import Path

from bdp_sat.errors import InputError
from bdp_sat.problem.result import Result
from bdp_sat.system.files.streams import check_folder, check_writable, make_folder, write_whole
from bdp_sat.views.content.handout import Handout
from bdp_sat.views.html.markup import Markup
from bdp_sat.views.html.plan import own_page

from .file_names import file_stems


def guest_files(result: Result, *, changed: bool = False) -> dict[str, bytes]:
    """By file name: each guest's page, and their calendar if the timetable has days.

    `changed` keeps to the guests whose slips a replan has made new or out of date.
    """
    if result.schedule is None:
        raise InputError("this result has no plan, so there is nothing for guests")
    handout = Handout(result)
    guests = handout.slips_to_replace() if changed else handout.guests
    stems, markup = file_stems(handout), Markup(handout)
    files = {f"{stems[g]}.html": own_page(handout, markup, g).encode() for g in guests}
    if handout.timetable and handout.timetable.has_days:
        from .calendars import Calendars

        calendars = Calendars(handout, handout.timetable)
        busy = filter(handout.has_entries, guests)
        files.update((f"{stems[guest]}.ics", calendars.of(guest)) for guest in busy)
    return files


def write_guest_files(result: Result, folder: str | Path, *, changed: bool = False) -> list[Path]:
    """Write `guest_files` into the folder, each whole. Other files there are left alone."""
    check_folder(folder)
    named = guest_files(result, changed=changed)
    files = {Path(folder, name): data for name, data in named.items()}
    make_folder(folder)
    for path in files:
        check_writable(path)
    for path, data in files.items():
        with write_whole(path) as stream:
            stream.write(data)
    return list(files)
