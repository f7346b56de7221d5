"""The markup of a plan's pieces. markup.py fills it in, or for a large plan the browser does."""

#: A name and its semicolon are one box, so that no line starts with the semicolon.
TEMPLATES = {
    "name": "<bdi>{name}</bdi>",
    "host": "{name} <small>(host)</small>",
    "listed": "<span>{name}{separator}</span>",
    "naming": "<p>{label}: {names}</p>",
    "dinner": '<section class="dinner{held}" data-dinner="{dinner}"><h2>{title}</h2>'
    "<div>{tables}{others}</div></section>",
    "nobody": "<p>Nobody meets.</p>",
    "table": '<div class="table" data-table="{table}"><h3>{title}</h3>'
    "<ul>{above}</ul><ul>{below}</ul></div>",
    "seat": '<li class="seat {role}" data-guest="{guest}">{name}</li>',
    "slip": '<article class="itinerary" data-guest="{guest}"><table><thead><tr><th colspan="3">'
    '<h3>{name} <small class="{role}">{standing}</small></h3>{event}{always}'
    "<tr><th>{when}<th>Table<th>Meets<tbody>{rows}</table></article>",
    "event": '<p class="event">{text}</p>',
    "day": '<tr class="day"><td colspan="3">{day}',
    "visit": "<tr><td><div>{when}</div><td><div>{table}</div>"
    '<td><div class="met">{met}</div>{beside}',
    "beside": '<div class="beside">with {names}</div>',
    "gap": '<tr class="off"><td><div>{when}</div><td colspan="2">{why}',
    "card": '<article class="card"><table><thead><tr><th colspan="3"><h3>{title}</h3>{hosts}'
    "<tr><th>{when}{headings}<tbody>{rows}</table></article>",
    "heading": "<th>{text}",
    "row": "<tr>{cells}",
    "cell": "<td>{text}",
}

#: No page for guests holds these.
ORGANISER_TEMPLATES = {
    "missing": '<tr><td colspan="3" class="missing">{text}',
    "grid": '<div class="block" tabindex="0" role="group" aria-label="Who meets when">'
    "<table><thead><tr><td>Who meets when{headings}<tbody>{rows}</table></div>",
    "guest": '<th scope="{scope}" data-guest="{guest}">{name}',
    "missed": '<td class="missed">{text}',
    "extra": '<td class="extra">{text}',
}
