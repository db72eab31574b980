"""The functions that specifications may call, under each dialect's name for them."""

MATH = {
    **{name: name for name in ("abs", "exp", "sqrt", "floor", "ceil", "log1p", "log10")},
    **{name: name for name in ("sinh", "cosh", "tanh")},
    **{f"{a}{name}": f"arc{name}" for a in ("a", "arc") for name in ("sinh", "cosh", "tanh")},
    "ln": "log",
    "ln1p": "log1p",
    "ceiling": "ceil",
}
"""Functions of one number, with the polars method that computes each."""

SQL_SYNONYMS = {
    "mean": "avg",
    "sd": "stddev",
    "std": "stddev",
    "fillna": "coalesce",
    "strlen": "length",
    "nchar": "length",
    "strupper": "upper",
    "toupper": "upper",
    "strlower": "lower",
    "tolower": "lower",
    "strtrim": "trim",
    "startswith": "starts_with",
    "endswith": "ends_with",
    "contains": "regexp_like",
    "regexm": "regexp_like",
    "paste0": "concat",
}

SQL_ARITHMETIC = frozenset(
    """acos acosd asin asind atan atan2 atan2d atand avg cbrt coalesce corr cos cosd cot cotd covar
    covar_pop covar_samp degrees erf erfc greatest ifnull least log2 max median min pi
    radians sign sin sind stddev stddev_samp stdev stdev_samp sum tan tand total var var_samp
    variance""".split()  # noqa: SIM905
)
"""Polars' SQL functions whose numbers are first made floating point."""

SQL_OTHERS = frozenset(
    """any_value approx_count_distinct approx_quantile arg_max arg_min array_agg array_contains
    array_get array_length array_lower array_mean array_sum array_to_string array_upper bit_and
    bit_count bit_length bit_not bit_or bit_xor bitand bitcount bitnot bitor bitxor bool_and bool_or
    char_length character_length chr concat concat_ws count count_if countif cume_dist date date_diff
    date_part date_trunc datediff datetime day dayofmonth dayofweek dayofyear dense_rank div
    ends_with every extract first first_value hour initcap lag last last_value lead left length lower
    lpad ltrim make_date max_by min_by minute month normalize nth_value ntile nullif octet_length
    percent_rank position quantile_cont quantile_disc quarter rank regexp_extract regexp_like
    regexp_matches regexp_replace regexp_substr repeat replace reverse right round row_number rpad
    rtrim second split_part starts_with strftime string_to_array strpos strptime substr substring
    time timestamp to_char to_date to_timestamp trim trunc truncate try_strptime upper week xor
    year""".split()  # noqa: SIM905
)

SQL_SPELLED = (
    SQL_ARITHMETIC
    | SQL_OTHERS
    | {*MATH, "cast", "try_cast", "if", "log", "mod", "pow", "power", "any"}
) - {"year", "month", "day", "week", "quarter", "date", "time", "lag", "lead", "rank", "total"}
"""Those that stay a call when a space precedes the bracket, rather than a name and an item."""

ADVICE = {
    "poly": "write the powers, as in `x, x^2`",
    "bs": "write the pieces, as in `x, max(x - 10, 0)`",
    "ns": "write the pieces, as in `x, max(x - 10, 0)`",
    "cut": "write the bins as a factor, as in `i.(floor(x / 10))`",
    "offset": "give what is inside the log as `exposure`",
    "exposure": "give it as `exposure`",
    "absorb": "list the fixed effects under `effects`",
    "cluster": "list the names alone under `clusters`",
    "vce": "list the names alone under `clusters`; without any, errors are robust",
    "sw": "give each specification under `columns`",
    "csw": "give each specification under `columns`",
    "interaction": "write `i.a#i.b`",
    "complete.cases": "write `!missing(a, b)`",
    "quantile": "write `quantile_cont(x, 0.5)`",
    "grepl": "write `regexm(x, 'pattern')`",
    **dict.fromkeys(("td", "mdy", "as.date"), "write the date in quotes, as in '1990-01-31'"),
    "range": "write `a <= x <= b`",
    "seq": "write `a <= x <= b`",
    "sunab": "write `ib(-1).event_time`, for each cohort under `split`",
}
"""What to write in place of functions of Stata and R that the language does not have."""

OPTIONS = {
    "if": "Give the condition as `sample`.",
    **dict.fromkeys(("aw", "pw", "aweight", "pweight"), "Give the weights as `weights`."),
    "robust": "Without `clusters`, errors are robust already.",
    "cluster": "List the names alone under `clusters`.",
    "fe": "List the fixed effects under `effects`.",
    **dict.fromkeys(("nocons", "noconstant"), "There is always a constant."),
    **dict.fromkeys(("T", "F"), "Write TRUE or FALSE in full."),
}
"""What to say when a word of a Stata or R command is taken for a column."""
