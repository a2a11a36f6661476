"""A user's words, made fit for XML and for one line of a console."""


def printable(text: str) -> str:
    r"""Control characters become spaces.

    >>> printable("a\x01b\nc")
    'a b c'
    """
    return "".join(c if c.isprintable() else " " for c in text)
