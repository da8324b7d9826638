"""What reading left out or had to work out."""

#: How many kinds of field a summary names. The rest are counted together.
_NAMED_FIELDS = 8


class Report:
    """Counts what was skipped, by cause, and keeps the first place of each.

    >>> report = Report()
    >>> report.skip("deleted entry", "words.lift, line 12")
    >>> report.skip("deleted entry", "words.lift, line 80")
    >>> report.lines()
    ['Skipped 2: deleted entry (first at words.lift, line 12)']
    """

    def __init__(self) -> None:
        #: For each cause, how often it came up and where it first did.
        self.skipped: dict[str, tuple[int, str]] = {}
        #: What was worked out from the content, such as a code page or the meaning of unnamed columns.
        self.notes: list[str] = []
        #: Signs that a file was read wrongly.
        self.warnings: list[str] = []
        self._fields: dict[str, str] = {}

    def skip(self, cause: str, place: str) -> None:
        """Count one thing left out."""
        count, first = self.skipped.get(cause, (0, place))
        self.skipped[cause] = (count + 1, first)

    def skip_field(self, name: str, place: str) -> None:
        """Count one field that was left out of an entry."""
        if name not in self._fields and len(self._fields) < _NAMED_FIELDS:
            shown = "".join(char if char.isprintable() else " " for char in name[:60])
            self._fields[name] = f"the field {shown} (its entry is kept)"
        self.skip(self._fields.get(name, "other fields (their entries are kept)"), place)

    def note(self, text: str) -> None:
        """Record a choice that the user may want to overrule."""
        if text not in self.notes:
            self.notes.append(text)

    def warn(self, text: str) -> None:
        """Record a sign that the result is wrong."""
        if text not in self.warnings:
            self.warnings.append(text)

    def lines(self) -> list[str]:
        """The summary for a person: the notes, one line for each cause, and last the warnings."""
        skips = [f"Skipped {count:,}: {cause} (first at {place})" for cause, (count, place) in self.skipped.items()]
        return [*self.notes, *skips, *(f"Warning: {warning}" for warning in self.warnings)]
