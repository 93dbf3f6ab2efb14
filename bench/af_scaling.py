"""How `arguendo af` scales: grounded by size, CF2 beside grounded, and independent parts on several cores."""

import argparse
import sys

import measure
from af import workload


def row(task: str, family: str, size: int, repeats: int) -> measure.Cost:
    cost = measure.best([measure.ARGUENDO, "af", "-p", task, "-f", workload(family, size)], repeats)
    if cost.status != 0 or not cost.output.startswith("w"):
        sys.exit(f"{task} on {family} {size}: exit {cost.status}")
    print(f"| {task} | {family} {size} | {cost.cpu:.3f} | {cost.wall:.3f} | {cost.megabytes:.0f} |", flush=True)
    return cost


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--scale", type=float, default=1, help="multiply every size by this")
    parser.add_argument("--repeats", type=int, default=5, help="keep the fastest of so many runs")
    options = parser.parse_args()

    def measured(task: str, family: str, size: int) -> measure.Cost:
        return row(task, family, round(size * options.scale), options.repeats)

    print("| Task | Framework | CPU s | Wall s | MB |\n|---|---|--:|--:|--:|")
    small, _, large = (measured("SE-GR", "af_acyclic", size) for size in (100_000, 300_000, 1_000_000))
    grounded, cf2 = (measured(task, "af_layers", 100_000) for task in ("SE-GR", "SE-CF2"))
    islands = measured("SE-PR", "af_islands", 1_000)
    print(f"\nGrounded on ten times the attacks costs {large.cpu / small.cpu:.1f} times as much.")
    print(f"One CF2 extension costs {cf2.cpu / grounded.cpu:.1f} times the grounded one.")
    print(f"On independent parts, wall time is {islands.wall / islands.cpu:.2f} of CPU time.")


if __name__ == "__main__":
    main()
