"""One package per paper. A package joins the workflow by holding a `study.py`."""
