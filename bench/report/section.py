"""One titled piece of the report."""

from dataclasses import dataclass, field

from race import Result


@dataclass(frozen=True)
class Section:
    title: str
    text: str  # Markdown.
    results: list[Result] = field(default_factory=list)
    plot: str | None = None  # The name of the file, if the results are to be drawn.
    may_publish: bool = True
    picture: str | None = None  # The SVG for that file, if it is not one of time against size.

    def markdown(self) -> str:
        words = self.title if self.picture else "Time against size"
        link = f"\n![{words}]({self.plot})\n" if self.plot else ""
        return f"## {self.title}\n\n{self.text}\n{link}"
