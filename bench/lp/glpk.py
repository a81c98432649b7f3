"""GLPK, through its shared library. It counts from 1, and ignores item 0 of each array."""

from ctypes import Structure, byref, c_char_p, c_double, c_int, c_void_p

from lp.model import Model, c_doubles, c_ints, load_library
from lp.steps import Column, Row

# From glpk.h.
GLP_LO, GLP_DB, GLP_FX = 2, 4, 5
GLP_MSG_OFF = 0
GLP_DUALP = 2
GLP_RT_FLIP = 0x33
GLP_OPT = 5
GLP_BS, GLP_NL = 1, 2


class SimplexControl(Structure):
    """The start of glp_smcp, and ample room for the rest."""

    _fields_ = [
        ("msg_lev", c_int),
        ("meth", c_int),
        ("pricing", c_int),
        ("r_test", c_int),
        ("rest", c_double * 128),
    ]


def from_one(positions: list[int]) -> list[int]:
    return [0, *(position + 1 for position in positions)]


def sparse_ones(positions: list[int]) -> tuple[object, ...]:
    return len(positions), c_ints(from_one(positions)), c_doubles([1.0] * (len(positions) + 1))


class Glpk(Model):
    def __init__(self) -> None:
        self.c = load_library("glpk")
        self.c.glp_create_prob.restype = c_void_p
        self.c.glp_version.restype = c_char_p
        self.c.glp_get_obj_val.restype = c_double
        self.version = self.c.glp_version().decode()
        self.lp = c_void_p(self.c.glp_create_prob())
        self.control = SimplexControl()
        self.c.glp_init_smcp(byref(self.control))
        self.control.msg_lev = GLP_MSG_OFF
        self.control.meth = GLP_DUALP
        self.control.r_test = GLP_RT_FLIP

    def remove_rows(self, positions: list[int]) -> None:
        rows = {position + 1 for position in positions}
        for row in sorted(rows):
            self.make_basic(row, staying=rows)
        self.c.glp_del_rows(self.lp, len(positions), c_ints(from_one(positions)))

    def make_basic(self, row: int, staying: set[int]) -> None:
        """Pivots a tight row's slack in, since GLPK cannot mend a basis that loses such a row."""
        if self.c.glp_get_row_stat(self.lp, row) == GLP_BS:
            return
        if not self.c.glp_bf_exists(self.lp):
            self.c.glp_factorize(self.lp)
        row_count = self.c.glp_get_num_rows(self.lp)
        variables, rates = (c_int * (row_count + 1))(), (c_double * (row_count + 1))()
        count = self.c.glp_eval_tab_col(self.lp, row, variables, rates)
        choices = [at for at in range(1, count + 1) if variables[at] not in staying]
        leaving = variables[max(choices, key=lambda at: abs(rates[at]))]
        self.c.glp_set_row_stat(self.lp, row, GLP_BS)
        if leaving <= row_count:
            self.c.glp_set_row_stat(self.lp, leaving, GLP_NL)
        else:
            self.c.glp_set_col_stat(self.lp, leaving - row_count, GLP_NL)

    def add_columns(self, columns: list[Column]) -> None:
        first = self.c.glp_add_cols(self.lp, len(columns))
        for at, (cost, lower, upper, rows) in enumerate(columns, first):
            kind = GLP_FX if lower == upper else GLP_DB
            self.c.glp_set_col_bnds(self.lp, at, kind, c_double(lower), c_double(upper))
            self.c.glp_set_obj_coef(self.lp, at, c_double(cost))
            self.c.glp_set_mat_col(self.lp, at, *sparse_ones(rows))

    def add_rows(self, rows: list[Row]) -> None:
        first = self.c.glp_add_rows(self.lp, len(rows))
        for at, row in enumerate(rows, first):
            side = c_double(row.right_side)
            self.c.glp_set_row_bnds(self.lp, at, GLP_FX if row.is_equation else GLP_LO, side, side)
            self.c.glp_set_mat_row(self.lp, at, *sparse_ones(row.columns))

    def solve(self) -> None:
        self.c.glp_simplex(self.lp, byref(self.control))

    def optimum(self) -> float | None:
        is_optimal = self.c.glp_get_status(self.lp) == GLP_OPT
        return self.c.glp_get_obj_val(self.lp) if is_optimal else None
