# Works beside the five papers. One enters the PDF when a page names its first author and its year.
- "Andrews, I., M. Gentzkow and J. M. Shapiro (2017). Measuring the Sensitivity of Parameter Estimates to Estimation Moments. Quarterly Journal of Economics 132(4)."
- "Newey, W. K. (1985). Generalized Method of Moments Specification Testing. Journal of Econometrics 29(3)."
- "Hall, B. H., A. B. Jaffe and M. Trajtenberg (2001). The NBER Patent Citations Data File: Lessons, Insights and Methodological Tools. NBER Working Paper 8498."
- "Blau, F. D. and L. M. Kahn (2007). Changes in the Labor Supply Behavior of Married Women: 1980–2000. Journal of Labor Economics 25(3)."
