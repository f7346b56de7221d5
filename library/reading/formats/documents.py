"""JSON documents."""

import json
from pathlib import Path
from typing import Any

from bdp_sat.errors import InputError
from bdp_sat.reading.values import quoted
from bdp_sat.system.files.streams import input_name
from bdp_sat.system.files.text import MAX_SCHEDULE_BYTES, read_text


def load_json(path: str | Path) -> Any:
    return parse_json(read_text(path, MAX_SCHEDULE_BYTES), input_name(path))


def parse_json(text: str, source: str) -> Any:
    def unique(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
        mapping: dict[str, Any] = {}
        for key, value in pairs:
            if key in mapping:
                raise InputError(f"{source}: the key {quoted(key)} is given twice")
            mapping[key] = value
        return mapping

    try:
        return json.loads(text, object_pairs_hook=unique)
    except json.JSONDecodeError as error:
        place = f"{source}, line {error.lineno}" if "\n" in text else source
        raise InputError(f"{place}: not valid JSON: {error.msg} (column {error.colno})") from None
    except RecursionError:
        raise InputError(f"{source}: the JSON is nested too deeply") from None
    except InputError:
        raise
    except ValueError:
        raise InputError(f"{source}: a number has too many digits") from None
