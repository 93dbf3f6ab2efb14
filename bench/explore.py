"""With a colouring loaded in `explore`, a follow-up `why` costs at most a twentieth of clingo's solve."""

import argparse
import http.client
import json
import os
import signal
import statistics
import subprocess
import sys
import time
from pathlib import Path
from typing import Any
from urllib.parse import urlsplit

from measure import ARGUENDO, CLINGO, best, workload

PICK = {"model": 1, "given": ""}
QUESTIONS = 150


class Client:
    """Sends what the page sends."""

    def __init__(self, address: str) -> None:
        self.address = urlsplit(address)
        self.received = 0

    def ask(self, **request: object) -> Any:
        connection = http.client.HTTPConnection(self.address.netloc)
        connection.request("POST", f"/ask?{self.address.query}&revision=1", json.dumps(request))
        body = connection.getresponse().read()
        connection.close()
        self.received += len(body)
        response = json.loads(body)
        if "reply" not in response:
            sys.exit(f"{request}: {response}")
        return response["reply"]

    def why(self, literal: str) -> float:
        """The seconds from a click to having all that is drawn: the atoms, the answer, its layout and the warnings."""
        start = time.perf_counter()
        topic = {"view": "reasons", "literal": literal, "pick": PICK}
        self.ask(ask="atoms", pick=PICK, search="", page=0)
        answer = self.ask(ask="answer", topic=topic)
        layout = self.ask(ask="layout", topic=topic, ids=[step["id"] for step in answer["graph"]["opening"]])
        self.ask(ask="warnings")
        if not answer["text"].startswith(f"{literal} is") or not layout["boxes"]:
            sys.exit(f"{literal}: {answer}")
        return time.perf_counter() - start


def cpu_seconds(process: int) -> float:
    """Of a process and its living children."""
    folder = Path(f"/proc/{process}")
    user, system = (folder / "stat").read_text().rpartition(")")[2].split()[11:13]
    children = [int(child) for thread in folder.glob("task/*/children") for child in thread.read_text().split()]
    return (int(user) + int(system)) / os.sysconf("SC_CLK_TCK") + sum(map(cpu_seconds, children))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--scale", type=float, default=1, help="multiply the size by this")
    parser.add_argument("--repeats", type=int, default=3, help="keep the fastest of so many runs of clingo")
    options = parser.parse_args()
    size = round(10_000 * options.scale)
    program = workload("colouring", size)
    peer = best([*CLINGO, program], options.repeats)
    if "\nSATISFIABLE" not in peer.output:
        sys.exit(f"clingo did not solve the program:\n{peer.output}")

    command = [ARGUENDO, "explore", "--no-browser", str(program)]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, text=True) as server:
        try:
            assert server.stdout is not None
            client = Client(server.stdout.readline().strip())
            client.ask(ask="atoms", pick=PICK, search="", page=0)
            first = client.why("col(1,r)")
            time.sleep(0.2)
            before, client.received = cpu_seconds(server.pid), 0
            nodes = (2 + at * (size - 2) // QUESTIONS for at in range(QUESTIONS))
            walls = [client.why(f"col({node},{'rgb'[at % 3]})") for at, node in enumerate(nodes)]
            time.sleep(0.2)
            cpu = (cpu_seconds(server.pid) - before) / QUESTIONS
        finally:
            server.send_signal(signal.SIGINT)

    print(f"| explore, colouring {size} | ms | clingo's ms | Ratio |\n|---|--:|--:|--:|")
    for case, ours, theirs in [
        (f"follow-up why, mean CPU of server and worker over {QUESTIONS}", cpu, peer.cpu),
        ("follow-up why, median wait", statistics.median(walls), peer.wall),
        ("follow-up why, longest wait", max(walls), peer.wall),
        ("first why after loading, wait", first, peer.wall),
    ]:
        print(f"| {case} | {ours * 1000:.1f} | {theirs * 1000:.0f} | {ours / theirs:.3f} |")
    print(f"\nA follow-up sends the page {client.received / QUESTIONS / 1000:.1f} KB.")


if __name__ == "__main__":
    main()
