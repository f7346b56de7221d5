"""Schedules for the Business Dinner Problem. docs/reference/api.md shows the public names in use.

`__init__.pyi` lists them. Each is imported when it is first used, so that a command loads only
what it needs.
"""

import lazy_loader

__version__ = "0.1.0"

__getattr__, __dir__, __all__ = lazy_loader.attach_stub(__name__, __file__)
