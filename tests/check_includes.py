"""Fails on an include that goes against the diagram in docs/architecture.md.

The diagram is the page's first block of text. Each line names some folders, and a file may include
only from its own folder and from the lines below its own. Code outside the core may use only the
core's top and its controls.
"""

import re
import sys
from pathlib import Path

CORE = "plugin/core/"
PUBLIC = {CORE, CORE + "controls/"}


def floors(page: str) -> dict[str, int]:
    """The line of the diagram that each folder stands on, from the top."""
    diagram = page.split("```text\n")[1].split("```")[0]
    return {
        folder: number
        for number, line in enumerate(diagram.splitlines())
        for folder in re.findall(r"(?<!\S)(?:plugin|standalone|ttl)/\S*", line)
    }


def folder_of(path: str, known: dict[str, int]) -> str | None:
    """The innermost folder of the diagram that holds the file."""
    holders = [each for each in known if path.startswith(each)]
    return max(holders, key=len) if holders else None


def fault(path: str, included: str, known: dict[str, int]) -> str | None:
    user, used = folder_of(path, known), folder_of(included, known)
    if user is None or used is None:
        return "which is in no folder of the diagram"
    if used != user and known[used] <= known[user]:
        return f"but {used} is not below {user}"
    if used.startswith(CORE) and used not in PUBLIC and not user.startswith(CORE):
        return "which is private to the core"
    return None


def faults(root: Path) -> list[str]:
    known = floors((root / "docs/architecture.md").read_text())
    found = []
    for top in ("plugin", "standalone", "ttl"):
        for file in sorted((root / top).rglob("*.[ch]pp")):
            path = file.relative_to(root).as_posix()
            for name in re.findall(r'^#include "(.+)"', file.read_text(), re.MULTILINE):
                included = name if (root / name).exists() else "plugin/" + name
                if reason := fault(path, included, known):
                    found.append(f"{path} includes {included}, {reason}")
    return found


if __name__ == "__main__":
    sys.exit("\n".join(faults(Path(__file__).parent.parent)) or 0)
