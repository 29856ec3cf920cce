"""The MILP solvers, behind one call.

Pyomo's interfaces translate a model, and the solver's own API then runs it. Pyomo's `solve` has no callbacks, so it
could neither be cancelled nor report incumbents, and it takes over the process's standard output. Reaching the
translated model takes private names of Pyomo, so `pyproject.toml` allows only the release series that is tested.
"""

import math
import threading
import time
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from importlib.util import find_spec
from typing import Any, Literal

from asf_core.errors import InputError
from asf_core.i18n import msg

SOLVER_NAMES = {"highs": "HiGHS", "scip": "SCIP", "gurobi": "Gurobi"}
ABSOLUTE_GAP = 0.005
_PACKAGES = {"highs": "highspy", "scip": "pyscipopt", "gurobi": "gurobipy"}
_TRANSLATING = threading.Lock()  # Pyomo is not made for threads

Status = Literal["optimal", "infeasible", "stopped"]


@dataclass(frozen=True)
class ModelResult:
    """With a solution, the model's variables hold it. `bound` is None until the solver has a finite one."""

    status: Status
    has_solution: bool = False
    objective: float | None = None
    bound: float | None = None


def installed_solvers() -> list[str]:
    return [name for name, package in _PACKAGES.items() if name == "highs" or find_spec(package)]


def require_solver(name: str) -> None:
    if name not in _PACKAGES:
        raise InputError(msg("{name} is not a solver. Choose highs, scip or gurobi.", name=name))
    if name not in installed_solvers():
        message = msg(
            "{solver} is not installed. Run pip install {package}, or choose highs.",
            solver=SOLVER_NAMES[name],
            package=_PACKAGES[name],
        )
        raise InputError(message)


def solve_model(
    model: Any,
    solver: str,
    *,
    seconds: float,
    should_stop: Callable[[], bool] | None = None,
    on_solution: Callable[[], object] | None = None,
    absolute_gap: float = ABSOLUTE_GAP,
    seed: int = 0,
    start: Iterable[tuple[Any, float]] | None = None,
    highs_options: Mapping[str, Any] | None = None,
) -> ModelResult:
    """Solve a bounded Pyomo MILP, silently. `seconds` includes its translation.

    `on_solution` is called for each incumbent, with its values in the model's variables. A variable that is in no
    constraint and not in the objective keeps its value. `start` is a feasible solution to begin from, as pairs of
    variable and value; the variables that it leaves out are 0.
    """
    require_solver(solver)
    deadline = time.perf_counter() + seconds
    first = None if start is None else {id(variable): value for variable, value in start}
    run = _Run(deadline, should_stop, on_solution, absolute_gap, seed % 2_000_000_000, first, highs_options or {})
    try:
        result = {"highs": _highs, "scip": _scip, "gurobi": _gurobi}[solver](model, run)
    except _StoppedError:
        result = ModelResult("stopped")
    if run.failure:
        raise run.failure
    return result


class _StoppedError(Exception):
    """The run ended before the solver had the whole model."""


@dataclass
class _Run:
    """What one solve was asked for. An exception cannot cross a solver's C code, so it waits in `failure`."""

    deadline: float
    should_stop: Callable[[], bool] | None
    on_solution: Callable[[], object] | None
    absolute_gap: float
    seed: int
    start: Mapping[int, float] | None  # by the id of the variable
    highs_options: Mapping[str, Any]
    failure: BaseException | None = None

    def seconds_left(self) -> float:
        return max(0.0, self.deadline - time.perf_counter())

    def stopped(self) -> bool:
        return bool(self.failure or not self.seconds_left() or self._guarded(self.should_stop))

    def found(self, values: Iterable[tuple[Any, float]]) -> None:
        if self.on_solution and not self.failure:
            _load(values)
            self._guarded(self.on_solution)

    def translate(self, interface: Any, add_rows: str, translate: Callable[[], object]) -> None:
        """Pass the rows on in batches, so that a large model can be abandoned half way."""
        add = getattr(interface, add_rows)

        def add_in_batches(rows: list[Any]) -> None:
            for first in range(0, len(rows), 200):
                if self.stopped():
                    raise _StoppedError
                add(rows[first : first + 200])

        setattr(interface, add_rows, add_in_batches)
        with _TRANSLATING:
            if self.stopped():
                raise _StoppedError
            translate()

    def _guarded(self, callback: Callable[[], object] | None) -> object:
        try:
            return callback and callback()
        except BaseException as error:
            self.failure = error
            return True


def _load(values: Iterable[tuple[Any, float]]) -> None:
    for variable, value in values:
        variable.set_value(round(value) if variable.is_integer() else value, skip_validation=True)


def _result(optimal: bool, infeasible: bool, objective: float | None, bound: float) -> ModelResult:
    status: Status = "optimal" if optimal else "infeasible" if infeasible else "stopped"
    return ModelResult(status, objective is not None, objective, bound if abs(bound) < 1e19 else None)


def run_highs(highs: Any) -> None:
    """Run HiGHS, and then end this thread's scheduler as highspy's own threads do, or Windows may hang as it exits."""
    try:
        highs.run()
    finally:
        if threading.current_thread() is not threading.main_thread():
            highs.resetThreadScheduler(False)


def _highs(model: Any, run: _Run) -> ModelResult:
    import highspy
    from highspy import HighsModelStatus, HighsStatus, SolutionStatus
    from pyomo.contrib.solver.solvers.highs import Highs

    interface: Any = Highs(treat_fixed_vars_as_params=False)
    # As `set_instance` does, but without redirecting the output of the whole process while other threads use it.
    highs = highspy.Highs()
    highs.silent()
    interface._model, interface._solver_model = model, highs
    run.translate(interface, "add_constraints", lambda: interface.add_block(model))
    columns = [(interface._vars[key][0], index) for key, index in interface._pyomo_var_to_solver_var_map.items()]

    def values(solution: Any) -> Iterable[tuple[Any, float]]:
        return ((variable, float(solution[index])) for variable, index in columns)

    settings = {"time_limit": run.seconds_left(), "mip_rel_gap": 0.0, "mip_abs_gap": run.absolute_gap}
    for name, value in {**settings, "random_seed": run.seed, **run.highs_options}.items():
        if highs.setOptionValue(name, value) != HighsStatus.kOk:
            raise ValueError(f"HiGHS does not take {name}={value}")
    if run.start is not None:
        first = [float(run.start.get(id(variable), 0)) for variable, _ in columns]
        highs.setSolution(len(first), [index for _, index in columns], first)
    highs.cbMipInterrupt.subscribe(lambda event: event.interrupt(run.stopped()))
    highs.cbMipImprovingSolution.subscribe(lambda event: run.found(values(event.data_out.mip_solution)))
    run_highs(highs)

    status, info = highs.getModelStatus(), highs.getInfo()
    optimal, objective = status == HighsModelStatus.kOptimal, None
    if info.primal_solution_status == SolutionStatus.kSolutionStatusFeasible:
        _load(values(highs.getSolution().col_value))
        objective = info.objective_function_value
    is_mip = info.mip_node_count >= 0
    bound = info.mip_dual_bound if is_mip else info.objective_function_value if optimal else math.inf
    infeasible = status in (HighsModelStatus.kInfeasible, HighsModelStatus.kUnboundedOrInfeasible)
    return _result(optimal, infeasible, objective, bound)


def _scip(model: Any, run: _Run) -> ModelResult:
    from pyomo.common.timing import HierarchicalTimer
    from pyomo.contrib.solver.solvers.scip.scip_direct import ScipDirect
    from pyscipopt import SCIP_EVENTTYPE as EVENT

    interface: Any = ScipDirect()
    config = interface.config(value={"timer": HierarchicalTimer()})
    run.translate(interface, "_add_constraints", lambda: interface._create_solver_model(model, config))
    scip = interface._solver_model

    def values() -> Iterable[tuple[Any, float]]:
        best = scip.getBestSol()
        for variable, column in interface._pyomo_var_to_solver_var_map.items():
            yield variable, scip.getSolVal(best, column)

    def on_event(_: Any, event: Any) -> None:
        if event.getType() == EVENT.BESTSOLFOUND:
            run.found(values())
        if run.stopped():
            scip.interruptSolve()

    scip.hideOutput()
    scip.setParams({"limits/time": run.seconds_left(), "limits/gap": 0.0, "limits/absgap": run.absolute_gap})
    scip.setParams({"randomization/randomseedshift": run.seed, "misc/catchctrlc": False})
    if run.start is not None:
        first, columns = scip.createSol(), interface._pyomo_var_to_solver_var_map
        _load((variable, run.start.get(id(variable), 0)) for variable in columns)
        for variable, column in columns.items():
            scip.setSolVal(first, column, variable.value)
        # Pyomo gives SCIP the objective as one more variable.
        scip.setSolVal(first, interface._obj_var, interface._objective())
        scip.addSol(first)
    events = [EVENT.BESTSOLFOUND, EVENT.PRESOLVEROUND, EVENT.ROWADDEDLP, EVENT.LPEVENT, EVENT.NODESOLVED]
    scip.attachEventHandlerCallback(on_event, events)
    scip.optimizeNogil()

    status, objective = scip.getStatus(), None
    if scip.getNSols():
        _load(values())
        objective = scip.getSolObjVal(scip.getBestSol())
    return _result(
        status in ("optimal", "gaplimit"), status in ("infeasible", "inforunbd"), objective, scip.getDualbound()
    )


def _gurobi(model: Any, run: _Run) -> ModelResult:
    from gurobipy import GurobiError

    try:
        return _licensed_gurobi(model, run)
    except GurobiError as error:
        message = msg("Gurobi could not run: {reason}. Check its licence, or choose highs.", reason=str(error))
        raise InputError(message) from error


def _licensed_gurobi(model: Any, run: _Run) -> ModelResult:
    """Each solve has an environment of its own. Pyomo would share one, and Gurobi forbids that between threads."""
    from gurobipy import Env
    from pyomo.contrib.solver.solvers.gurobi.gurobi_persistent import GurobiPersistent

    with Env(params={"OutputFlag": 0}) as environment:
        interface: Any = GurobiPersistent()
        interface.env = lambda: environment
        try:
            run.translate(interface, "_add_constraints", lambda: interface.set_instance(model))
            return _run_gurobi(interface, run)
        finally:
            if interface._solver_model is not None:
                interface._solver_model.dispose()  # or the environment would keep its licence


def _run_gurobi(interface: Any, run: _Run) -> ModelResult:
    from gurobipy import GRB

    gurobi = interface._solver_model
    variables, columns = zip(*interface._pyomo_var_to_solver_var_map.items(), strict=True)

    def on_event(_: Any, where: int) -> None:
        if where == GRB.Callback.MIPSOL:
            run.found(zip(variables, gurobi.cbGetSolution(columns), strict=True))
        if run.stopped():
            gurobi.terminate()

    settings = {"TimeLimit": run.seconds_left(), "MIPGap": 0.0, "MIPGapAbs": run.absolute_gap}
    for name, value in {**settings, "Seed": run.seed}.items():
        gurobi.setParam(name, value)
    if run.start is not None:
        gurobi.setAttr("Start", columns, [run.start.get(id(variable), 0) for variable in variables])
    gurobi.optimize(on_event)

    objective = None
    if gurobi.SolCount:
        _load(zip(variables, gurobi.getAttr("X", columns), strict=True))
        objective = gurobi.ObjVal
    infeasible = gurobi.Status in (GRB.INFEASIBLE, GRB.INF_OR_UNBD)
    return _result(gurobi.Status == GRB.OPTIMAL, infeasible, objective, getattr(gurobi, "ObjBound", math.inf))
