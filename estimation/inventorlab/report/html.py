"""A page as one HTML file that needs nothing else."""

import base64
import re
from collections.abc import Sequence
from pathlib import Path

from jinja2 import Environment, StrictUndefined
from markupsafe import Markup, escape

from inventorlab.report.exhibits import Exhibit
from inventorlab.report.layout import lay_out, true_minus
from inventorlab.report.pages import Page

_HERE = Path(__file__).parent


def _prose(text: str) -> Markup:
    return Markup(re.sub(r"`([^`]+)`", r"<code>\1</code>", str(escape(true_minus(text)))))


def render_page(page: Page, navigation: Sequence[str], figures: Path | None = None) -> str:
    def image(exhibit: Exhibit) -> str:
        assert figures is not None
        svg = (figures / f"{exhibit.name}.svg").read_bytes()
        return "data:image/svg+xml;base64," + base64.b64encode(svg).decode()

    environment = Environment(
        autoescape=True, undefined=StrictUndefined, trim_blocks=True, lstrip_blocks=True
    )
    environment.filters["prose"] = _prose
    template = environment.from_string((_HERE / "templates/page.html").read_text("utf-8"))
    return template.render(
        page=page,
        navigation=navigation,
        style=Markup((_HERE / "templates/style.css").read_text("utf-8")),
        lay_out=lay_out,
        image=image,
    )
