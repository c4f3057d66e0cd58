"""Builds the command, and lays it out with its completions, manual pages and licence notices."""

import json
import shutil
import subprocess
from collections.abc import Iterator
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parents[2]
COMPLETIONS = {
    "bash": "bash-completion/completions/galois",
    "fish": "fish/vendor_completions.d/galois.fish",
    "zsh": "zsh/site-functions/_galois",
}
# The licence files of a crate, and of the C sources that it bundles.
LICENCES = ["LICEN[CS]E*", "COPYING*", "*/COPYING*", "c_src/*/*/LICENSE"]


def output(*command: str | Path) -> str:
    return subprocess.run(command, cwd=ROOT, check=True, stdout=subprocess.PIPE, text=True).stdout


def build() -> Path:
    """With --workspace the crates get the features that the module needs too, and are compiled once."""
    arguments = ["--release", "--locked", "--workspace", "--bin", "galois", "--message-format=json-render-diagnostics"]
    messages = map(json.loads, output("cargo", "build", *arguments).splitlines())
    return Path([message["executable"] for message in messages if message.get("executable")][-1])


def linked_crates() -> Iterator[dict[str, Any]]:
    """The other people's crates whose code is in the command or the module."""
    host = output("rustc", "--print", "host-tuple").strip()
    crates = json.loads(output("cargo", "metadata", "--locked", "--format-version=1", "--filter-platform", host))
    tree = output("cargo", "tree", "--locked", "--workspace", "--edges=normal,no-proc-macro", "--prefix=none")
    linked = {tuple(line.split()[:2]) for line in tree.splitlines()}
    return (c for c in crates["packages"] if c["source"] and (c["name"], f"v{c['version']}") in linked)


def write_notices(directory: Path) -> None:
    directory.mkdir(parents=True)
    for file in (ROOT / "LICENSE-APACHE", ROOT / "LICENSE-MIT", ROOT / "NOTICE"):
        shutil.copyfile(file, directory / file.name)
    index = []
    for crate in linked_crates():
        name = f"{crate['name']}-{crate['version']}"
        source = Path(crate["manifest_path"]).parent
        index.append(f"{name}\t{crate['license']}\n")
        for file in (file for pattern in LICENCES for file in source.glob(pattern) if file.is_file()):
            copy = directory / "third-party" / name / file.relative_to(source)
            copy.parent.mkdir(parents=True, exist_ok=True)
            shutil.copyfile(file, copy)
    (directory / "third-party" / "INDEX").write_text("".join(index))


def install(binaries: Path, share: Path) -> None:
    binaries.mkdir(parents=True)
    galois = Path(shutil.copy(build(), binaries))
    output("strip", galois)
    for shell, name in COMPLETIONS.items():
        (share / name).parent.mkdir(parents=True)
        (share / name).write_text(output(galois, "completions", shell))
    output(galois, "man-pages", share / "man" / "man1")
    write_notices(share / "doc" / "galoisgroup")
