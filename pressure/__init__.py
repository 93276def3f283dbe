"""Bottom pressure, lift, trim and resistance of planing hulls.

Start with `Craft` and `solve` for a boat, or with `lift` and `field` for a given attitude. Numbers
are in SI units and degrees. Every module with a leading underscore is private.
"""

import lazy_loader as _lazy_loader

# `__init__.pyi` lists the names. Each is loaded on first use,
# so that a command pays only for what it calls (SPEC 1).
__getattr__, __dir__, __all__ = _lazy_loader.attach_stub(__name__, __file__)
