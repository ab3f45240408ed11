"""HiGHS, OSQP and ASTRA, each with its default settings. They are imported late, so that NumPy can race alone."""
from importlib import metadata
from typing import Any

import numpy as np
from numpy.typing import NDArray
from scipy import sparse

Data = dict[str, Any]


def versions() -> list[str]:
    wanted = {"highspy", "osqp", "astra-toolbox"}
    found = {(each.name.replace("_", "-"), each.version) for each in metadata.distributions()}
    return [f"{name} {version}" for name, version in sorted(found) if name in wanted]


def linear_program(data: Data) -> Data:
    """The inputs of both solvers, made before their clocks start."""
    import highspy

    places = (data["rows"].astype(np.int32), data["columns"].astype(np.int32))
    a = sparse.csc_matrix((data["values"], places), (data["row_lower"].size, data["lower"].size))
    lp = highspy.HighsLp()
    lp.num_row_, lp.num_col_ = a.shape
    lp.col_cost_ = np.zeros(a.shape[1])
    lp.col_lower_, lp.col_upper_ = data["lower"], data["upper"]
    lp.row_lower_, lp.row_upper_ = data["row_lower"], data["row_upper"]
    lp.a_matrix_.start_, lp.a_matrix_.index_, lp.a_matrix_.value_ = a.indptr, a.indices, a.data
    quadratic = {
        "P": sparse.csc_matrix((a.shape[1], a.shape[1])),
        "q": np.zeros(a.shape[1]),
        "A": sparse.vstack([a, sparse.identity(a.shape[1])], format="csc"),
        "l": np.concatenate([data["row_lower"], data["lower"]]),
        "u": np.concatenate([data["row_upper"], data["upper"]]),
    }
    return {"lp": lp, "quadratic": quadratic}


def highs(data: Data) -> str:
    import highspy

    solver = highspy.Highs()
    solver.setOptionValue("output_flag", False)
    solver.passModel(data["lp"])
    solver.run()
    status = highspy.HighsModelStatus
    return {status.kOptimal: "solved", status.kInfeasible: "none"}.get(solver.getModelStatus(), "undecided")


def osqp(data: Data) -> str:
    from osqp import OSQP

    solver = OSQP()
    solver.setup(**data["quadratic"], verbose=False)
    return {"solved": "solved", "primal infeasible": "none"}.get(solver.solve().info.status, "undecided")


def astra_sirt(data: Data, count: int, _: float) -> NDArray[np.float64]:
    """SIRT on the processor with exact ray lengths, which is our sart. ASTRA's pixels are 1 wide."""
    import astra

    size, angles = data["scan"].astype(int)
    sinogram = data["y"].reshape(angles, -1) * size / 2
    volume = astra.create_vol_geom(size, size)
    beams = astra.create_proj_geom("parallel", 1.0, sinogram.shape[1], np.arange(angles) * np.pi / angles)
    settings = astra.astra_dict("SIRT")
    settings["ProjectorId"] = astra.create_projector("line", beams, volume)
    settings["ProjectionDataId"] = astra.data2d.create("-sino", beams, sinogram)
    settings["ReconstructionDataId"] = astra.data2d.create("-vol", volume, 0)
    settings["option"] = {"MinConstraint": 0}
    astra.algorithm.run(astra.algorithm.create(settings), count)
    picture = astra.data2d.get(settings["ReconstructionDataId"])
    astra.clear()
    return picture.ravel().astype(np.float64)
