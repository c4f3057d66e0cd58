"""Puts the wheel, the source distribution and the archive of the command in dist/."""

import platform
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

import build_backend
import stage

DIST = stage.ROOT / "dist"


def wheel(scratch: Path) -> None:
    built = scratch / build_backend.build_wheel(str(scratch))
    if sys.platform == "linux":
        # It finds the oldest manylinux that both the module and the command fit, and fails if there is none.
        subprocess.run([sys.executable, "-m", "auditwheel", "repair", "--wheel-dir", DIST, built], check=True)
    else:
        shutil.copy(built, DIST)


def archive(scratch: Path, version: str) -> None:
    name = f"galois-{version}-{platform.machine()}-{platform.system().lower()}"
    stage.install(scratch / name / "bin", scratch / name / "share")
    shutil.copy(stage.ROOT / "README.md", scratch / name)
    shutil.make_archive(str(DIST / name), "gztar", scratch, name)


def main() -> None:
    shutil.rmtree(DIST, ignore_errors=True)
    DIST.mkdir()
    source = build_backend.build_sdist(str(DIST))
    with tempfile.TemporaryDirectory() as scratch:
        wheel(Path(scratch))
        archive(Path(scratch), source.removeprefix("galoisgroup-").removesuffix(".tar.gz"))


if __name__ == "__main__":
    main()
