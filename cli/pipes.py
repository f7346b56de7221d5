"""Moved."""

from bdp_sat.system.files.standard import standard_output as standard_output
