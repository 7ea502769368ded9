"""The error for what the templates ask and this setter cannot do."""


class UnsupportedError(Exception):
    """`cause` is a German sentence. `quote` is the template's own text, by which its file and line are found."""

    def __init__(self, cause: str, quote: str = "") -> None:
        super().__init__(cause)
        self.cause, self.quote = cause, quote
