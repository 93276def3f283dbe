"""Numba's compiler, with a cache that cannot serve old or damaged code.

Numba itself looks only at the file in which a function stands, and not at what that file imports.
"""

import hashlib
import inspect
import pickle
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from types import ModuleType
from typing import Any

import numba
from numba.core import caching, serialize
from numba.extending import register_jitable


def _source_of_package() -> bytes:
    """A digest of all of it, so that there is no list of imports to keep up."""
    digest = hashlib.sha256()
    for path in sorted(Path(__file__).parent.parent.rglob("*.py")):
        with suppress(OSError):  # an editor's lock may be a link to nothing
            digest.update(path.read_bytes())
    return digest.digest()


_SOURCE = _source_of_package()


def _seal(code: bytes) -> bytes:
    return hashlib.sha256(_SOURCE + code).digest()


class _Sealed(caching.CompileResultCacheImpl):
    """Code is stored with a digest of itself and of the source from which it was compiled."""

    def reduce(self, result: Any) -> tuple[bytes, bytes]:
        code = serialize.dumps(super().reduce(result))
        return _seal(code), code

    def rebuild(self, context: Any, stored: tuple[bytes, bytes]) -> Any:
        seal, code = stored
        return super().rebuild(context, pickle.loads(code)) if seal == _seal(code) else None


class _Cache(caching.FunctionCache):
    """Whatever cannot be read or written is compiled again."""

    _impl_class = _Sealed

    def load_overload(self, signature: Any, context: Any) -> Any:
        try:
            return super().load_overload(signature, context)
        except Exception:  # a damaged pickle may raise anything
            with suppress(OSError):
                self.flush()
            return None

    def save_overload(self, signature: Any, result: Any) -> None:
        with suppress(Exception):
            super().save_overload(signature, result)


def compiled[Function: Callable[..., Any]](**options: Any) -> Callable[[Function], Function]:
    def compile_(function: Function) -> Function:
        dispatcher = numba.njit(error_model="numpy", nogil=True, **options)(function)
        with suppress(RuntimeError, OSError):  # there is no folder in which to keep it
            dispatcher._cache = _Cache(function)  # noqa: SLF001
        return dispatcher

    return compile_


def share_with_numba(module: ModuleType) -> None:
    """Let compiled code call a module's plain functions, which stay as they are for Python."""
    for _, function in inspect.getmembers(module, inspect.isfunction):
        if function.__module__ == module.__name__:
            register_jitable(inline="always")(function)
