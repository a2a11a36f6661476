"""Fit our own formulas again, and write their coefficients: `make fit`."""

import textwrap
from pathlib import Path

from cpwmodels.formulas import coefficients
from cpwmodels.io.files import write_text
from tools.fit.fitting import fit

HEADER = '''"""The coefficients of our own formulas. Written by `make fit`; do not edit."""

# fmt: off
FITTED: dict[str, tuple[float, ...]] = {
'''


def main() -> None:
    fitted, worst = fit()
    text = HEADER
    for name, values in fitted.items():
        print(
            f"{name:12} {len(values):2} coefficients, worst {worst[name]:.2%} on the fitted points"
        )
        listed = textwrap.indent(textwrap.fill(", ".join(map(str, values)) + ",", 88), " " * 8)
        text += f'    "{name}": (\n{listed}\n    ),\n'
    write_text(Path(coefficients.__file__), text + "}\n")


if __name__ == "__main__":
    main()
