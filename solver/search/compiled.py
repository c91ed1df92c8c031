"""Compiling inner loops with numba, once for each version of their source."""

import hashlib
import inspect
import os
from collections.abc import Callable
from functools import cache
from pathlib import Path
from typing import ParamSpec, TypeVar, cast

import numba

_P = ParamSpec("_P")
_R = TypeVar("_R")


@cache
def _cache_for(folder: Path) -> Path:
    # Numba notices a change in a function's own file only, not in the files of those it calls.
    sources = (path.read_bytes() for path in sorted(folder.glob("*.py")))
    digest = hashlib.sha256(b"".join(s for s in sources if b"@kernel" in s)).hexdigest()[:16]
    root = (
        folder / "__pycache__"
        if os.access(folder, os.W_OK)
        else Path.home() / ".cache" / "wardroster"
    )
    return Path(os.environ.get("NUMBA_CACHE_DIR") or root) / f"kernels-{digest}"


def kernel(function: Callable[_P, _R]) -> Callable[_P, _R]:
    """Compile `function` when it is first called. It may call kernels of its own folder only."""
    numba.config.CACHE_DIR = str(_cache_for(Path(inspect.getfile(function)).parent))  # type: ignore[attr-defined]
    return cast(Callable[_P, _R], numba.njit(cache=True, nogil=True, error_model="numpy")(function))
