# Works beside the five papers. One enters the PDF when a page names its first author and its year.
- "Andrews, I., M. Gentzkow and J. M. Shapiro (2017). Measuring the Sensitivity of Parameter Estimates to Estimation Moments. Quarterly Journal of Economics 132(4)."
- "Newey, W. K. (1985). Generalized Method of Moments Specification Testing. Journal of Econometrics 29(3)."
