"""A careful crude loop in numpy: a normal for each obligor, cache-sized batches and no temporaries.

Usage: crude.py BOOK.csv SECONDS. Prints nanoseconds per obligor and scenario, and the mean loss.
"""
import csv
import sys
import time
from statistics import NormalDist

import numpy as np

rows = list(csv.DictReader(open(sys.argv[1])))
factors = [name for name in rows[0] if name.startswith("loading")]
loadings = np.array([[float(row[name]) for name in factors] for row in rows])
noise = np.sqrt(1 - (loadings**2).sum(axis=1))
barriers = np.array([NormalDist().inv_cdf(float(row["pd"])) for row in rows])
losses = np.array([float(row["ead"]) * float(row["lgd"]) for row in rows], dtype=np.float32)
# With a last factor that is always 1, one product gives every obligor's conditional barrier.
weights = np.ascontiguousarray((np.column_stack([-loadings, barriers]) / noise[:, None]).T, dtype=np.float32)

batch = max(4, 65536 // len(rows))
generator = np.random.default_rng(1)
points = np.empty((batch, len(weights)), dtype=np.float32)
draws, cutoffs = (np.empty((batch, len(rows)), dtype=np.float32) for _ in range(2))
totals = np.empty(batch, dtype=np.float32)

scenarios, total, start = 0, 0.0, time.perf_counter()
while time.perf_counter() - start < float(sys.argv[2]):
    generator.standard_normal(out=points, dtype=np.float32)
    points[:, -1] = 1
    np.matmul(points, weights, out=cutoffs)
    generator.standard_normal(out=draws, dtype=np.float32)
    np.less(draws, cutoffs, out=draws)
    np.matmul(draws, losses, out=totals)
    total += float(totals.sum())
    scenarios += batch
print((time.perf_counter() - start) * 1e9 / scenarios / len(rows), total / scenarios)
