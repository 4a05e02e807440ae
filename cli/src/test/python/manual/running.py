"""Runs the blocks of a page in one folder, as a reader would."""

import re
import subprocess
import sys
from pathlib import Path

from .pages import Block, Page

SEPARATOR = "-- end of block --"
IMPORT = re.compile(r"^import .*;\n", re.MULTILINE)
SECONDS = 600


class Failure(Exception):
    """Something on a page does not work."""


def run(page: Page, root: Path, folder: Path) -> dict[Block, str]:
    """Returns what each block printed. Java and Python go last, as one program each."""
    outputs = {}
    for block in page.blocks:
        if block.title:
            _place(block, root / block.title, folder / block.title)
        elif block.runs and block.language == "sh":
            outputs[block] = _call(["bash", "-euo", "pipefail", "-c", block.code], block, folder)
        elif block.runs and block.language not in ("java", "python"):
            raise Failure(f"line {block.line}: the block has no title, and cannot be run")
    for language, program in (("java", _java), ("python", _python)):
        blocks = [each for each in page.blocks if each.runs and each.language == language]
        if blocks:
            printed = _call(program(blocks, folder), blocks[0], folder)
            outputs.update(zip(blocks, printed.split(SEPARATOR + "\n")))
    return outputs


def _place(block: Block, original: Path, copy: Path) -> None:
    if not original.exists():
        copy.write_text(block.code, encoding="utf-8")
    elif "".join(block.code.split()) not in "".join(original.read_text(encoding="utf-8").split()):
        raise Failure(f"line {block.line}: the block is no part of {block.title}")


def _java(blocks: list[Block], folder: Path) -> list[str]:
    imports = "".join(line for block in blocks for line in IMPORT.findall(block.code))
    body = f'System.out.println("{SEPARATOR}");\n'.join(IMPORT.sub("", b.code) for b in blocks)
    main = f"public static void main(String[] arguments) throws Exception {{\n{body}}}"
    (folder / "Page.java").write_text(f"{imports}class Page {{ {main} }}", encoding="utf-8")
    return ["bash", "-c", 'java -Dfile.encoding=UTF-8 -cp "$VOLTERRA_JAR" Page.java']


def _python(blocks: list[Block], folder: Path) -> list[str]:
    code = f'print("{SEPARATOR}")\n'.join(block.code for block in blocks)
    (folder / "page.py").write_text(code, encoding="utf-8")
    return [sys.executable, "-B", "-u", "-W", "error::UserWarning", "page.py"]


def _call(command: list[str], block: Block, folder: Path) -> str:
    done = subprocess.run(
        command,
        cwd=folder,
        stdin=subprocess.DEVNULL,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        encoding="utf-8",
        timeout=SECONDS,
    )
    if done.returncode != 0:
        raise Failure(f"line {block.line}: exit code {done.returncode}\n{done.stdout}")
    return done.stdout
