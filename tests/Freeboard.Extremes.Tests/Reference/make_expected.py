"""Writes expected.json from SciPy and R, which share no code with Freeboard. Run it in this folder."""

import json
import subprocess

import numpy as np
from scipy import optimize, stats


def lognormal3(shape):
    return stats.lognorm(shape, -1 / shape, 1 / shape)


def logistic3(shape):
    return stats.fisk(1 / shape, -1 / shape, 1 / shape)


STANDARD = {
    "gev": lambda shape: stats.genextreme(-shape),
    "gumbel": lambda _: stats.gumbel_r(),
    "normal": lambda _: stats.norm(),
    "lognormal3": lognormal3,
    "gamma": stats.gamma,
    "pearson3": stats.pearson3,
    "weibull": stats.weibull_min,
    "logistic3": logistic3,
    "generalized-pareto": stats.genpareto,
}
LOGARITHMIC = {"lognormal": "normal", "log-gumbel": "gumbel", "log-pearson3": "pearson3"}
SHAPES = {
    "gev": [-0.3, 0.25],
    "gumbel": [0],
    "normal": [0],
    "lognormal3": [0.5],
    "gamma": [0.6, 40],
    "pearson3": [-0.9, -0.3, 0.02, 0.45, 1.5],
    "weibull": [1.7],
    "logistic3": [0.2],
    "generalized-pareto": [-0.2, 0.3],
}

random = np.random.default_rng(7)
YEARS = np.arange(1951, 2021)
VALUES = np.round(stats.genextreme(-0.1, 100, 30).rvs(70, random_state=random) + 0.4 * (YEARS - 1951), 1)


def points():
    for name, shapes in SHAPES.items():
        for shape in shapes:
            law = STANDARD[name](shape)
            for chance in [0.9, 0.5, 0.01, 1e-6]:
                z = law.isf(chance)
                yield dict(distribution=name, shape=shape, chance=chance, z=z, logDensity=law.logpdf(z))


def likelihood_fit(name, trend="none", quadratic=False, censored=False):
    """With censoring, values under 95 are only known to be so, and a flood of 400 was the only one in 50 earlier years."""
    x = np.log(VALUES) if name in LOGARITHMIC else VALUES
    standard, t = STANDARD[LOGARITHMIC.get(name, name)], (YEARS - 2020) / 70
    has_location = name != "gamma"

    def minus_log_likelihood(p):
        law = standard(p[2])
        drift = ("location" in trend) * p[3] * t + quadratic * p[5] * t * t
        location = has_location * x.mean() + x.std() * (has_location * p[0] + drift)
        scale = x.std() * np.exp(p[1] + ("scale" in trend) * p[4] * t)
        terms = law.logpdf((x - location) / scale) - np.log(scale) - (name in LOGARITHMIC) * x
        total = terms.sum()
        if censored:
            low, flood = (95 - location[0]) / scale[0], (400 - location[0]) / scale[0]
            total = np.where(x < 95, law.logcdf(low), terms).sum() + law.logpdf(flood) - np.log(scale[0]) + 49 * law.logcdf(flood)
        return -total if np.isfinite(total) else 1e9

    best = {"gamma": [0, -1, 10], "weibull": [-2.5, 1, 2]}.get(name, [-0.3, 0, 0.1]) + [0, 0, 0]
    for _ in range(2):
        best = optimize.minimize(minus_log_likelihood, best, method="Nelder-Mead", options=dict(maxfev=1500, fatol=1e-8)).x
    return dict(distribution=name, trend=trend, quadratic=quadratic, censored=censored, logLikelihood=-minus_log_likelihood(best))


def arma():
    script = """
        set.seed(3); x <- round(exp(5 + arima.sim(list(ar = 0.8, ma = -0.4), 150, sd = 0.4)), 1); x[c(20, 21, 90)] <- NA
        fits <- lapply(list(c(1, 0, 0), c(2, 0, 0), c(1, 0, 1)), function(order) arima(log(x), order, method = "ML"))
        best <- fits[[which.min(sapply(fits, AIC))]]; ahead <- predict(best, 3)
        cat(best$loglik, 1 - pnorm(log(400), ahead$pred[3], ahead$se[3]), x)"""
    words = subprocess.run(["Rscript", "-e", script.replace("\n", ";").lstrip(";")], capture_output=True, text=True, check=True)
    numbers = [None if word == "NA" else float(word) for word in words.stdout.split()]
    return dict(logLikelihood=numbers[0], chanceOver400InThirdYear=numbers[1], values=numbers[2:])


def change():
    signs = np.sign(VALUES[:, None] - VALUES[None, :])
    sums = [abs(signs[: split + 1, split + 1 :].sum()) for split in range(len(VALUES) - 1)]
    return dict(
        tau=stats.kendalltau(YEARS, VALUES)[0],
        senSlope=stats.theilslopes(VALUES, YEARS)[0],
        pettittYear=int(YEARS[np.argmax(sums)]),
        pettittStatistic=max(sums),
        regressionPValue=stats.linregress(YEARS, np.log(VALUES)).pvalue,
    )


fits = [likelihood_fit(name) for name in [*STANDARD, *LOGARITHMIC] if name != "generalized-pareto"]
fits += [likelihood_fit("gev", trend) for trend in ["scale", "location-scale"]]
fits += [likelihood_fit("gev", "location", quadratic=True)]
fits += [likelihood_fit("log-pearson3", "location"), likelihood_fit("gamma", "scale")]
fits += [likelihood_fit(name, censored=True) for name in ["gev", "gumbel", "pearson3"]]
with open("expected.json", "w") as file:
    parts = dict(values=VALUES.tolist(), points=list(points()), fits=fits, change=change(), arma=arma())
    lines = (f'"{name}": ' + json.dumps(part).replace("}, ", "},\n ") for name, part in parts.items())
    file.write("{\n" + ",\n".join(lines) + "\n}\n")
