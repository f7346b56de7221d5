"""The ways in which people save a table, and a quick way to read one back."""

import csv
import io
import zipfile
from xml.sax.saxutils import escape

from openpyxl import Workbook

from bdp_sat.reading.instance.choices import Flags
from bdp_sat.reading.instance.load import read_instance

LIMITS = {"tables": 2, "max_suppliers_per_table": 2, "max_customers_per_table": 3}
SAVINGS = {
    "plain": lambda text: text.encode(),
    "bom": lambda text: text.encode("utf-8-sig"),
    "utf-16": lambda text: text.encode("utf-16"),
    "utf-16 unmarked": lambda text: text.encode("utf-16-be"),
    "windows-1252": lambda text: text.encode("cp1252"),
    "crlf": lambda text: text.replace("\n", "\r\n").encode(),
    "cr": lambda text: text.replace("\n", "\r").encode(),
    "empty lines": lambda text: text.replace("\n", "  \n\n").encode(),
    "no last newline": lambda text: text.rstrip().encode(),
}


def shout(rows):
    fixed = {"name", "role", "dinner", "table", "supplier", "customer"}
    return [[f"{cell.upper()}S" if cell in fixed else cell for cell in row] for row in rows]


LAYOUTS = {
    "plain": lambda rows: rows,
    "title": lambda rows: [["Spring dinners, final"], [], *rows],
    "empty rows": lambda rows: [line for row in rows for line in (row, [""] * len(row))],
    "spaces": lambda rows: [[f" {cell}\xa0" for cell in row] for row in rows],
    "capitals and plurals": shout,
    "other columns": lambda rows: [["", "note; or two", *row[::-1]] for row in rows],
}


def delimited(rows, delimiter=","):
    stream = io.StringIO()
    csv.writer(stream, delimiter=delimiter, lineterminator="\n").writerows(rows)
    return stream.getvalue()


def workbook(rows=None, **sheets):
    book, stream = Workbook(), io.BytesIO()
    book.remove(book.active)
    for title, records in (sheets or {"Sheet": rows}).items():
        sheet = book.create_sheet(title)
        for row in records:
            sheet.append(row)
    book.save(stream)
    return stream.getvalue()


def open_document(rows):
    """An ODS file. A cell is text, or its XML as bytes."""

    def cell(one):
        text = '<t:table-cell o:value-type="string"><x:p>{}</x:p></t:table-cell>'
        return one.decode() if isinstance(one, bytes) else text.format(escape(one))

    spaces = " ".join(
        f'xmlns:{short}="urn:oasis:names:tc:opendocument:xmlns:{name}:1.0"'
        for short, name in (("o", "office"), ("t", "table"), ("x", "text"))
    )
    body = "".join(f"<t:table-row>{''.join(map(cell, row))}</t:table-row>" for row in rows)
    sheet = f'<o:body><o:spreadsheet><t:table t:name="S">{body}</t:table></o:spreadsheet></o:body>'
    stream = io.BytesIO()
    with zipfile.ZipFile(stream, "w") as archive:
        archive.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        archive.writestr(
            "content.xml", f"<o:document-content {spaces}>{sheet}</o:document-content>"
        )
    return stream.getvalue()


def every_saving(rows):
    yield workbook(rows)
    yield open_document(rows)
    for delimiter in ",;\t":
        yield from (save(delimited(rows, delimiter)) for save in SAVINGS.values())


def saved(folder, content, name="file"):
    (folder / name).write_bytes(content.encode() if isinstance(content, str) else content)
    return folder / name


def with_guests(path, **flags):
    return read_instance(None, path, LIMITS, Flags(**flags))[0]
