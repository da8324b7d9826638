"""Senses and their examples while they are being gathered."""

from dataclasses import dataclass, field


@dataclass(slots=True)
class ExampleDraft:
    """An example's raw text, which is None until it comes, and each translation with its language."""

    text: str | None = None
    translations: list[tuple[str, str]] = field(default_factory=list)
    audio: list[str] = field(default_factory=list)


class SenseDraft:
    """A sense has its entry's glosses from `start` up to the next sense's."""

    __slots__ = ("examples", "pos", "start")

    def __init__(self, start: int, pos: str) -> None:
        self.start, self.pos = start, pos
        self.examples: list[ExampleDraft] = []

    def add(self, field: str, text: str, language: str) -> None:
        """Start an example, or add a translation or recording to the last. Those may also come before the first."""
        if not self.examples or (field == "example" and self.examples[-1].text is not None):
            self.examples.append(ExampleDraft())
        example = self.examples[-1]
        if field == "example":
            example.text = text
        elif field == "example_audio":
            example.audio.append(text)
        else:
            example.translations.append((text, language))
