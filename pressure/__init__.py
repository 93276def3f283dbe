"""Bottom pressure, lift, trim and resistance of planing hulls.

`__init__.pyi` declares the public names. Every module with a leading underscore is private.
"""

import lazy_loader as _lazy_loader

# Each name is loaded on first use, so that a command pays only for what it calls (SPEC 1).
__getattr__, __dir__, __all__ = _lazy_loader.attach_stub(__name__, __file__)
