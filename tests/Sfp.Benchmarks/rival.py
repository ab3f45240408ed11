"""The NumPy side of the benchmark: each method as printed, vectorised, with no gradient computed twice.

Reads one request a line from standard input and answers each with one line.
"""
import ctypes
import ctypes.util
import sys
import time
from pathlib import Path
from typing import Any, Callable

import numpy as np
import scipy
from numpy.typing import NDArray
from scipy.ndimage import uniform_filter1d
from scipy.sparse import csr_matrix

import peers

Array = NDArray[np.float64]
Data = dict[str, Any]
Map = Callable[[Array], Array]
Oracle = Callable[[Array], tuple[Array, Array]]


def matrix_oracle(data: Data) -> Oracle:
    """The residual and the gradient at a point."""
    a, y = data["A"], data["y"]

    def oracle(x: Array) -> tuple[Array, Array]:
        r = a @ x - y
        return r, a.T @ r

    return oracle


def l1_cut(x: Array, radius: float) -> Map:
    """The projection onto the half-space that stands for the l1 ball at x."""
    xi = np.sign(x)
    size = xi @ xi

    def project(z: Array) -> Array:
        excess = xi @ z - radius
        return z - excess / size * xi if excess > 0 else z

    return project


def search(
    x: Array, oracle: Oracle, project: Map, alpha: float, rho: float, mu: float
) -> tuple[float, Array, Array, Array, Array]:
    """The step, the point y, its residual and gradient, and the direction d."""
    _, g = oracle(x)
    while True:
        y = project(x - alpha * g)
        r, gy = oracle(y)
        move, change = x - y, g - gy
        if alpha * np.linalg.norm(change) <= mu * np.linalg.norm(move):
            return alpha, y, r, gy, move - alpha * change
        alpha *= rho


def contract(x: Array, oracle: Oracle, project: Map, sigma: float, rho: float, mu: float) -> Array:
    alpha, y, r, _, d = search(x, oracle, project, sigma, rho, mu)
    return y - alpha * np.vdot(r, r) / np.vdot(d, d) * d


def products(data: Data, count: int, _: float) -> Array:
    a, x, y = data["A"], data["truth"], data["y"]
    for k in range(count):
        result = a @ x if k % 2 else a.T @ y
    return result


def cq(data: Data, count: int, step: float) -> Array:
    x, oracle = data["start"], matrix_oracle(data)
    for _ in range(count):
        x = l1_cut(x, data["radius"])(x - step * oracle(x)[1])
    return x


def sparse_cq(data: Data, count: int, step: float) -> Array:
    x, oracle = data["start"], matrix_oracle(data)
    for _ in range(count):
        x = np.maximum(x - step * oracle(x)[1], 0)
    return x


def hybrid_cq(data: Data, count: int, _: float) -> Array:
    x, oracle = data["start"], matrix_oracle(data)
    for n in range(1, count + 1):
        _, y, r, g, _ = search(x, oracle, l1_cut(x, data["radius"]), 0.2, 0.4, 0.3)
        x = y - 1.9 * (r @ r / 2) / (g @ g + 1 / (200 * n + 1)) * g
    return x


def kesornprom(data: Data, count: int, _: float) -> Array:
    x, oracle = data["start"], matrix_oracle(data)
    for _ in range(count):
        x = contract(x, oracle, l1_cut(x, data["radius"]), 3, 0.9, 0.4)
    return x


def deblur(data: Data, count: int, _: float) -> Array:
    shape = data["shape"].astype(int)
    x, y = data["start"].reshape(shape), data["y"].reshape(shape)

    def oracle(z: Array) -> tuple[Array, Array]:
        r = uniform_filter1d(z, 45, axis=1, mode="constant")
        r -= y
        return r, uniform_filter1d(r, 45, axis=1, mode="constant")

    for _ in range(count):
        x = contract(x, oracle, lambda z: np.clip(z, 0, 255, out=z), 0.1, 0.3, 0.01)
    return x.ravel()


def load(folder: Path, names: list[str]) -> Data:
    data = {name: np.load(folder / f"{name}.npy") for name in names}
    if "row_lower" in data:
        return peers.linear_program(data)
    shape = (data["y"].size, data["start"].size)
    data["radius"] = np.abs(data["truth"]).sum()
    if "entries" in data:
        data["A"] = data["entries"].reshape(shape)
    if "values" in data:
        places = (data["rows"].astype(np.int32), data["columns"].astype(np.int32))
        data["A"] = csr_matrix((data["values"], places), shape)
    return data


def describe() -> str:
    blas = "its own BLAS"
    own = Path(sys.prefix, "lib", "libopenblas.so.0")
    if path := str(own) if own.exists() else ctypes.util.find_library("openblas"):
        library = ctypes.CDLL(path)
        library.openblas_get_config.restype = ctypes.c_char_p
        blas = f"{library.openblas_get_config().decode()}, {library.openblas_get_num_threads()} threads"
    return ", ".join([f"NumPy {np.__version__}", f"SciPy {scipy.__version__}", blas, *peers.versions()])


def timed(function: Callable[[Data, int, float], Array], data: Data, count: int, step: float) -> tuple[float, Array]:
    start = time.perf_counter()
    x = function(data, count, step)
    return time.perf_counter() - start, x


def main() -> None:
    folder, data, x = Path(sys.argv[1]), {}, np.zeros(1)
    functions = {f.__name__: f for f in (products, cq, sparse_cq, hybrid_cq, kesornprom, deblur, peers.astra_sirt)}
    for line in sys.stdin:
        answer: object
        match line.split():
            case ["describe"]:
                answer = describe()
            case ["probe"]:
                trial = {"A": np.ones((2048, 4096)), "truth": np.ones(4096), "y": np.ones(2048)}
                answer = min(timed(products, trial, 40, 0)[0] for _ in range(5))
            case ["load", *names]:
                data, answer = load(folder, names), "loaded"
            case ["time", name, count, step]:
                answer, x = timed(functions[name], data, int(count), float(step))
            case ["solve", name]:
                start = time.perf_counter()
                verdict = {"highs": peers.highs, "osqp": peers.osqp}[name](data)
                answer = f"{verdict} {time.perf_counter() - start}"
            case ["save"]:
                answer = "iterate.npy"
                np.save(folder / answer, x)
            case _:
                raise ValueError(f"unknown request: {line}")
        print(answer, flush=True)


if __name__ == "__main__":
    main()
