import csv

import pandas as pd
import pytest
from pydantic import ValidationError

from inventorlab.core.storage import save
from inventorlab.report.common import comparison_table
from inventorlab.report.exhibits import Exhibit, Figure, Number, Panel, Series, Table
from inventorlab.report.export import write_tidy
from inventorlab.report.headlines import Gain, Headline
from inventorlab.report.html import render_page
from inventorlab.report.latex import Paper
from inventorlab.report.layout import lay_out
from inventorlab.report.overview import answer, by_trust
from inventorlab.report.pages import Equation, Page, Section
from inventorlab.report.scorecard import Scorecard, count_claims
from inventorlab.report.steps.documents import write_tables
from inventorlab.report.steps.figures import write_figures
from inventorlab.report.steps.pdf import compile_pdf

AWKWARD = r"=1+1 <script>alert(1)</script> \input{nowhere} 50% $x_1^2$ & #{ [é] z̄ λ² 中 ~"


def page(rows=1):
    table = Table(
        columns=[AWKWARD, "Value"],
        groups=[("", 1), ("A & B", 1)],
        rows=[[AWKWARD], *[[AWKWARD, Number(value=-0.5, se=0.125, mark="**")]] * rows],
    )
    text = AWKWARD.replace("中", "")
    figure = Figure(
        panels=[
            Panel(x_label=text, y_label="y", series=[Series(x=["a", "b"], y=[1, 2], style="bars")])
        ]
    )
    exhibits = [
        Exhibit(
            name=content.kind, title=AWKWARD, basis=["synthetic"], content=content, note=AWKWARD
        )
        for content in (table, figure)
    ]
    blocks = [
        f"`{AWKWARD}`",
        [AWKWARD],
        Equation(latex=r"\frac{\rho}{2}", reference="1"),
        *exhibits,
    ]
    return Page(
        name="toy", title=AWKWARD, lead=AWKWARD, sections=[Section(title=AWKWARD, blocks=blocks)]
    )


def write(content, folder):
    for kind in ("tables", "figures"):
        (folder / kind).mkdir()
    save(content, folder / "page.json")
    write_figures(folder / "page.json", folder / "figures/toy")
    write_tables(content, folder / "tables/toy")


def test_text_stays_text_in_html_and_csv(tmp_path):
    write(page(), tmp_path)
    html = render_page(page(), ["toy"], tmp_path / "figures/toy")
    assert "<script>" not in html
    assert "<code>=1+1 &lt;script&gt;" in html
    header, row = csv.reader((tmp_path / "tables/toy/table.csv").read_text("utf-8").splitlines())
    assert header[2:] == ["A & B: Value", "A & B: Value se", "basis"]
    assert row == [f"'{AWKWARD}", f"'{AWKWARD}", "-0.5", "0.125", "synthetic"]


@pytest.mark.tex
@pytest.mark.parametrize("rows", [1, 60])
def test_any_text_compiles_and_fits_the_page(tmp_path, rows):
    write(page(rows), tmp_path)
    (tmp_path / "report.tex").write_text(Paper([page(rows)]).main_text(AWKWARD))
    compile_pdf(tmp_path / "report.tex", tmp_path / "report.pdf")
    assert (tmp_path / "report.pdf").read_bytes().startswith(b"%PDF")
    assert "Overfull \\vbox" not in (tmp_path / "report.log").read_text("latin-1")


def test_decimal_points_line_up():
    rows = [[1234], [0.01234], [Number(value=0.256, percent=True, digits=1, se=0.01)], [-1.5]]
    cells = [line.cells[0] for line in lay_out(Table(columns=["x"], rows=rows)).lines]
    assert [cell.text for cell in cells] == ["1,234", "0.0123", "25.6%", "(1.0%)", "−1.50"]
    padded = [cell.lead + cell.text + cell.padding for cell in cells]
    assert padded[0] == "1,234"  # a count among decimals is centred
    assert len({(text.index("."), len(text)) for text in padded[1:]}) == 1


def test_a_small_standard_error_is_not_shown_as_zero():
    table = Table(
        columns=["x"], rows=[[Number(value=0.63, se=0.004, digits=2)], ["-1 in 1960-2010"]]
    )
    assert [line.cells[0].text for line in lay_out(table).lines] == [
        "0.630",
        "(0.004)",
        "−1 in 1960-2010",
    ]


def test_nan_cannot_enter_an_exhibit():
    with pytest.raises(ValidationError):
        Table(columns=["x"], rows=[[float("nan")]])
    with pytest.raises(ValidationError):
        Series(x=[1.0], y=[float("inf")])


@pytest.mark.parametrize(
    ("value", "basis", "options", "verdict"),
    [
        (2.04, "real", {}, "reproduced"),
        (2.04, "model", {"fitted": ["x"]}, "fitted"),
        (2.06, "model", {"fitted": ["x"]}, "differs"),
        (2.0, "synthetic", {}, "needs_data"),
        (None, "real", {"needs": "fees"}, "needs_data"),
        (2.0, "real", {"no_test": "An extract."}, "needs_data"),
        (None, "model", {}, "differs"),
    ],
)
def test_verdicts(tmp_path, value, basis, options, verdict):
    (tmp_path / "p.yaml").write_text(
        "{title: A, citation: A, reference: A, lead: A, exhibits: {T: {x: {value: 2, tolerance: 0.05}}}}"
    )
    card = Scorecard(tmp_path / "p.yaml")
    card.score("T", {"x": value}, basis, **options)
    assert card.rows[0].verdict == verdict


def card_of(tmp_path, text):
    (tmp_path / "p.yaml").write_text("title: A\ncitation: A\nreference: A\nlead: A\n" + text)
    return Scorecard(tmp_path / "p.yaml")


def test_a_fact_counts_once_and_inputs_count_apart(tmp_path):
    card = card_of(
        tmp_path,
        """
inputs: [Data]
exhibits:
  Data: {rows: {value: 5}}
  T:
    a: {value: 1, claim: one}
    b: {value: 2, claim: one}
    c: {value: 3, claim: two}
    d: {value: 4, claim: two}
""",
    )
    card.score("Data", {"rows": 5}, "real")
    card.score("T", {"a": 1, "b": 2, "c": 3, "d": 0}, "real", differs={"d": "Its own cause."})
    assert count_claims(card.rows, "result") == {"reproduced": 1, "differs": 1}
    assert count_claims(card.rows, "input") == {"reproduced": 1}
    assert card.rows[-1].reason == "Its own cause."


def test_bounds_grids_and_results_that_could_not_fail(tmp_path):
    card = card_of(
        tmp_path,
        """
exhibits:
  T:
    under: {value: 2, bound: at_most}
    over: {value: 2, bound: at_least}
    inside: {value: 1, up_to: 2, bound: between}
    coarse: {value: 3, tolerance: 0.5}
    certain: {value: 3}
""",
    )
    computed = {"under": 0.1, "over": 0.1, "inside": 1.9, "coarse": 3, "certain": 3}
    rows = card.score("T", computed, "model", finer={"coarse": 2.4}, implied={"certain": "Why."})
    assert [row.verdict for row in rows] == [
        "reproduced",
        "differs",
        "reproduced",
        "differs",
        "fitted",
    ]
    assert [row[1] for row in comparison_table(rows).rows[1:4]] == [
        "at most 2",
        "at least 2",
        "1 to 2",
    ]


def test_tidy_files_have_variable_names_and_one_type_a_column(tmp_path):
    rows = [
        ["Slopes"],
        ["moved", Number(value=0.5, se=0.1, mark="**"), 2.0, 1],
        ["Fixed effects: year", "yes", True, None],
    ]
    table = Table(columns=["", "(1) δ, %", "(1) δ, %", "in"], rows=rows)
    exhibit = Exhibit(name="t", title="Größe", basis=["real"], content=table)
    write_tidy(exhibit, table, tmp_path)
    stata, text = pd.read_stata(tmp_path / "t.dta"), pd.read_csv(tmp_path / "t-tidy.csv")
    first = "v_1_delta_pct"
    names = ["section", "row", first, f"{first}_se", f"{first}_text", f"{first}_2", "v_in", "basis"]
    assert list(stata) == list(text) == names
    for frame in (stata, text):
        assert frame.loc[0, [first, f"{first}_se"]].tolist() == [0.5, 0.1]
        assert frame[f"{first}_2"].tolist() == [2, 1] and frame[f"{first}_text"][1] == "yes"


@pytest.mark.tex
def test_a_table_goes_into_the_readers_own_paper(tmp_path):
    write(page(), tmp_path)
    (tmp_path / "paper.tex").write_text(
        r"\documentclass{article}\usepackage{array,booktabs,graphicx,longtable}\begin{document}"
        r"\begin{table}\caption{Mine}\input{tables/toy/table-tabular.tex}\end{table}"
        r"\input{tables/toy/table-float.tex}\ref{toy:table}\end{document}"
    )
    compile_pdf(tmp_path / "paper.tex", tmp_path / "paper.pdf")
    assert r"\newlabel{toy:table}{{2}" in (tmp_path / "paper.aux").read_text("latin-1")


def test_the_front_page_puts_the_most_trusted_first_and_doubts_a_sign():
    def study(name, trust, basis, *growth):
        gain = Gain.spanning(*growth) if growth else None
        headline = Headline(
            change=name, basis=basis, rests_on="it", trust=trust, growth=gain, welfare=None
        )
        return Page(name=name, title=name, lead="", sections=[], headlines=[headline])

    ranked = by_trust(
        [
            study("Quoted", "quoted", "published"),
            study("Shaky", "low", "published", 0.001, -0.0002),
            study("Firm", "high", "real", 0.007, 0.006, 0.008),
        ]
    )
    assert [found.name for found, _ in ranked] == ["Firm", "Shaky", "Quoted"]
    text = answer(ranked)
    assert "“firm”: +0.70 points of growth a year, with a range of +0.60 to +0.80" in text
    assert "sign is settled for “shaky”" in text and "behind 1 of the 2" in text
