"""The check of the manual finds each kind of fault."""

from manual.review import review
from support import DOCS, Case

SHOWN = "```sh\necho {printed}\n```\n\n```text\n{shown}\n```\n"


class ManualTest(Case):
    def complaints(self, text: str, write: bool = False) -> str:
        page = self.folder / "page.md"
        page.write_text(text, encoding="utf-8")
        return "\n".join(review(page, DOCS.parent, write))

    def test_a_true_page_passes(self) -> None:
        page = "# A title\n\nIt is 0.53 ± 0.01, [as said](#a-title).\n\n"
        page += SHOWN.format(printed="0.534 0.012", shown="0.534  0.012")
        page += "```python\nn = 2\n```\n\n```python\nprint(n + 1)\n```\n\n```text\n3\n```\n"
        self.assertEqual(self.complaints(page), "")

    def test_each_fault_is_named(self) -> None:
        faults = {
            SHOWN.format(printed=1, shown=2): "the output is now",
            "```sh\nfalse\ntrue\n```\n": "exit code 1",
            "```sh\necho warning: few paths\n```\n": "does not show",
            "```python\n1 / 0\n```\n": "ZeroDivisionError",
            "```toml\nsteps = 1\n```\n": "cannot be run",
            '```toml title="docs/examples/rough.toml"\nH = 7\n```\n': "no part of",
            "0.54 ± 0.01\n" + SHOWN.format(printed="0.534 0.01", shown="0.534 0.01"): "no command",
            "[there](#nowhere)": "leads nowhere",
            "See `WhittleTest`.": "names the test",
            '![a plot](plot.svg "plot.svg")': "names no file",
            '```sh\ntouch new.svg\n```\n![a plot](plot.svg "new.svg")': "out of date",
        }
        for page, complaint in faults.items():
            with self.subTest(complaint):
                self.assertIn(complaint, self.complaints(page))

    def test_writing_renews_the_output_alone(self) -> None:
        self.assertEqual(self.complaints(SHOWN.format(printed=1, shown=2), write=True), "")
        self.assertEqual((self.folder / "page.md").read_text(), SHOWN.format(printed=1, shown=1))
