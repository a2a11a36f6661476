"""Results as a notebook shows them."""

from collections.abc import Iterable
from html import escape


def html_table(rows: Iterable[Iterable[str]]) -> str:
    def cell(text: str) -> str:
        return f'<td style="text-align: left">{escape(text)}</td>'

    return f"<table>{''.join('<tr>' + ''.join(map(cell, row)) + '</tr>' for row in rows)}</table>"
