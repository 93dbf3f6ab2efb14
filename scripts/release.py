"""Builds the release archive for this platform, and prints its path."""

import argparse
import json
import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parent.parent
LICENCE_FILE = re.compile(r"licen[cs]e|copying|notice|copyright", re.IGNORECASE)
# Cargo never compiles this package, but its C++ sources are in the binary.
EMBEDDED = "clingox-sys"


def capture(*command: str | Path) -> str:
    return subprocess.run(command, cwd=ROOT, check=True, stdout=subprocess.PIPE, text=True).stdout


def shipped_packages(metadata: dict[str, Any]) -> list[dict[str, Any]]:
    """The packages from elsewhere whose code is in the binary."""
    tree = capture("cargo", "tree", "--locked", "-p", "arguendo-cli", "-e", "normal", "--prefix", "none")
    linked = {tuple(line.split()[:2]) for line in tree.splitlines()}
    outside = [package for package in metadata["packages"] if package["source"]]
    return [it for it in outside if (it["name"], f"v{it['version']}") in linked or it["name"] == EMBEDDED]


def notice(package: dict[str, Any]) -> str:
    """A package's licence files, with those of the sources that it bundles."""
    folder = Path(package["manifest_path"]).parent
    files = sorted(path for path in folder.rglob("*") if path.is_file() and LICENCE_FILE.match(path.name))
    texts = [f"--- {path.relative_to(folder)}\n\n{path.read_text(errors='replace').strip()}\n" for path in files]
    authors = f"By {', '.join(package['authors'])}. " if package["authors"] else ""
    heading = f"{'=' * 78}\n{package['name']} {package['version']}\n{authors}Licence: {package['license']}\n"
    return "\n".join([heading, *texts])


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--out", type=Path, default=ROOT / "dist", help="the folder that gets the archive")
    out: Path = parser.parse_args().out.resolve()

    capture("cargo", "build", "--release", "--locked")
    metadata = json.loads(capture("cargo", "metadata", "--locked", "--format-version", "1"))
    binary = Path(metadata["target_directory"], "release", "arguendo.exe" if sys.platform == "win32" else "arguendo")
    name = f"arguendo-{capture(binary, '--version').split()[-1]}-{capture('rustc', '--print', 'host-tuple').strip()}"

    with tempfile.TemporaryDirectory() as scratch:
        stage = Path(scratch, name)
        for folder in ("docs", "examples", "schema"):
            shutil.copytree(ROOT / folder, stage / folder)
        for file in (binary, ROOT / "README.md", ROOT / "LICENSE-MIT", ROOT / "LICENSE-APACHE"):
            shutil.copy(file, stage)
        capture(binary, "generate", stage)
        (stage / "THIRD-PARTY-LICENSES").write_text("\n".join(map(notice, shipped_packages(metadata))), "utf-8")
        print(shutil.make_archive(str(out / name), "gztar", scratch, name))


if __name__ == "__main__":
    main()
