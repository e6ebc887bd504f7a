"""numba's cache of machine code, mended where it would end a run or serve old code."""

import hashlib
import inspect
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import Any

from numba.core.caching import FunctionCache
from numba.core.extending import _Intrinsic, is_jitted
from numba.core.runtime.nrt import rtsys


class KernelCache(FunctionCache):
    def __init__(self, function: Callable[..., Any]) -> None:
        super().__init__(function)
        # numba looks only at a kernel's own file, though it compiles into it all that it calls.
        files = sorted(_files_called(function) - {inspect.getfile(function)})
        self._called = tuple(hashlib.sha256(Path(file).read_bytes()).digest() for file in files)

    def _index_key(self, sig: Any, codegen: Any) -> Any:
        return (*super()._index_key(sig, codegen), *self._called)

    def load_overload(self, sig: Any, target_context: Any) -> Any:
        try:
            # numba would first load all that it can compile, in longer than all kernels take.
            rtsys.initialize(target_context)
            return self._load_overload(sig, target_context)
        except Exception:  # noqa: BLE001 - damage takes any form, and the cure is to compile
            return self._forget()

    def save_overload(self, sig: Any, data: Any) -> None:
        try:
            super().save_overload(sig, data)
        except Exception:  # noqa: BLE001 - a full disk costs only the next run's time
            self._forget()  # the index is written first, and may now name the file of older code

    def _forget(self) -> None:
        with suppress(OSError):
            Path(self._cache_file._index_path).unlink()


def _files_called(function: Callable[..., Any]) -> set[str]:
    """Those of the kernels and intrinsics that its module imports, and of theirs."""
    own, names = inspect.getfile(function), function.__globals__.values()
    sources = [
        inspect.unwrap(name) for name in names if is_jitted(name) or isinstance(name, _Intrinsic)
    ]
    imported = {inspect.getfile(source): source for source in sources}
    return {own}.union(*(_files_called(one) for file, one in imported.items() if file != own))
