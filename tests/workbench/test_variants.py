import hashlib

import pytest

from tests.workbench.test_own_model import table

pytestmark = [pytest.mark.workflow, pytest.mark.slow]

CHANGE = {"sample": {"oldest": 40}}
WORKBENCH = {
    "scenarios": {"patient": {"study": "learning", "set": {"rho": 0.055}}},
    "variants": {
        "young": {"learning": CHANGE},
        "broken": {"learning.dispersion.year": 1066},
    },
}


def digests(folder):
    files = (path for path in folder.rglob("*") if path.is_file())
    return {path: hashlib.sha256(path.read_bytes()).hexdigest() for path in files}


def test_a_variant_shares_upstream_files_and_gives_what_a_run_of_its_own_gives(project):
    moments, interim = "moments/learning.json", project.folder / "data_interim"
    project.run("data_interim/pages/learning.json", studies="learning")
    before = digests(interim)
    project.run("workbench", studies="learning", workbench=WORKBENCH)
    assert before.items() <= digests(interim).items()
    assert project.run("workbench", studies="learning", workbench=WORKBENCH) == set()

    people = "clean/synthetic/census_1960_2010/people.parquet"
    assert (interim / people).samefile(interim / "variants/young/data_interim" / people)
    assert (project.folder / "reports/variants/young/learning.html").exists()
    assert "1066" in project.json("data_interim/workbench/variants/broken.json")["failure"]
    for name in ("parameters", "counterfactuals", "scenario_patient"):
        row = next(iter(table(project, "workbench", f"variants_learning_{name}").values()))
        assert len(row) == 2 and row[0] != row[1]

    compared = table(project, "workbench", "variants_learning_moments")
    baseline = project.json(f"data_interim/{moments}")["moments"]["earnings_p90_p50"]["value"]
    project.run(f"data_interim/{moments}", studies="learning", learning=CHANGE)
    alone = project.json(f"data_interim/{moments}")["moments"]["earnings_p90_p50"]["value"]
    assert [baseline, alone] in [[cell["value"] for cell in row] for row in compared.values()]
    assert baseline != alone
