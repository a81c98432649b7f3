#include "solver/bound/cutting_loop.h"

#include <algorithm>
#include <cstdio>
#include <utility>

#include "core/knob.h"
#include "core/tolerances.h"
#include "solver/bound/degree_lp.h"
#include "solver/pricing/pricing.h"

namespace subtour {
long g_stat[16];

CuttingLoop::CuttingLoop(const Problem& problem, Lp<double>& lp, const SimplexOptions& options,
                         Statistics& statistics)
    : problem_(problem),
      lp_(lp),
      options_(options),
      statistics_(statistics),
      dual_(lp, options, statistics.pivots),
      size_limit_(KNOB("L0", 32)) {}

std::optional<double> CuttingLoop::run(const NestedCuts& first_cuts) {
  perturb();
  std::vector<RowId> cities;
  for (const CityId city : problem_.degrees.ids()) cities.push_back(row_of(city));
  add_cuts(cities, first_cuts);
  int since = 0;
  for (;;) {
    if (!reoptimise()) return std::nullopt;
    if (++since >= KNOB("PE", 4) && perturbation_ > 0) {
      since = 0;
      const Stopwatch watch(statistics_.seconds.pricing);
      add_priced_edges(price(problem_, lp_, KNOB("PM", 0.01) * typical_cost(lp_), options_.deadline).edges);
      continue;
    }
    if (add_violated_cuts()) continue;
    if (!finish_on_true_costs()) continue;
    const Stopwatch watch(statistics_.seconds.pricing);
    const Pricing pricing = price(problem_, lp_, 0.0, options_.deadline);
    if (pricing.edges.empty()) return pricing.lower_bound;
    perturb();
    add_priced_edges(pricing.edges);
    since = 0;
  }
}

bool CuttingLoop::reoptimise() {
  const Stopwatch watch(statistics_.seconds.dual);
  auto t0 = Clock::now(); long p0 = statistics_.pivots.dual; std::fill_n(g_stat, 16, 0);
  while (const std::optional<Ray<double>> ray = dual_.solve()) {
    const std::vector<Edge> edges = price_ray(problem_, lp_.basis(), *ray, options_.deadline);
    if (edges.empty()) return false;
    if (KNOB("V", 0)) std::fprintf(stderr, "ray\n");
    add_priced_edges(edges);
  }
  int before = lp_.basis().tree().cut_count();
  dual_.remove_slack_cuts();
  if (KNOB("V", 0)) { double p = std::max<long>(1, statistics_.pivots.dual - p0); double obj = 0; for (VarId v : lp_.basis().var_ids()) obj += lp_.true_cost(v) * lp_.value(v);
    std::fprintf(stderr, "r%d cuts %d -> %d piv %.0f %.1fus ft %.0f/%.0f bt %.0f/%.0f knot %.0f tears %.1f st %.0f n %.1f obj %.3f\n", statistics_.rounds, before, lp_.basis().tree().cut_count(), p, std::chrono::duration<double>(Clock::now() - t0).count() * 1e6 / p, g_stat[1] / p, g_stat[0] / p, g_stat[3] / p, g_stat[2] / p, g_stat[4] / p, g_stat[5] / p, g_stat[6] / p, g_stat[7] / p, obj); }
  return true;
}

bool CuttingLoop::add_violated_cuts() {
  const Stopwatch watch(statistics_.seconds.separation);
  for (;;) {
    const auto limit = static_cast<std::int32_t>(std::min<double>(size_limit_, no_size_limit));
    const std::vector<FoundCuts> found = surfaces_.search(lp_, [&](SurfaceGraph<double> graph) {
      options_.deadline.check();
      return separate_subtours(std::move(graph), limit);
    });
    size_limit_ = found.empty() ? no_size_limit : KNOB("LG", 4) * size_limit_;
    for (const auto& [rows, cuts] : found) add_cuts(rows, cuts);
    statistics_.rounds += found.empty() ? 0 : 1;
    if (!found.empty() || surfaces_.all_clear()) return !found.empty();
  }
}

void CuttingLoop::add_cuts(std::span<const RowId> rows, const NestedCuts& cuts) {
  std::vector<RowId> added;
  std::vector<RowId> siblings;
  for (std::int32_t cut = 0; cut < cuts.size(); ++cut) {
    siblings.clear();
    for (const std::int32_t part : cuts.parts(cut)) {
      siblings.push_back(part < count_of(rows) ? rows[part] : added[part - rows.size()]);
    }
    added.push_back(dual_.add_cut(siblings));
    ++statistics_.cuts[static_cast<std::size_t>(cuts.source(cut))];
  }
}

void CuttingLoop::add_priced_edges(const std::vector<Edge>& edges) {
  if (KNOB("V", 0)) std::fprintf(stderr, "priced %zu of %d\n", edges.size(), lp_.basis().var_limit());
  const IdRange<VarId> range = add_edges(problem_, edges, lp_);
  std::vector<VarId> added;
  for (const VarId var : range) added.push_back(var);
  dual_.admit_edges(added);
  if (perturbation_ > 0.0) dual_.perturb(range, perturbation_);
}

void CuttingLoop::perturb() {
  if (options_.rule == PivotRule::lexicographic) return;
  perturbation_ = std::min(KNOB("EPS", tolerance::perturbation), 1e-3 / lp_.basis().city_count()) * typical_cost(lp_);
  dual_.perturb(lp_.basis().var_ids(), perturbation_);
}

// True if the point stays as it was.
bool CuttingLoop::finish_on_true_costs() {
  const Stopwatch watch(statistics_.seconds.primal);
  perturbation_ = 0.0;
  lp_.restore_true_costs();
  const std::int64_t before = statistics_.pivots.primal;
  PrimalSimplex<double>(lp_, options_, statistics_.pivots).solve();
  if (KNOB("V", 0)) std::fprintf(stderr, "cleanup %ld\n", statistics_.pivots.primal - before);
  return statistics_.pivots.primal == before && dual_.is_feasible();
}

}  // namespace subtour
