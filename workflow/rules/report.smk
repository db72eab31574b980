rule study_figures:
    input:
        page="data_interim/pages/{study}.json",
    output:
        figures=directory("reports/figures/{study}"),
    log:
        "logs/{study}/figures.log",
    threads: 1
    resources:
        mem_mb=1000,
    params:
        **call("report.steps.figures:write_figures"),
    shell:
        JOB


rule study_html:
    input:
        page="data_interim/pages/{study}.json",
        figures=rules.study_figures.output.figures,
    output:
        html="reports/{study}.html",
        tables=directory("reports/tables/{study}"),
    log:
        "logs/{study}/html.log",
    threads: 1
    resources:
        mem_mb=500,
    params:
        **call("report.steps.documents:write_study", studies=settings.studies),
    shell:
        JOB


rule overview:
    input:
        expand(rules.study_html.output.html, study=settings.studies),
        pages=expand("data_interim/pages/{study}.json", study=settings.studies),
    output:
        index_html="reports/index.html",
        scorecard="reports/scorecard.html",
        scores="reports/scorecard.json",
        index_tables=directory("reports/tables/index"),
        scorecard_tables=directory("reports/tables/scorecard"),
        tex="reports/report.tex",
    log:
        "logs/overview.log",
    threads: 1
    resources:
        mem_mb=500,
    params:
        **call("report.steps.documents:write_overview"),
    shell:
        JOB


rule pdf:
    input:
        tex=rules.overview.output.tex,
    output:
        pdf="reports/report.pdf",
    log:
        "logs/pdf.log",
    threads: 1
    resources:
        mem_mb=500,
    params:
        **call("report.steps.pdf:compile_pdf"),
    shell:
        JOB
