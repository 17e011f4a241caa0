# Prints the expected values of StatisticsTest. Needs the package car.
#   Rscript scripts/group-statistics.R
options(digits = 12)
a <- c(4.1, 5.3, 6.2, 5.9, 7.4, 3.8, 6.6)
b <- c(3.2, 2.9, 4.4, 3.6, 5.1, 2.2, 3.9, 4.0, 3.1)

print(t.test(a, b))
print(t.test(log(a), log(b)))
print(exp(t.test(log(a), log(b))$conf.int))

hedges <- function(x, y) {
  t <- t.test(x, y, var.equal = TRUE)$statistic
  df <- length(x) + length(y) - 2
  scale <- sqrt(1 / length(x) + 1 / length(y)) * exp(lgamma(df / 2) - lgamma((df - 1) / 2)) / sqrt(df / 2)
  limit <- function(share) uniroot(function(ncp) pt(t, df, ncp) - share, c(-10, 15), tol = 1e-12)$root
  suppressWarnings(scale * c(t, limit(0.975), limit(0.025)))
}
print(hedges(a, b))
print(hedges(a[1:2], b[1:2]))

print(p.adjust(c(0.01, 0.04, 0.03, 0.005, 0.6), "holm"))
print(chisq.test(rbind(c(143, 121), c(92, 48)), correct = FALSE))
print(cor.test(c(1, 2, 2, 4, 8, 8, 16), a, method = "spearman", exact = FALSE))

group <- factor(rep(1:3, c(4, 6, 5)))
i <- 0:14
y <- sapply(0:5, function(j) (i * 7 + j * j * 3 + i * i * j) %% 11 * (1 + j %% 3) + j * (as.integer(group) - 1))
fit <- lm(y ~ group, contrasts = list(group = contr.sum))
within <- expand.grid(s = factor(1:3), f = factor(1:2))
tests <- summary(car::Anova(fit, idata = within, idesign = ~ f * s, type = 3), multivariate = FALSE)
print(unclass(tests$univariate.tests))
print(unclass(tests$pval.adjustments))
