"""The baseline of the simulate benchmark: the same copula through a dense Cholesky factor."""

import json
import sys
import time

import numpy as np
from scipy import stats
from scipy.spatial.distance import cdist

EARTH_RADIUS_KM = 6371
YEARS_AT_ONCE = 1000


def simulate(assets: list[dict], fit: dict, years: int) -> np.ndarray:
    """Return the number of assets that fail in each simulated year."""
    _, first, site_of = np.unique([asset["site"] for asset in assets], return_index=True, return_inverse=True)
    north, east = np.radians([[assets[index]["latitude"], assets[index]["longitude"]] for index in first]).T
    points = EARTH_RADIUS_KM * np.column_stack([np.cos(north) * np.cos(east), np.cos(north) * np.sin(east), np.sin(north)])
    correlation = fit["sill"] * np.exp(-((cdist(points, points) / fit["rangeKm"]) ** fit["power"]))
    np.fill_diagonal(correlation, 1 + 1e-6)
    factor = np.linalg.cholesky(correlation)

    freedom = fit["degreesOfFreedom"]
    limits = (stats.t(freedom) if freedom else stats.norm).isf([asset["annualProbability"] for asset in assets])
    random = np.random.default_rng(1)
    counts = []
    for _ in range(years // YEARS_AT_ONCE):
        loads = factor @ random.standard_normal((len(points), YEARS_AT_ONCE))
        if freedom:
            loads /= np.sqrt(random.chisquare(freedom, YEARS_AT_ONCE) / freedom)
        counts.append((loads[site_of] > limits[:, None]).sum(axis=0))
    return np.concatenate(counts)


def main() -> None:
    with open("/proc/self/maps", encoding="utf-8") as libraries:
        if "openblas" not in libraries.read():
            sys.exit("NumPy is not using OpenBLAS, so it would be no fair baseline. Install libopenblas0-pthread.")
    with open(sys.argv[1], encoding="utf-8") as file:
        given = json.load(file)
    started = time.perf_counter()
    counts = simulate(given["assets"], given["fit"], given["years"])
    seconds = time.perf_counter() - started
    print(json.dumps({"seconds": seconds, "mean": counts.mean(), "sd": counts.std()}))


if __name__ == "__main__":
    main()
