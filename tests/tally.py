"""Prints "N passed, N failed" for Meson's JSON test logs, counting each GoogleTest case.

Before that it names each skipped test, with the reason.
"""

import json
import re
import sys
from collections import Counter
from pathlib import Path

VERDICT = re.compile(r"^\[ +(OK|FAILED|SKIPPED) +\] .* \(\d+ ms\)$", re.MULTILINE)
SKIP = re.compile(r": Skipped\n(.*)\n+\[  SKIPPED \] ([^ ,]+)")
CLEAN_RESULTS = {"OK": "OK", "EXPECTEDFAIL": "OK", "SKIP": "SKIPPED"}


def count(result: str, output: str) -> Counter[str]:
    """A program that fails outside its cases, by a crash or a leak, counts as one failure."""
    verdicts = Counter(VERDICT.findall(output))
    overall = CLEAN_RESULTS.get(result, "FAILED")
    if not verdicts or (overall == "FAILED" and not verdicts["FAILED"]):
        verdicts[overall] += 1
    return verdicts


def skips(name: str, result: str, output: str) -> list[str]:
    """A program that skips as a whole gives the reason as its last line."""
    cases = [f"{case}: {reason}" for reason, case in SKIP.findall(output)]
    if result == "SKIP" and not cases:
        return [": ".join([name, *output.strip().splitlines()[-1:]])]
    return cases


def main(logs: list[str]) -> int:
    total: Counter[str] = Counter()
    for log in logs:
        for line in Path(log).read_text(encoding="utf-8").splitlines():
            test = json.loads(line)
            result, output = test["result"], test.get("stdout", "")
            total += count(result, output)
            for skip in skips(test["name"], result, output):
                print("Skipped", skip)
    skipped = f", {total['SKIPPED']} skipped" if total["SKIPPED"] else ""
    print(f"{total['OK']} passed, {total['FAILED']} failed{skipped}")
    return 0 if total["OK"] and not total["FAILED"] else 1


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
