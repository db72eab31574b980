"""The replication README, in the order of the Social Science Data Editors' template."""

import platform
import re
from collections import defaultdict
from importlib.metadata import requires, version
from pathlib import Path
from typing import Any

import yaml
from pydantic import TypeAdapter

from inventorlab.core.storage import load
from inventorlab.fetching.record import fetched_into
from inventorlab.reading.attrition import Audit
from inventorlab.report.exhibits import Cell, Exhibit, Number, Table
from inventorlab.report.html import render_page
from inventorlab.report.markdown import render_markdown
from inventorlab.report.pages import Page, Section
from inventorlab.sources.catalog import Source
from inventorlab.sources.survey import NamedFiles, survey
from inventorlab.workflow.machine import usable_cores
from inventorlab.workflow.usage import Usage, jobs_behind


def write_readme(
    pages: list[Path],
    clean: list[Path],
    catalog: dict[str, Source],
    settings: dict[str, Any],
    navigation: list[str],
    tex: Path,
    readme: Path,
    html: Path,
    effective: Path,
) -> None:
    contents = [load(Page, path) for path in pages]
    jobs = jobs_behind(tex, Path("logs"))
    used = {folder: catalog[folder.name] for folder in clean}
    page = Page(
        name="replication",
        title="Replication README",
        lead="This package goes from raw microdata, or synthetic substitutes, to every table and "
        "figure of the report with one command. The workflow wrote this file from the run itself.",
        sections=[
            _availability(used, _fetched(used, settings)),
            _datasets(used),
            _requirements(jobs, settings["seed"]),
            _programs(jobs),
            _instructions(),
            _exhibits(contents),
            Section(
                title="References", blocks=[[page.reference for page in contents if page.reference]]
            ),
        ],
    )
    readme.write_text(render_markdown(page), "utf-8")
    html.write_text(render_page(page, navigation), "utf-8")
    effective.write_text(yaml.safe_dump(settings, sort_keys=False, allow_unicode=True), "utf-8")


def _table(
    name: str, title: str, columns: list[str], rows: list[list[Cell]], note: str = ""
) -> Exhibit:
    return Exhibit(
        name=name, title=title, basis=["run"], content=Table(columns=columns, rows=rows), note=note
    )


def _is_real(clean: Path) -> bool:
    return clean.parent.name == "real"


def _fetched(used: dict[Path, Source], settings: dict[str, Any]) -> list[list[Cell]]:
    """Only files that the run read as they came; one changed since is the user's own."""
    named = TypeAdapter(dict[str, NamedFiles]).validate_python(settings["files"])
    found = survey(Path(settings["data_raw"]), named).found
    rows: list[list[Cell]] = []
    for folder, source in used.items():
        read = load(Audit, folder / "audit.json").checksums.values()
        for path in found[source.name].paths:
            if (file := fetched_into(path.parent).get(path.name)) and file.sha256 in read:
                origin = f"{file.address} {' '.join(file.notes)}".strip()
                rows.append([f"{source.name}/{path.name}", file.service, str(file.day), origin])
    return rows


def _availability(used: dict[Path, Source], fetched: list[list[Cell]]) -> Section:
    rows: list[list[Cell]] = [
        [
            source.title,
            "real" if _is_real(folder) else "synthetic",
            "no" if _is_real(folder) else "generated",
            source.credit,
            source.access,
        ]
        for folder, source in used.items()
    ]
    real = sum(map(_is_real, used))
    columns = ["File", "Service", "Date", "Address and notes"]
    downloads = _table("fetched", "Files downloaded by inventorlab fetch", columns, fetched)
    return Section(
        title="Data availability and provenance",
        blocks=[
            f"Real sources in this run: {real} of {len(used)}. Real files are not provided: their "
            "owners' terms, below, govern access and redistribution. Synthetic ones are generated "
            "from the seed, describe no real person, and replicate nothing.",
            _table(
                "sources",
                "Sources",
                ["Source", "This run", "Provided", "Citation and terms", "Access"],
                rows,
            ),
            *([downloads] if fetched else []),
        ],
    )


def _datasets(used: dict[Path, Source]) -> Section:
    files: list[list[Cell]] = []
    tables: list[list[Cell]] = []
    for folder, source in used.items():
        audit = load(Audit, folder / "audit.json")
        files += [[f"{source.name}/{name}", sha] for name, sha in audit.checksums.items()]
        tables += [[f"{folder}/{name}.parquet", source.title] for name in audit.tables]
    raw = (
        _table("checksums", "Raw files", ["File", "SHA-256"], files)
        if files
        else "No raw file was read."
    )
    return Section(
        title="Dataset list",
        blocks=[raw, _table("tables", "Clean tables", ["File", "Source"], tables)],
    )


def _requirements(jobs: list[Usage], seed: int) -> Section:
    needed = [
        re.split(r"[^\w-]", line)[0]
        for line in requires("inventorlab") or []
        if "extra" not in line
    ]
    software = [f"Python {platform.python_version()}"]
    software += [f"{name} {version(name)}" for name in dict.fromkeys(["inventorlab", *needed])]
    outputs = [Path(path) for job in jobs for path in job.outputs]
    stored = sum(
        f.stat().st_size for path in outputs for f in [path, *path.rglob("*")] if f.is_file()
    )
    return Section(
        title="Computational requirements",
        blocks=[
            [
                f"Software: {', '.join(software)}. The file `uv.lock` fixes every version.",
                f"Seed: {seed}. Results do not depend on the number of cores.",
                f"Machine: {platform.system()} on {platform.machine()}, with {usable_cores()} cores.",
                f"Time: {sum(job.seconds for job in jobs) / 60:.1f} minutes, summed over {len(jobs)} jobs.",
                f"Memory: {max((job.peak_mb for job in jobs), default=0):,.0f} MB in the largest job.",
                f"Storage: {stored / 1e6:,.0f} MB of outputs.",
            ],
            "Time, memory and storage cover the jobs whose records are in `logs/`.",
        ],
    )


def _programs(jobs: list[Usage]) -> Section:
    by_rule = defaultdict(list)
    for job in jobs:
        by_rule[job.rule].append(job)
    rows: list[list[Cell]] = [
        [
            rule,
            runs[0].function.removeprefix("inventorlab."),
            len(runs),
            Number(value=sum(run.seconds for run in runs), digits=1),
            round(max(run.peak_mb for run in runs)),
        ]
        for rule, runs in sorted(by_rule.items())
    ]
    return Section(
        title="Description of programs",
        blocks=[
            "Each rule in `workflow/rules/` calls one function of the library in `estimation/inventorlab/`.",
            _table(
                "rules",
                "Rules, as measured",
                ["Rule", "Function", "Jobs", "Seconds", "Peak MB"],
                rows,
            ),
        ],
    )


def _instructions() -> Section:
    steps = [
        "Install Python 3.11, 3.12 or 3.13 and, for the PDF, TeX Live.",
        "Get each real source listed above with `./run fetch SOURCE`, or put it in its folder under "
        "`data_raw/` by hand, and compare the checksums.",
        "Copy `reports/settings.yaml`, which holds all of this run's settings, to `settings.yaml`. "
        "Correct its `data_raw` if your files are elsewhere.",
        "Run `./run --configfile settings.yaml` and open `reports/index.html`.",
    ]
    return Section(title="Instructions to replicators", blocks=[steps])


def _exhibits(pages: list[Page]) -> Section:
    rows: list[list[Cell]] = []
    for page in pages:
        for section in page.sections:
            for item in (block for block in section.blocks if isinstance(block, Exhibit)):
                files = {
                    "table": f"tables/{page.name}/{item.name}.tex",
                    "figure": f"figures/{page.name}/{item.name}.pdf",
                }
                output = files.get(item.content.kind, "not computed")
                rows.append([item.caption, ", ".join(section.rules), output])
    note = (
        "Files are under `reports/`; each table is also a CSV and a Stata file. The rule named computes the "
        "numbers, `<study>_page` arranges them, and `page_html` and `page_figures` write the files."
    )
    return Section(
        title="List of tables and programs",
        blocks=[_table("exhibits", "Exhibits", ["Exhibit", "Rule", "File"], rows, note)],
    )
