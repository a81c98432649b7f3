"""Runs the blocks marked `python` of each page. A `print` must show what its comment says."""

import re
import shutil

import pytest
from definitions import ROOT


@pytest.mark.parametrize(
    "page",
    [
        "README.md",
        "docs/python.md",
        "docs/batches.md",
        "docs/migrating.md",
        "docs/cluster.md",
        "docs/sets.md",
        "docs/freight.md",
    ],
)
def test_the_examples_run_and_print_what_they_say(page, capsys):
    shutil.copytree(ROOT / "docs/samples", "docs/samples")
    blocks = re.findall(r"^```python\n(.*?)^```$", (ROOT / page).read_text(), re.M | re.S)
    code = "".join(blocks)
    exec(compile(code, page, "exec"), {"__name__": "__main__"})
    promised = re.findall(r"^ *print\(.*\) +# (.*)$", code, re.M)
    assert promised
    assert capsys.readouterr().out.splitlines() == promised


def test_the_page_of_the_command_names_all_its_options(python):
    page = (ROOT / "docs/cluster.md").read_text()
    for command in ("tour", "batch"):
        options = set(re.findall(r"--[a-z][a-z-]+", python("-m", "subtour", command, "-h").stdout))
        assert len(options) > 10
        assert options - {"--help"} <= set(re.findall(r"--[a-z][a-z-]+", page))
