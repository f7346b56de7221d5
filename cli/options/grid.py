"""The flags that take ranges of values."""

from bdp_sat.problem.instance import PARAMETERS
from bdp_sat.sweeps.grid import parse_values

from .basics import once, stack
from .instance import PARAMETER_FLAGS

#: Passes each name of `PARAMETERS`, as a list of values or None.
range_options = stack(
    *(
        once(*flags, key, type=parse_values, metavar="VALUES", help=text)
        for key, (flags, text) in zip(PARAMETERS, PARAMETER_FLAGS, strict=True)
    )
)
