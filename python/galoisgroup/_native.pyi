from collections.abc import Mapping
from os import PathLike
from typing import final

from typing_extensions import Self

__all__ = ["VERSION", "Kept", "Rows", "call", "check_options"]

VERSION: str

@final
class Kept:
    def __new__(cls) -> Self: ...
    def is_cancelled(self) -> bool: ...

@final
class Rows:
    def __new__(cls, path: str | PathLike[str]) -> Self: ...
    def __iter__(self) -> Self: ...
    def __next__(self) -> tuple[str, str | None, str | None, int | None, str | None]: ...

def call(
    name: str,
    polynomial: str,
    field: str | None,
    options: Mapping[str, object],
    arguments: str | None = None,
    kept: Kept | None = None,
) -> tuple[bool, str]: ...
def check_options(options: Mapping[str, object]) -> None: ...
