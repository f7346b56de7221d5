"""The short cut for flat files reads exactly what PyYAML does."""

from hypothesis import given
from hypothesis import strategies as st

from bdp_sat.reading.formats.flat_yaml import parse_flat
from bdp_sat.reading.formats.yaml_tree import parse_tree
from bdp_sat.reading.inputs import Inputs
from support import ROOT

KEYS = st.sampled_from(["tables", "name", "null", "_", "no"])
VALUES = st.sampled_from(
    ["2", "007", "Table 1", "NULL", "No", "a #1", "a ", "1_0", "~", "a: b", ""]
)
LINES = st.builds("{}: {}".format, KEYS, VALUES) | st.sampled_from(["", "# a: [", "#", " b", "---"])


@given(st.lists(st.lists(LINES, max_size=4).map("\n".join), min_size=10, max_size=10))
def test_a_flat_file_is_read_alike(texts):
    for text in texts:
        if (flat := parse_flat(text)) is not None:
            assert flat == parse_tree(text, "file", Inputs())


def test_a_plain_instance_takes_the_short_cut():
    text = (ROOT / "instances" / "table1.yaml").read_text()
    assert parse_flat(text) == parse_tree(text, "file", Inputs())
