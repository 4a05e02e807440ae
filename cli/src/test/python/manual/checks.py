"""What a page must agree with. Each check yields its complaints."""

import re
from collections.abc import Iterator
from pathlib import Path

from .pages import Block, Page

NUMBER = r"-?\d+(?:\.\d+)?(?:e-?\d+)?"

# A manual that is longer than this is no longer read whole.
MOST_WORDS = 22_000


def outputs(printed: dict[Block, str]) -> Iterator[str]:
    for block, text in printed.items():
        if block.output is None and re.search(r"^warning: ", text, re.MULTILINE):
            yield f"line {block.line}: a warning that the page does not show:\n{text}"
        elif block.output is not None and block.output.split() != text.split():
            yield f"line {block.line}: the output is now\n{text}"


def figures(page: Page, printed: dict[Block, str]) -> Iterator[str]:
    """Each value with an error in the prose is one that the page's commands print."""
    pairs = re.findall(rf"(?<!\S)(?=({NUMBER})\s+({NUMBER})(?!\S))", "\n".join(printed.values()))
    for shown in re.findall(rf"({NUMBER})\s±\s({NUMBER})", page.prose.replace("−", "-")):
        if not any(all(map(_rounds_to, pair, shown)) for pair in pairs):
            yield f"no command prints {' ± '.join(shown)}"


def links(page: Page) -> Iterator[str]:
    for target, anchor in re.findall(r"\]\(([^\s)#]*)(?:#([^)]+))?", page.prose):
        path = page.path.parent / target if target else page.path
        if not path.exists() or (anchor and anchor not in _anchors(path)):
            yield f"the link to {target}#{anchor} leads nowhere"


def audience(page: Page) -> Iterator[str]:
    if page.path.parent.name != "internals":
        for name in re.findall(r"\b[A-Z]\w*[a-z](?:Test|IT)\b", page.text):
            yield f"a user's page names the test {name}"


def whole(pages: list[Page], index: Page) -> Iterator[str]:
    words = sum(len(page.text.split()) for page in pages)
    if words >= MOST_WORDS:
        yield f"the manual has {words} words"
    listed = {
        (index.path.parent / link).resolve() for link in re.findall(r"\(([^)#]+)", index.text)
    }
    for page in pages:
        if page.path != index.path and page.path.resolve() not in listed:
            yield f"the index lacks {page.path.name}"


def _rounds_to(printed: str, shown: str) -> bool:
    """What is printed is rounded already, so a tie may go either way."""
    decimals = len(shown.partition(".")[2])
    return abs(float(printed) - float(shown)) <= 0.5001 * 10.0**-decimals


def _anchors(path: Path) -> list[str]:
    headings = re.findall(r"^#+ (.*)", Page(path).prose, re.MULTILINE)
    return [re.sub(r"[^\w -]", "", heading).lower().replace(" ", "-") for heading in headings]
