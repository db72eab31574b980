import os
import subprocess
from pathlib import Path

from inventorlab.errors import InventorlabError


def compile_pdf(tex: Path, pdf: Path) -> None:
    """Three passes settle long tables, the contents and page numbers."""
    folder = os.path.relpath(pdf.parent, tex.parent)
    command = ["pdflatex", "-interaction=nonstopmode", "-halt-on-error", "-no-shell-escape"]
    command += [f"-output-directory={folder}", f"-jobname={pdf.stem}"]
    undated = os.environ | {"SOURCE_DATE_EPOCH": "0"}
    for mode in (["-draftmode"], ["-draftmode"], []):
        run = subprocess.run(
            [*command, *mode, tex.name], cwd=tex.parent, env=undated, capture_output=True
        )
        if run.returncode:
            output = run.stdout.decode(errors="replace")
            raise InventorlabError(
                f"pdflatex failed on {tex}: {output[output.find(chr(10) + '!') :][:400].strip()}\n"
                "It needs the packages of texlive-latex-recommended. The HTML report is complete."
            )
