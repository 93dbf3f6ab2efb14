"""Repairs each unsatisfiable case of a corpus on a copy, and has clingo confirm every repair that is listed.

Each diff goes through `git apply`, and `--apply` must give the same bytes.
"""

import argparse
import json
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

from measure import ARGUENDO, CLINGO

CAP = 120


def call(command: list[str], folder: str, given: bytes = b"") -> bytes:
    return subprocess.run(command, cwd=folder, input=given, capture_output=True, timeout=CAP, check=False).stdout


def restore(corpus: Path, files: list[str], folder: str) -> None:
    for file in files:
        Path(folder, file).parent.mkdir(parents=True, exist_ok=True)
        shutil.copyfile(corpus / file, Path(folder, file))


def check(corpus: Path, files: list[str], folder: str) -> bool:
    """Prints the case's top suggestion, and returns whether it has repairs and all of them hold."""
    restore(corpus, files, folder)
    repairs = json.loads(call([ARGUENDO, "repair", "--format", "json", *files], folder) or "{}").get("repairs", [])
    confirmed = 0
    for number, repair in enumerate(repairs, 1):
        restore(corpus, files, folder)
        call(["git", "apply"], folder, repair["diff"].encode())
        patched = [Path(folder, file).read_bytes() for file in files]
        verdict = call([*CLINGO, "--opt-mode=ignore", *files], folder).split()
        restore(corpus, files, folder)
        call([ARGUENDO, "repair", "--apply", str(number), *files], folder)
        confirmed += b"SATISFIABLE" in verdict and patched == [Path(folder, file).read_bytes() for file in files]
    top = " ".join(edit["summary"] for edit in repairs[0]["edits"]) if repairs else "none"
    print(f"| {' '.join(files)} | {confirmed} of {len(repairs)} | {top} |", flush=True)
    return 0 < confirmed == len(repairs)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("corpus", type=Path, help="a folder with a cases.tsv: a verdict, a tab and files on each line")
    corpus: Path = parser.parse_args().corpus
    cases = [line.split("\t") for line in (corpus / "cases.tsv").read_text().splitlines()]
    print("| Case | Confirmed | Top suggestion |\n|---|--:|---|")
    with tempfile.TemporaryDirectory() as folder:
        results = [check(corpus, files.split(), folder) for verdict, files in cases if verdict == "unsatisfiable"]
    if not results or not all(results):
        sys.exit(f"{sum(results)} of {len(results)} cases are confirmed")


if __name__ == "__main__":
    main()
