"""A page as one HTML file that needs nothing else."""

import base64
import re
from collections.abc import Sequence
from pathlib import Path

from jinja2 import Environment, StrictUndefined
from markupsafe import Markup, escape

from inventorlab.report.exhibits import Exhibit
from inventorlab.report.layout import SUBSCRIPT, lay_out, true_minus
from inventorlab.report.pages import Equation, Page

_HERE = Path(__file__).parent


def _lowered(text: str) -> Markup:
    return Markup(SUBSCRIPT.sub(r"<sub>\1</sub>", str(escape(text))))


def _prose(text: str) -> Markup:
    parts = re.split(r"`([^`]+)`", true_minus(text))
    code = Markup("<code>{}</code>")
    return Markup().join(code.format(t) if i % 2 else _lowered(t) for i, t in enumerate(parts))


def _symbol(text: str) -> Markup:
    letter, _, index = text.partition("_")
    return Markup("<i>{}</i><sub>{}</sub>").format(letter, index)


def _embedded(svg: bytes) -> str:
    return "data:image/svg+xml;base64," + base64.b64encode(svg).decode()


def _typeset(equation: Equation) -> str:
    """As outlines, so that it needs neither a network nor a font for mathematics."""
    import ziamath  # only pages with equations wait for its font

    ziamath.config.precision = 2
    return _embedded(ziamath.Latex(equation.latex, size=18, color="#1d2329").svg().encode())


def render_page(page: Page, navigation: Sequence[str], figures: Path | None = None) -> str:
    """With `figures`, the folder of its drawings, each exhibit also links to its files."""

    def image(exhibit: Exhibit) -> str:
        assert figures is not None
        return _embedded((figures / f"{exhibit.name}.svg").read_bytes())

    environment = Environment(
        autoescape=True, undefined=StrictUndefined, trim_blocks=True, lstrip_blocks=True
    )
    environment.filters |= {"prose": _prose, "lowered": _lowered, "symbol": _symbol}
    template = environment.from_string((_HERE / "templates/page.html").read_text("utf-8"))
    return template.render(
        page=page,
        navigation=navigation,
        style=Markup((_HERE / "templates/style.css").read_text("utf-8")),
        lay_out=lay_out,
        image=image,
        typeset=_typeset,
        linked=figures is not None,
    )
