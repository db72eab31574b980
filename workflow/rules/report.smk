PAGES = "|".join([*studies(), "workbench", *settings.workbench.models])


rule page_figures:
    input:
        page="data_interim/pages/{page}.json",
    output:
        figures=directory("reports/figures/{page}"),
    log:
        "logs/{page}/figures.log",
    wildcard_constraints:
        page=PAGES,
    threads: 1
    resources:
        mem_mb=1000,
    params:
        **call("report.steps.figures:write_figures"),
    shell:
        JOB


rule page_html:
    input:
        page="data_interim/pages/{page}.json",
        figures=rules.page_figures.output.figures,
    output:
        html="reports/{page}.html",
        tables=directory("reports/tables/{page}"),
    log:
        "logs/{page}/html.log",
    wildcard_constraints:
        page=PAGES,
    threads: 1
    resources:
        mem_mb=500,
    params:
        **call("report.steps.documents:write_page", navigation=plan.navigation),
    shell:
        JOB


rule overview:
    input:
        expand(rules.page_html.output.html, page=plan.pages),
        pages=expand("data_interim/pages/{page}.json", page=plan.pages),
    output:
        index_html="reports/index.html",
        scorecard="reports/scorecard.html",
        scores="reports/scorecard.json",
        headlines="reports/headlines.json",
        index_figures=directory("reports/figures/index"),
        index_tables=directory("reports/tables/index"),
        scorecard_tables=directory("reports/tables/scorecard"),
        tex="reports/report.tex",
        appendix="reports/appendix.tex",
    log:
        "logs/overview.log",
    threads: 1
    resources:
        mem_mb=500,
    params:
        **call("report.steps.overview:write_overview", navigation=plan.navigation),
    shell:
        JOB


rule replication_readme:
    input:
        pages=rules.overview.input.pages,
        clean=sorted({folder for study in settings.studies for folder in plan.all_clean(study)}),
        tex=rules.overview.output.tex,
    output:
        readme="reports/README.md",
        html="reports/replication.html",
        effective="reports/settings.yaml",
    log:
        "logs/replication_readme.log",
    threads: 1
    resources:
        mem_mb=500,
    params:
        **call(
            "workflow.replication:write_readme",
            catalog=sources(),
            settings=settings,
            navigation=plan.navigation,
        ),
    shell:
        JOB


rule pdf:
    input:
        "reports/appendix.pdf",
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


use rule pdf as appendix_pdf with:
    input:
        tex=rules.overview.output.appendix,
    output:
        pdf="reports/appendix.pdf",
    log:
        "logs/appendix_pdf.log",
