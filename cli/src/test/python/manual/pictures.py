"""Takes the manual's pictures from the files and the reports that its pages make."""

import hashlib
import html
import json
import os
import re
import subprocess
from pathlib import Path
from urllib.parse import unquote

from .pages import Picture
from .running import SECONDS, Failure

# Presses a chart's button, and leaves what it would download in the page.
SAVE = """<script>
HTMLAnchorElement.prototype.click = function () { document.body.append(" SAVED " + this.href); };
document.querySelectorAll("button")[%d].click();
</script>"""
STAMP = re.compile(r"<!-- data \w+ -->")

# Narrow enough for one chart in a row.
WINDOW = "760,900"


def draw(picture: Picture, folder: Path) -> str:
    source = folder / picture.source
    if not source.is_file():
        raise Failure(f"the title of {picture.path.name} names no file that the page makes")
    text = source.read_text(encoding="utf-8")
    return text if picture.chart is None else _chart(text, picture.chart - 1, folder)


def is_current(picture: Picture, drawn: str) -> bool:
    """Fonts move a chart's layout, so only a stamp of its data is compared."""
    stored = picture.path.read_text(encoding="utf-8") if picture.path.exists() else None
    return stored is not None and STAMP.findall(stored) == STAMP.findall(drawn)


def _chart(report: str, index: int, folder: Path) -> str:
    copy = folder / "saving.html"
    copy.write_text(report + SAVE % index, encoding="utf-8")
    browser = ["chromium", "--headless", "--disable-gpu", "--disable-background-networking"]
    browser += ["--no-sandbox"] if os.geteuid() == 0 else []
    browser += [f"--user-data-dir={folder / 'profile'}", f"--window-size={WINDOW}"]
    page = subprocess.run(
        [*browser, "--dump-dom", copy.as_uri()],
        capture_output=True,
        encoding="utf-8",
        timeout=SECONDS,
    ).stdout
    saved = re.search(r"SAVED data:image/svg\+xml;charset=utf-8,([^\s<]+)", page)
    if not saved:
        raise Failure(f"the report has no chart {index + 1}")
    data = re.findall(r'id="data">(.*)</script>', report)[0]
    charts = json.loads(data, parse_float=lambda number: f"{float(number):.3g}")
    shown = [chart for chart in charts if not chart["fold"]][index]
    stamp = hashlib.sha256(json.dumps(shown).encode()).hexdigest()[:16]
    return f"{unquote(html.unescape(saved[1]))}\n<!-- data {stamp} -->\n"
