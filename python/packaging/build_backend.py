"""Maturin's build backend, with the command added. By itself maturin packs a module or a binary, and not both."""

import os
import shutil
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import maturin
import stage
from maturin import get_requires_for_build_sdist, get_requires_for_build_wheel

__all__ = ["build_sdist", "build_wheel", "get_requires_for_build_sdist", "get_requires_for_build_wheel"]

# Maturin would warn that pip does not use it.
os.environ["MATURIN_NO_MISSING_BUILD_BACKEND_WARNING"] = "1"

DATA = Path(__file__).parent / "data"


@contextmanager
def data_directory() -> Iterator[Path]:
    shutil.rmtree(DATA, ignore_errors=True)
    DATA.mkdir()
    try:
        yield DATA
    finally:
        shutil.rmtree(DATA)


def build_wheel(
    wheel_directory: str, config_settings: Mapping[str, Any] | None = None, metadata_directory: str | None = None
) -> str:
    with data_directory() as data:
        stage.install(data / "scripts", data / "data" / "share")
        return str(maturin.build_wheel(wheel_directory, config_settings, metadata_directory))


def build_sdist(sdist_directory: str, config_settings: Mapping[str, Any] | None = None) -> str:
    with data_directory():
        return str(maturin.build_sdist(sdist_directory, config_settings))
