"""Runs one page in a fresh folder, and applies every check to it."""

import shutil
import tempfile
from pathlib import Path

from . import checks, pictures, running
from .pages import Page


def review(path: Path, root: Path, write: bool) -> list[str]:
    """Returns the complaints. To write is to renew the outputs and the pictures first."""
    page = Page(path)
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        examples = Path("docs", "examples")
        shutil.copytree(root / examples, folder / examples, ignore=shutil.ignore_patterns("target"))
        (folder / "volterra").symlink_to(root / "volterra")
        try:
            printed = running.run(page, root, folder)
            drawn = {picture: pictures.draw(picture, folder) for picture in page.pictures}
        except running.Failure as failure:
            return [str(failure)]
    if write:
        page.rewrite(printed)
        for picture, svg in drawn.items():
            picture.path.write_text(svg, encoding="utf-8")
    compared = {block: text for block, text in printed.items() if not write or block.output is None}
    return [
        *checks.outputs(compared),
        *checks.figures(page, printed),
        *checks.links(page),
        *checks.audience(page),
        *(
            f"{picture.path.name} is out of date"
            for picture, svg in drawn.items()
            if not pictures.is_current(picture, svg)
        ),
    ]
