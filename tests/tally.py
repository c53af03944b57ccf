"""Prints "N passed, N failed" for Meson's JSON test logs, counting each GoogleTest case."""

import json
import re
import sys
from collections import Counter
from pathlib import Path

VERDICT = re.compile(r"^\[ +(OK|FAILED|SKIPPED) +\] .* \(\d+ ms\)$", re.MULTILINE)
CLEAN_RESULTS = {"OK": "OK", "EXPECTEDFAIL": "OK", "SKIP": "SKIPPED"}


def count(result: str, output: str) -> Counter[str]:
    """A program that fails outside its cases, by a crash or a leak, counts as one failure."""
    verdicts = Counter(VERDICT.findall(output))
    overall = CLEAN_RESULTS.get(result, "FAILED")
    if not verdicts or (overall == "FAILED" and not verdicts["FAILED"]):
        verdicts[overall] += 1
    return verdicts


def main(logs: list[str]) -> int:
    total: Counter[str] = Counter()
    for log in logs:
        for line in Path(log).read_text(encoding="utf-8").splitlines():
            test = json.loads(line)
            total += count(test["result"], test.get("stdout", ""))
    skipped = f", {total['SKIPPED']} skipped" if total["SKIPPED"] else ""
    print(f"{total['OK']} passed, {total['FAILED']} failed{skipped}")
    return 0 if total["OK"] and not total["FAILED"] else 1


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
