"""Prints reference.properties: some series, and what scipy and statsmodels make of them.

    python3 reference.py > reference.properties
"""
from __future__ import annotations

import numpy as np
import scipy
import statsmodels
import statsmodels.api as sm
from numpy.typing import ArrayLike
from scipy.signal import savgol_filter
from statsmodels.tsa.adfvalues import mackinnonp
from statsmodels.tsa.stattools import adfuller, grangercausalitytests

ROWS = 60


def show(name: str, values: ArrayLike) -> None:
    print(f"{name}={' '.join(repr(float(value)) for value in np.atleast_1d(values))}")


def main() -> None:
    print(f"# Made by reference.py with scipy {scipy.__version__} and statsmodels {statsmodels.__version__}.")
    random = np.random.default_rng(5)
    noise = random.normal(size=ROWS).round(3)
    walk = random.normal(size=ROWS).cumsum().round(3)
    wave = (np.sin(np.arange(ROWS) / 6) + 0.2 * np.roll(noise, 1) + 0.3 * random.normal(size=ROWS)).round(3)
    series = {"noise": noise, "walk": walk, "wave": wave}

    for name, values in series.items():
        show(name, values)
        show(f"dickey-fuller.{name}", adfuller(values, maxlag=0, autolag=None)[:2])
    for window in (5, 11, 21):
        show(f"savitzky-golay.{window}", savgol_filter(wave, window, 2))

    statistics = [-25, -6, -3.43, -2.86, -1.62, -1.6, 0, 1.5, 3]
    show("mackinnon.statistics", statistics)
    show("mackinnon.p", [mackinnonp(statistic) for statistic in statistics])

    pairs = {"noise": (wave, noise), "walk": (wave, walk), "differenced": (np.diff(wave), np.diff(walk))}
    for name, pair in pairs.items():
        tests = grangercausalitytests(np.column_stack(pair), 1, verbose=False)[1][0]
        show(f"granger.{name}", [tests["ssr_ftest"][1], tests["ssr_chi2test"][1]])

    fit = sm.OLS(wave, np.column_stack([np.ones(ROWS), noise, walk, walk**2])).fit()
    show("ols.coefficients", fit.params)
    show("ols.errors", fit.bse)
    show("ols.p", fit.pvalues)
    show("ols.lower", fit.conf_int(alpha=1e-6)[:, 0])
    show("ols.upper", fit.conf_int(alpha=1e-6)[:, 1])


if __name__ == "__main__":
    main()
