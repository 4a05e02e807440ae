"""A page of the manual, as its fenced blocks and its pictures.

A block of `sh`, `java` or `python` is run, unless it is marked `norun`. A `text` block right after
it is its output. A block with `title="FILE"` is written to that file, or, if the project has the
file, must be a part of it. A picture's title names the file or the report that it is taken from.
"""

import re
from dataclasses import dataclass
from pathlib import Path
from typing import Optional

FENCED = re.compile(
    r"^```(?P<language>\w*)(?P<marks>[^\n]*)\n(?P<code>.*?)^```\n"
    r"(?:\n```text\n(?P<output>.*?)^```\n)?",
    re.DOTALL | re.MULTILINE,
)
PICTURE = re.compile(r'!\[[^\]]*\]\((\S+?)(?: "([^,"]+)(?:, chart (\d+))?")?\)')


@dataclass(frozen=True)
class Block:
    line: int
    language: str
    code: str
    title: Optional[str]
    runs: bool
    output: Optional[str]
    output_span: tuple[int, int]


@dataclass(frozen=True)
class Picture:
    path: Path
    source: str
    chart: Optional[int]


class Page:
    def __init__(self, path: Path) -> None:
        self.path = path
        self.text = path.read_text(encoding="utf-8")
        self.prose = FENCED.sub("", self.text)
        self.blocks = [self._block(found) for found in FENCED.finditer(self.text)]
        self.pictures = [
            Picture(path.parent / target, source, int(chart) if chart else None)
            for target, source, chart in PICTURE.findall(self.prose)
        ]

    def rewrite(self, outputs: dict[Block, str]) -> None:
        """Puts these outputs in place of those that are shown."""
        text = self.text
        for block in reversed(self.blocks):
            if block.output is not None and block in outputs:
                start, end = block.output_span
                text = text[:start] + outputs[block] + text[end:]
        self.path.write_text(text, encoding="utf-8")

    def _block(self, found: re.Match[str]) -> Block:
        title = re.search(r'title="(.+)"', found["marks"])
        return Block(
            line=self.text.count("\n", 0, found.start()) + 1,
            language=found["language"],
            code=found["code"],
            title=title[1] if title else None,
            runs=not title and "norun" not in found["marks"],
            output=found["output"],
            output_span=found.span("output"),
        )
