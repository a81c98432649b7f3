#include "tests/simplex/general/random_lp.h"

#include <glpk.h>

#include <memory>
#include <stdexcept>
#include <utility>
#include <vector>

namespace subtour::general {
namespace {

// A multiple of 1/64 from 1/4 to 4, so that GLPK's rational method reads it exactly.
double random_size(RandomDraws& random) { return random.between(16, 256) / 64.0; }

Interval random_bounds(bool is_boxed, double below, double above, RandomDraws& random) {
  return {is_boxed || random.fraction() < 0.7 ? below : -infinity,
          is_boxed || random.fraction() < 0.5 ? above : infinity};
}

int glpk_type(Interval bounds) {
  if (bounds.lower == -infinity) return bounds.upper == infinity ? GLP_FR : GLP_UP;
  if (bounds.upper == infinity) return GLP_LO;
  return bounds.lower == bounds.upper ? GLP_FX : GLP_DB;
}

}  // namespace

NewColumn random_column(const LpKind& kind, RandomDraws& random) {
  const double cost = kind.is_degenerate ? random.between(-1, 1) : random.between(-999, 999) / 16.0;
  const double below = random.fraction() < 0.7 ? 0.0 : -random_size(random);
  const double above = random.fraction() < 0.05 ? 0.0 : random_size(random);
  return {cost, random_bounds(kind.is_boxed, below, above, random)};
}

double random_entry(const LpKind& kind, RandomDraws& random) {
  const double size = kind.has_real_entries ? random_size(random) : random.between(1, 2);
  return random.fraction() < 0.4 ? -size : size;
}

void add_random_row(const LpKind& kind, RandomDraws& random, Lp& lp) {
  SparseVector<ColumnId> entries;
  if (kind.is_degenerate && lp.row_count() > 0 && random.fraction() < 0.1) {
    const SparseView<ColumnId> twin = lp.row(RowId{random.between(0, lp.row_count() - 1)});
    entries.assign(twin.begin(), twin.end());
  } else {
    for (const ColumnId column : lp.column_ids()) {
      if (random.between(0, lp.column_count()) < 5)
        entries.push_back({column, random_entry(kind, random)});
    }
  }
  const auto room = [&] {
    return random.fraction() < (kind.is_degenerate ? 0.7 : 0.1) ? 0.0 : random_size(random);
  };
  const double middle = kind.is_feasible || random.fraction() < 0.7 ? 0.0 : 2 * random_size(random);
  const double below = middle - room();
  const double above = middle + room();
  lp.add_row(std::move(entries), random_bounds(/*is_boxed=*/false, below, above, random));
}

Lp random_lp(const LpKind& kind, std::int32_t rows, std::int32_t columns, RandomDraws& random) {
  std::vector<NewColumn> added(columns);
  for (NewColumn& column : added) column = random_column(kind, random);
  Lp lp;
  lp.add_columns(added);
  while (lp.row_count() < rows) add_random_row(kind, random, lp);
  return lp;
}

// GLPK counts from 1.
Answer solve_by_glpk(const Lp& lp) {
  const std::unique_ptr<glp_prob, void (*)(glp_prob*)> owner(glp_create_prob(), glp_delete_prob);
  glp_prob* const peer = owner.get();
  for (const ColumnId id : lp.column_ids()) {
    const int column = glp_add_cols(peer, 1);
    const Interval bounds = lp.bounds(Lp::var(id));
    glp_set_col_bnds(peer, column, glpk_type(bounds), bounds.lower, bounds.upper);
    glp_set_obj_coef(peer, column, lp.true_cost(Lp::var(id)));
  }
  for (const RowId id : lp.row_ids()) {
    const int row = glp_add_rows(peer, 1);
    const Interval bounds = lp.bounds(lp.logical(id));
    glp_set_row_bnds(peer, row, glpk_type(bounds), bounds.lower, bounds.upper);
    std::vector<int> columns = {0};
    std::vector<double> values = {0.0};
    for (const auto& [column, value] : lp.row(id)) {
      columns.push_back(index_of(column) + 1);
      values.push_back(value);
    }
    glp_set_mat_row(peer, row, count_of(columns) - 1, columns.data(), values.data());
  }
  glp_smcp settings;
  glp_init_smcp(&settings);
  settings.msg_lev = GLP_MSG_OFF;
  // The rational method has the last word where it is quick.
  if (glp_simplex(peer, &settings) != 0 ||
      (lp.row_count() <= 40 && glp_exact(peer, &settings) != 0))
    throw std::runtime_error("GLPK failed");
  const int status = glp_get_status(peer);
  if (status == GLP_OPT) return {End::optimal, glp_get_obj_val(peer)};
  return {status == GLP_UNBND ? End::unbounded : End::infeasible, 0.0};
}

}  // namespace subtour::general
