"""A file of requests, and which layout it has: rows of names, or a grid."""

import re
from collections import Counter
from collections.abc import Sequence
from itertools import groupby
from pathlib import Path

from bdp_sat.errors import InputError
from bdp_sat.problem.guests import BOTH_ROLES, Guest, Role
from bdp_sat.reading.formats.pages import Header, read_pages
from bdp_sat.reading.formats.rows import cell_at, several_lists
from bdp_sat.reading.formats.workbooks.sheets import Record
from bdp_sat.reading.guests.layout.headers import name_header
from bdp_sat.reading.inputs import Inputs
from bdp_sat.reading.labels.directory import Directory
from bdp_sat.reading.values import as_phrase, listing, quoted, trim
from bdp_sat.reading.vocabulary.answers import answer_of
from bdp_sat.reading.vocabulary.words import WANTED
from bdp_sat.system.files.text import MAX_TYPED_BYTES

from .cells import Preference, guests_in, heading_refusal, is_blank, named_in, question_and_name
from .grid import Grid, Heading
from .marks import mark_key
from .rows import Rows
from .source import Options, Source

_MORE = re.compile(r"\b(?:others?|also|else|more|further|additional|alternat\w+|backup|maybe|or)\b")
_ORDINAL = re.compile(r"\d+(?:st|nd|rd|th)?|\b(?:first|second|third|fourth|fifth|sixth)\b")


def read_request_file(
    path: Path, options: Options, directory: Directory, inputs: Inputs
) -> list[Preference]:
    pages = read_pages(inputs.read(path, MAX_TYPED_BYTES), str(path), inputs)
    # Only the sheet that is read has anything to say.
    sources = [Source(page, options, directory, Inputs()) for page in pages]
    found = [layout for source in sources if (layout := _layout(source))]
    if len(found) > 1:
        raise several_lists([layout.source.page for layout in found])
    if not found:
        one, other = map(directory.words.many, BOTH_ROLES)
        grid = f"headed {one!r} and {other!r}, or a grid with the {one} across and the {other} down"
        needs = "of names, or a grid with names across and down" if directory.has_one_role else grid
        raise InputError(
            f"{path} holds no requests between guests of this event; it needs two columns {needs}"
        )
    source = found[0].source
    source.page.note_hidden_columns(inputs)
    preferences = list(found[0].preferences())
    if guesses := directory.take_guesses():
        source.note(f"taken for the one guest that each fits: {listing(guesses, 30)}")
    inputs.notes += (note for note in source.inputs.notes if note not in inputs.notes)
    return preferences


def _layout(source: Source) -> Grid | Rows | None:
    """If the page looks as if it holds requests."""
    rows_split = source.page.rows_split()
    for _, ways in groupby(source.page.headers, key=lambda header: header.number):
        splits = [(split, _headings(split.cells, source)) for split in ways]
        first, named = max(
            splits, key=lambda one: (bool(one[1]), rows_split[one[0].delimiter], len(one[1]))
        )
        if named:
            if layout := _from_names(first, named, source):
                return layout
            if not any(heading.question for heading in named.values()):
                return None
        for header, _ in splits:
            if columns := _role_columns(header, source.directory):
                rows = source.shown(
                    row for row in header.below(source.page) if row[1] != header.cells
                )
                refused = _refusing(header.cells, rows, source)
                return Rows(source, header.cells, rows, dict.fromkeys(refused) | columns)
    return None


def _headings(cells: list[str], source: Source) -> dict[int, Heading]:
    """The cells that name guests. One surname alone may be a header's word by chance."""
    directory, found = source.directory, {}
    for at, cell in enumerate(cells):
        if not trim(cell) or source.ignores(at, cell):
            continue
        if guests_in(cell, directory, loosely=True):
            found[at] = Heading("", cell)
        elif asked := question_and_name(cell, directory):
            found[at] = Heading(*asked)
    is_sure = len(found) > 1 or any(guests_in(one.name, directory) for one in found.values())
    return found if is_sure else {}


def _role_columns(header: Header, directory: Directory) -> dict[int, Role]:
    titles = (re.sub(r"(?i)[ _]names?$", "", trim(cell)) for cell in header.cells)
    roles = enumerate(map(directory.roles.named, titles))
    found = {at: role for at, role in roles if role}
    return found if sorted(found.values()) == sorted(BOTH_ROLES) else {}


def _from_names(first: Header, across: dict[int, Heading], source: Source) -> Grid | Rows | None:
    """`first` is the first row that names a guest: a grid's header, or a request."""
    directory, records = source.directory, list(first.records())
    named = [named_in(cells, directory, loosely=True) for _, cells in records]
    if (down := _side_of_grid(across, records, named)) is not None:
        return Grid(source, first, across, down)
    if all(heading.question for heading in across.values()):  # a title that mentions a guest
        return None
    above = [one for one in source.page.headers if one.number < first.number]
    above = [one for one in above if one.delimiter == first.delimiter]
    titles = above[-1].cells if above else []
    columns = _name_columns(records, named, titles, source)
    roles = {guest.role for row in named for guest in row.values()}
    if len(columns) < 2 or (len(roles) < 2 and not directory.has_one_role):
        return None
    skipped: list[str] = []
    for header in above:
        cells = [cell_at(header.cells, at) for at in columns]
        if all(directory.is_slip(cell) for cell in cells):
            directory.require(cells[0], source.page.place(header.number))
        skipped += map(quoted, filter(None, cells))
    if len(columns) > 2 or len(skipped) > 1:
        heading = f", below {listing(skipped)}" if skipped else ""
        used = listing(str(at + 1) for at in columns)
        source.note(f"the requests were read from the columns {used}{heading}")
    titles = titles if sum(map(bool, map(trim, titles))) > 1 else []  # and not a title
    rows = source.shown(row for row in records if row[1] != titles)
    return Rows(source, titles, rows, dict.fromkeys(columns), is_a_form=bool(skipped))


def _side_of_grid(
    across: dict[int, Heading], records: list[Record], named: list[dict[int, Guest]]
) -> int | None:
    """The column of names down the side, if the cells under the top row hold marks, not names."""
    hits = Counter(
        at
        for (_, cells), row in zip(records[1:], named[1:], strict=True)
        for at in row
        if not (at in across and answer_of(cells[at]))  # a guest may be called `X` or `1`
    )
    return hits.most_common(1)[0][0] if hits and hits.keys().isdisjoint(across) else None


def _name_columns(
    records: Sequence[Record], named: list[dict[int, Guest]], titles: list[str], source: Source
) -> list[int]:
    directory = source.directory
    hits = Counter(at for row in named for at in row if not source.ignores(at, cell_at(titles, at)))
    cells = ((at, trim(cell)) for _, row in records for at, cell in enumerate(row) if at in hits)
    filled = Counter(at for at, cell in cells if not is_blank(cell, directory))
    columns = {at for at in hits if 2 * hits[at] >= filled[at]}
    if len(columns) < 2:  # many names are wrong, and the first of them will be the error
        columns = {at for at, _ in hits.most_common(2)}
    columns -= _of_other_matters(sorted(columns), titles, source)
    # `2nd choice` is read like `1st choice`, so that a slip in it is an error.
    stems = [_ORDINAL.sub("#", as_phrase(title)).split() for title in titles]
    stems = [[word for word in stem if word != "#"] or stem for stem in stems]
    read = [stem for at, stem in enumerate(stems) if at in columns and stem]
    further = (at for at, stem in enumerate(stems) if stem in read)
    chosen = {*columns, *further, *_refusing(titles, records, source)}
    return sorted(at for at in chosen if not source.ignores(at, cell_at(titles, at)))


def _of_other_matters(columns: list[int], titles: list[str], source: Source) -> set[int]:
    """Beside a column that says it holds wishes, one such as `Met last year` holds none."""
    phrases = {at: as_phrase(cell_at(titles, at)) for at in columns}
    wishes = [at for at in columns if WANTED.search(phrases[at])]
    if not any(at != columns[0] and not heading_refusal(titles[at]) for at in wishes):
        return set()
    rest = [at for at in columns if at not in wishes and not heading_refusal(cell_at(titles, at))]
    return {
        at
        for at in rest[1:]  # the first says whose row it is
        if phrases[at]
        and not (_MORE.search(phrases[at]) or _ORDINAL.search(phrases[at]))
        and not (name_header(titles[at]) or source.directory.roles.mentioned(titles[at]))
        and mark_key(titles[at]) not in source.options.marks.stated
    }


def _refusing(titles: list[str], records: Sequence[Record], source: Source) -> list[int]:
    """The columns that name whom not to meet, however badly. Others hold a yes or no."""
    found, directory = [], source.directory
    for at, title in enumerate(titles):
        if (refusal := heading_refusal(title)) and not source.ignores(at, title):
            cells = {
                cell for _, row in records if not is_blank(cell := cell_at(row, at), directory)
            }
            is_named = any(directory.split(cell, loosely=True)[0] for cell in cells)
            is_text = refusal == "never" and cells and not any(map(answer_of, cells))
            if is_named or is_text:
                found.append(at)
    return found
