"""What the benchmarks share: running a command under a cap, and tabling its cost beside a peer's."""

import argparse
import os
import subprocess
import sys
import tempfile
import threading
import time
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

HERE = Path(__file__).resolve().parent
ARGUENDO = os.environ.get("ARGUENDO", str(HERE.parent / "target" / "release" / "arguendo"))
CLINGO = [sys.executable, "-m", "clingo", "--quiet", "--warn=none"]
# Grounding alone. `--mode=gringo` would add the time to write the ground program out.
GROUNDING = "import clingo, sys; c = clingo.Control(['--warn=none']); c.load(sys.argv[1]); c.ground([('base', [])])"
CLINGO_GROUND = [sys.executable, "-c", GROUNDING]
# Unbuffered output would slow the peers down.
os.environ.pop("PYTHONUNBUFFERED", None)
SCRATCH = tempfile.TemporaryDirectory(prefix="arguendo-bench-")
# Only the start of the output is kept, since a child's peak memory counts from its parent's.
KEPT = 1 << 20

Command = Sequence[str | Path]


@dataclass(frozen=True)
class Cost:
    cpu: float
    wall: float
    megabytes: float
    status: int
    timed_out: bool
    output: str


def run(command: Command, cap: float = 600) -> Cost:
    """Runs a command once, and kills it after `cap` seconds."""
    with tempfile.TemporaryFile() as output:
        start = time.perf_counter()
        child = subprocess.Popen(command, stdout=output, stderr=subprocess.DEVNULL)
        killer = threading.Timer(cap, os.kill, (child.pid, 9))
        killer.start()
        _, status, usage = os.wait4(child.pid, 0)
        killer.cancel()
        wall = time.perf_counter() - start
        child.returncode = os.waitstatus_to_exitcode(status)
        output.seek(0)
        text = output.read(KEPT).decode(errors="replace")
    return Cost(usage.ru_utime + usage.ru_stime, wall, usage.ru_maxrss / 1024, child.returncode, wall >= cap, text)


def best(command: Command, repeats: int) -> Cost:
    """The run with the least CPU time."""
    return min((run(command) for _ in range(repeats)), key=lambda cost: cost.cpu)


def workload(family: str, size: int) -> Path:
    """The file of a generated program."""
    path = Path(SCRATCH.name) / f"{family}-{size}.lp"
    if not path.exists():
        with path.open("w") as file:
            subprocess.run([sys.executable, HERE / "workloads.py", family, str(size)], stdout=file, check=True)
    return path


class Table:
    """Reads the options of a benchmark, and prints its rows as Markdown."""

    def __init__(self, description: str | None) -> None:
        parser = argparse.ArgumentParser(description=description)
        parser.add_argument("--scale", type=float, default=1, help="multiply every size by this")
        parser.add_argument("--repeats", type=int, default=3, help="keep the fastest of so many runs")
        options = parser.parse_args()
        self.scale: float = options.scale
        self.repeats: int = options.repeats
        print("| Case | CPU s | Peer's | Ratio | MB | Peer's | Ratio |\n|---|--:|--:|--:|--:|--:|--:|")

    def size(self, stated: int) -> int:
        return round(stated * self.scale)

    def row(self, case: str, arguments: Command, peer: Command, expect: str, status: int = 0) -> Cost:
        """Times `arguendo` beside the peer. Its output must hold `expect`, so that a failure is never a fast result."""
        # In turns, since a machine's speed drifts.
        turns = [(run([ARGUENDO, *arguments]), run(peer)) for _ in range(self.repeats)]
        ours, theirs = (min((turn[side] for turn in turns), key=lambda cost: cost.cpu) for side in (0, 1))
        if ours.status != status or expect not in ours.output:
            sys.exit(f"{case}: exit {ours.status}, and {expect!r} was expected in:\n{ours.output[:2000]}")
        cpu = f"{ours.cpu:.2f} | {theirs.cpu:.2f} | {ours.cpu / theirs.cpu:.2f}"
        memory = f"{ours.megabytes:.0f} | {theirs.megabytes:.0f} | {ours.megabytes / theirs.megabytes:.2f}"
        print(f"| {case} | {cpu} | {memory} |", flush=True)
        return ours
