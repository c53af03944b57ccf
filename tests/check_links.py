"""check_links.py PAGE...: fails on a Markdown link to a file or a heading that is not there."""

import re
import sys
from pathlib import Path


def prose_of(page: Path) -> str:
    return re.sub(r"^```.*?^```", "", page.read_text(), flags=re.MULTILINE | re.DOTALL)


def anchors_in(page: Path) -> set[str]:
    """As GitHub and GitLab make them from the headings."""
    headings = re.findall(r"^#+ (.*)", prose_of(page), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", each.lower()).replace(" ", "-") for each in headings}


def is_broken(page: Path, link: str) -> bool:
    path, _, anchor = link.partition("#")
    target = page.parent / path if path else page
    return not target.exists() or (anchor != "" and anchor not in anchors_in(target))


def faults(pages: list[Path]) -> list[str]:
    return [
        f"{page}: the link {link} is broken"
        for page in pages
        for link in re.findall(r"\]\(([^)]*)\)", prose_of(page))
        if "://" not in link and is_broken(page, link)
    ]


if __name__ == "__main__":
    sys.exit("\n".join(faults([Path(name) for name in sys.argv[1:]])) or 0)
