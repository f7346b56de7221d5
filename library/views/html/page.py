"""The frame of a self-contained HTML page."""

import html
from collections.abc import Iterable
from pathlib import Path

from bdp_sat.views.text.escapes import printable

# The page may load nothing, whatever a name in it holds.
_POLICY = "default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'; img-src data:"


def escape(text: str) -> str:
    return html.escape(printable(text))


def page(title: str, body: Iterable[str], *assets: str) -> str:
    """`assets` name the stylesheets and scripts in `assets/` that the page holds."""

    def joined(suffix: str) -> str:
        names = (name for name in ("page.css", *assets) if name.endswith(suffix))
        folder = Path(__file__).with_name("assets")
        return "".join((folder / name).read_text("utf-8") for name in names)

    script = joined(".js")
    return "\n".join(
        [
            '<!DOCTYPE html>\n<html lang="en">\n<head>\n<meta charset="utf-8">',
            '<meta name="viewport" content="width=device-width, initial-scale=1">',
            f'<meta http-equiv="Content-Security-Policy" content="{_POLICY}">',
            f"<title>{escape(title)}</title>",
            f"<style>\n{joined('.css')}</style>\n</head>\n<body>",
            *body,
            *([f"<script>\n{script}</script>"] if script else []),
            "</body>\n</html>\n",
        ]
    )
