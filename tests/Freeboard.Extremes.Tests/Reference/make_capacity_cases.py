"""Writes capacity-cases.json by SciPy's quadrature, which shares no code with Freeboard. Run it in this folder."""

import json

import numpy as np
from scipy import integrate, stats

FROM, YEARS = 2030, 50
WINDOW = np.arange(FROM, FROM + YEARS)


def annual(distribution, **parameters):
    return dict(kind="annual-maxima", distribution=distribution, referenceYear=2020, parameters=parameters)


def curve(*points):
    return [dict(level=level, probability=probability) for level, probability in points]


def capacities(draw, capacity, nominal, sign, years):
    """What one draw of the capacity is in each year."""
    loss = capacity.get("deterioration", {"perYear": 0, "from": 0})
    upgrade = capacity.get("upgrade", dict(year=10**9, level=nominal))
    before = draw - sign * loss["perYear"] * np.maximum(0, years - loss["from"])
    after = draw + upgrade["level"] - nominal - sign * loss["perYear"] * (years - max(upgrade["year"], loss["from"])).clip(0)
    return np.where(years < upgrade["year"], before, after)


def chances(model, levels, years):
    """The chance of an exceedance in each year, and of at least one in all of them."""
    p, t = model["parameters"], years - 2020
    if model["kind"] == "event-process":
        a = p["dependence"]
        growth = (np.exp(a * p["rate"] * (t + 1)) - np.exp(a * p["rate"] * t)) / a
        g = growth * stats.genpareto.sf(levels, p["shape"], p["threshold"], p["scale"])
        return -np.expm1(-np.log1p(a * g) / a), -np.expm1(-np.log1p(a * g.sum()) / a)
    location, scale = p["location"] + p.get("locationSlope", 0) * t, p["scale"] * np.exp(p.get("logScaleSlope", 0) * t)
    if model.get("minima"):
        yearly = stats.norm.cdf(levels, location, scale)
    else:
        yearly = stats.genextreme.sf(levels, -p["shape"], location, scale)
    return yearly, -np.expm1(np.log1p(-yearly.clip(0, 1 - 1e-16)).sum())


def mean(capacity, figure, kinks):
    if "fragility" in capacity:
        total = 0
        for low, high in zip(capacity["fragility"], capacity["fragility"][1:]):
            a, b, weight = low["level"], high["level"], high["probability"] - low["probability"]
            inside = [kink for kink in kinks if a < kink < b] or None
            part = figure(a) if a == b else integrate.quad(figure, a, b, points=inside, epsabs=0, epsrel=1e-8)[0] / (b - a)
            total += weight * part
        return total
    level, cv = capacity["level"], capacity.get("cv")
    if cv is None:
        return figure(level)
    return integrate.quad(lambda z: stats.norm.pdf(z) * figure(level * (1 + cv * z)), -9, 9, epsabs=0, epsrel=1e-8)[0]


def case(name, model, kinks=(), waits=False, **capacity):
    points = capacity.get("fragility", [])
    nominal = capacity.get("level") or np.interp(0.5, [p["probability"] for p in points], [p["level"] for p in points])

    def at(draw, years=WINDOW):
        return chances(model, capacities(draw, capacity, nominal, -1 if model.get("minima") else 1, years), years)

    def wait(draw):
        return 1 + np.cumprod(1 - at(draw, np.arange(FROM, 3000))[0]).sum()

    return dict(
        name=name,
        model=model,
        capacity=capacity,
        failureProbability=mean(capacity, lambda draw: at(draw)[1], kinks),
        lastYear=mean(capacity, lambda draw: at(draw)[0][-1], kinks),
        expectedWaitingTime=mean(capacity, wait, kinks) if waits else None,
    )


river = annual("gev", location=100, scale=30, shape=0.1, locationSlope=0.5, logScaleSlope=0.002)
bounded = annual("gev", location=100, scale=30, shape=-0.25)
low_flows = dict(annual("normal", location=50, scale=10), minima=True)
storms = dict(
    kind="event-process", referenceYear=2020, parameters=dict(rate=0.9, dependence=0.01, threshold=35, scale=13, shape=0.05)
)
levee = curve((350, 0), (420, 0.2), (480, 1))
settling, works = {"perYear": 1.5, "from": 2024}, dict(year=2055, level=520)
cases = [
    case("curve", river, fragility=curve((150, 0), (180, 0.2), (200, 1)), waits=True),
    case("wide curve", river, fragility=curve((200, 0), (20000, 1))),
    case("curve with jumps", river, fragility=curve((0, 0), (300, 0), (300, 0.05), (400, 0.3), (400, 1))),
    case("curve that starts just under the upper bound", bounded, kinks=[220], fragility=curve((219, 0), (400, 1))),
    case("deterioration", river, level=450, deterioration=settling, waits=True),
    case("deterioration that starts later", river, level=450, deterioration={"perYear": 4, "from": 2060}),
    case("upgrade", river, level=350, upgrade=works),
    case("all three", river, fragility=levee, deterioration=settling, upgrade=works, waits=True),
    case("normal capacity that changes", river, level=450, cv=0.1, deterioration=settling, upgrade=works),
    case("low flows", low_flows, fragility=curve((15, 0), (25, 1)), deterioration={"perYear": 0.1, "from": 2030}),
    case(
        "clustered storms",
        storms,
        fragility=curve((120, 0), (150, 0.3), (170, 1)),
        deterioration={"perYear": 0.4, "from": 2030},
        upgrade=dict(year=2060, level=180),
    ),
]
with open("capacity-cases.json", "w") as file:
    file.write("[\n" + ",\n".join(json.dumps(each) for each in cases) + "\n]\n")
