"""Seeded walls of many kinds, each kind aimed at one way in which a quick method goes wrong."""

import random
from itertools import pairwise

KINDS = ("angles", "layers", "ground", "loads", "seam", "clay", "water", "mixed")


def drawn_wall(seed):
    rng = random.Random(seed)
    kind, passive = KINDS[seed % len(KINDS)], rng.random() < 0.45
    height = round(rng.uniform(2, 4.5) if passive else rng.uniform(3, 9), 1)
    rough = rng.choice([0, 1 / 3, 1 / 2, 2 / 3, 2 / 3, 1 if kind in ("angles", "water") else 0.5])

    def soil(thickness, sort=None):
        sort = sort or rng.choice(["sand", "sand", "sand", "silt", "silt", "clay"])
        layer = {"thickness": round(thickness, 2), "gamma": rng.randint(17, 20), "gamma_sat": rng.randint(20, 22)}
        if sort in ("clay", "soft"):
            su = round(height * (rng.uniform(3, 6) if sort == "soft" else rng.uniform(4.5, 14)))
            return layer | {"su": su, "adhesion": round(su * rng.choice([0, 0.5, 1]) * bool(rough), 1)}
        phi, c = (rng.randint(28, 42), 0) if sort == "sand" else (rng.randint(18, 30), rng.choice([2, 5, 10, 15]))
        return layer | {"phi": phi, "c": c, "delta": int(rough * phi), "adhesion": c * rng.choice([0, rough])}

    def several():
        cuts = [0, *sorted(rng.sample(range(1, 10), rng.randint(1, 3))), 10.1]
        return [soil(height * (cuts[n + 1] - cuts[n]) / 10) for n in range(len(cuts) - 1)]

    def ground():
        bench, rise = rng.choice([0, 0.2, 0.5, 1]) * height, rng.choice([-0.7, -0.3, 0.25, 0.5]) * height
        end = [round(bench + abs(rise) * rng.choice([2.2, 3, 5]), 2), round(rise, 2)]
        return [[0, 0], [round(bench, 2), 0], end] if bench else [[0, 0], end]

    def load():
        x, width = (round(rng.uniform(*limits) * height, 1) for limits in ((0, 1), (0.2, 0.8)))
        return {"type": "strip", "pressure": rng.choice([15, 40, 80]), "x": x, "width": width}

    def maybe(chance, key, make):
        if rng.random() < chance:
            wall[key] = make()

    wall = {"state": "passive" if passive else "active", "height": height}
    if kind == "seam":
        top = height * rng.choice([0.5, 0.8, 1, 1, 1.15, 1.4])
        wall["layers"] = [soil(top, "sand"), soil(height * rng.uniform(0.1, 0.4), "soft"), soil(height, "sand")]
    elif kind in ("layers", "mixed") or (kind in ("ground", "loads") and rng.random() < 0.5):
        wall["layers"] = several()
    else:
        wall["layers"] = [soil(height, rng.choice(["clay", "silt"] if kind == "clay" else ["sand", "sand", "silt"]))]
    maybe({"ground": 1, "seam": 0.4, "mixed": 0.4, "clay": 0.3}.get(kind, 0), "ground", ground)
    if "ground" not in wall:
        maybe(0.8 if kind in ("angles", "water") else 0.35, "theta", lambda: rng.choice([-20, -12, -5, 5, 12, 18]))
    maybe(0.8 if kind == "angles" else 0.2, "batter", lambda: rng.choice([-20, -10, -5, 5, 10, 20, 28]))
    maybe(1 if kind == "water" else 0.35, "water", lambda: {"depth": round(height * rng.choice([0, 0.3, 0.7, 1]), 2)})
    maybe({"loads": 1, "mixed": 0.5, "clay": 0.3}.get(kind, 0), "loads", lambda: [load()])
    maybe(1 if "loads" in wall else 0.3, "surcharge", lambda: rng.choice([5, 10, 20]))
    maybe(0.4 if kind == "mixed" else 0.15, "seismic", lambda: {"kh": rng.choice([0.05, 0.1, 0.2])})
    maybe(0.15, "tension", lambda: "keep")
    return wall


SOILS = {
    "sand": ((30, 38), (0,)),
    "fill": ((30, 36), (0,)),
    "gravel": ((35, 42), (0,)),
    "silt": ((26, 32), (0, 2, 5, 5)),
    "clay": ((20, 28), (2, 5, 10, 15)),
}
"""The range of phi, and the choices of c."""


def ordinary_wall(seed):
    """A wall in the mix of the reference files. One in four has the strong contrasts of computed-bounds."""
    rng = random.Random(f"ordinary {seed}")
    stark, passive = seed % 4 == 0, rng.random() < (0.45 if seed % 4 == 0 else 0.25)
    height = round(rng.uniform(1.7, 5) if passive else rng.uniform(3, 10), 1)
    rough = 2 / 3 if stark else rng.choice([0, 1 / 3, 1 / 3, 1 / 2, 1 / 2, 2 / 3, 2 / 3, 2 / 3])

    def soil(tenths, top):
        gamma = rng.randint(17, 20)
        layer = {"thickness": round(height * tenths / 10, 2), "gamma": gamma, "gamma_sat": gamma + rng.randint(1, 2)}
        if rng.random() < (0.3 if stark else 0.12) / (1 + top):
            su = rng.choice([15, 22, 25, 40, 60] if stark else [30, 40, 50, 75, 100])
            return layer | {"su": su, "adhesion": min(su / 2, 25) * bool(rough)}
        angles, cohesions = SOILS[rng.choice(["sand", "fill", "gravel", "silt", "clay", "sand", "silt"])]
        phi, c = rng.randint(*angles), rng.choice(cohesions)
        return layer | {"phi": phi, "c": c, "delta": round(rough * phi, 1), "adhesion": c * rng.choice([0, 0, 0.5])}

    def strip():
        x, pressure = round(rng.uniform(0.1, 1) * height, 1), rng.choice([20, 50, 100])
        return {"type": "strip", "x": x, "pressure": pressure, "width": rng.randint(1, 3)}

    cuts = [0, *sorted(rng.sample(range(1, 10), rng.choice([0, 0, 0, 1, 1, 1, 1, 2, 3, 3]))), 10]
    wall = {"state": "passive" if passive else "active", "height": height}
    wall["layers"] = [soil(bottom - top, top == 0) for top, bottom in pairwise(cuts)]
    way, shape = (-1 if rng.random() < (0.7 if passive else 0.15) else 1), rng.random()
    if shape < (0.4 if stark else 0.22):
        bench, rise = rng.choice([0, 0, 1, 2]), round(height * rng.uniform(0.2, 0.6), 1)
        end = [round(bench + rise * rng.choice([2, 2, 2.5, 3, 5.67, 11.43]), 2), way * rise]
        wall["ground"] = [[0, 0], [bench, 0], end] if bench else [[0, 0], end]
    elif shape < 0.5:
        wall["theta"] = way * rng.choice([5, 10, 14, 18.4, 18.4, 21.8])
    kh = rng.choice([0.05, 0.1, 0.1, 0.15, 0.2, 0.25])
    for chance, key, value in (
        (0.22, "batter", rng.choice([-14, -10, 3, 5, 10, 15])),
        (0.55, "surcharge", rng.choice([5, 10, 12, 20])),
        (0.5, "water", {"depth": round(height * rng.random(), 1)}),
        (0.25, "seismic", {"kh": kh, "kv": kh * rng.choice([0, 0, 0, 0.5, -0.5])}),
        (0.3, "loads", [strip() for _ in range(rng.choice([1, 1, 1, 2]))]),
        (0.85 * stark, "tension", "keep"),
    ):
        if rng.random() < chance:
            wall[key] = value
    return wall
