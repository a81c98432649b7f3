"""Writes the output folder. Figures that may not be published go only to a folder inside it."""

import dataclasses
import json
from pathlib import Path

from report.plot import plot
from report.section import Section

RESTRICTED = "not-for-publication"
LEGEND = "Times are medians in seconds; ± is half the range of the runs, and absent after one run."


def raw_results(sections: list[Section]) -> list[dict[str, object]]:
    return [
        {
            "section": section.title,
            "instance": result.instance.name,
            "cities": result.instance.cities,
            "solver": result.solver.name,
            "problem": result.problem,
            "runs": [dataclasses.asdict(run) for run in result.runs],
        }
        for section in sections
        for result in section.results
    ]


def write_files(folder: Path, title: str, facts: dict[str, str], sections: list[Section]) -> None:
    folder.mkdir(parents=True, exist_ok=True)
    listing = "\n".join(f"- {name}: {fact}" for name, fact in facts.items())
    pieces = [f"# {title}\n\n{listing}\n\n{LEGEND}\n", *(item.markdown() for item in sections)]
    (folder / "tables.md").write_text("\n".join(pieces), encoding="utf-8")
    raw = {"title": title, "facts": facts, "results": raw_results(sections)}
    (folder / "results.json").write_text(json.dumps(raw, indent=1) + "\n", encoding="utf-8")
    for section in sections:
        if section.plot:
            caption = section.title + ("" if section.may_publish else " (not for publication)")
            picture = section.picture or plot(caption, section.results)
            (folder / section.plot).write_text(picture, encoding="utf-8")


def write_report(folder: Path, facts: dict[str, str], sections: list[Section]) -> None:
    write_files(folder, "Comparison", facts, [item for item in sections if item.may_publish])
    if restricted := [item for item in sections if not item.may_publish]:
        title = "NOT FOR PUBLICATION: see the licences in docs/peers.md"
        write_files(folder / RESTRICTED, title, facts, restricted)
