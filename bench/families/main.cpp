// subtour_families FILE OPTIMUM [FILE OPTIMUM...]: how much of the gap between the Held-Karp bound
// and the optimum each family of cuts closes at the root, and in what time on one thread. Edges are
// eliminated against the optimum, as they would be once the heuristic has found it.
#include <fmt/format.h>

#include <exception>
#include <span>
#include <string>
#include <vector>

#include "core/parallel.h"
#include "io/read_instance.h"
#include "solver/bound/relaxation.h"
#include "solver/cuts/families.h"
#include "solver/tour/search/tour_search.h"

namespace subtour {
namespace {

constexpr std::int32_t rounds_per_pass = 4;
constexpr std::int32_t columns_per_city = 3;
constexpr double least_share = 0.01;  // Of the gap that is left, for a round.

struct Trial {
  std::string name;
  std::vector<std::vector<Family>> stages;
  double closed = 0.0;
  double seconds = 0.0;
  search::Statistics statistics{};
};

std::vector<Trial> all_trials() {
  const std::vector<Family> blossoms = {Family::block_blossoms, Family::blossoms};
  const std::vector<Family> combs = {Family::tightened, Family::block_blossoms, Family::combs};
  const auto with_combs = [&](Family family) {
    std::vector<Family> all = combs;
    all.push_back(family);
    return all;
  };
  return {{"block blossoms", {{Family::block_blossoms}}},
          {"all blossoms", {blossoms}},
          {"blossoms, domino-parity", {blossoms, {Family::domino_parity}}},
          {"blossoms, zero-half", {blossoms, {Family::zero_half}}},
          {"blossoms, Gomory", {blossoms, {Family::gomory}}},
          {"block blossoms, tightening, combs", {combs}},
          {"those and domino-parity", {with_combs(Family::domino_parity)}},
          {"those and mod-3", {with_combs(Family::mod_3)}},
          {"those and zero-half", {with_combs(Family::zero_half)}},
          {"the default", {TourSearchOptions().families}}};
}

double root_bound(const Problem& problem, const Lp<double>& subtour_lp, double start,
                  double optimum, Trial& trial) {
  const Stopwatch watch(trial.seconds);
  const Tolls tolls(problem, subtour_lp, /*step=*/1.0);
  TourModel model(problem, tolls);
  search::Context context{model, model.options_after(subtour_lp, /*step=*/1.0, {})};
  const double offset = tolls.total().get_d() + context.options.origin;
  search::LpState state = state_of_nested(subtour_lp, context);
  double bound = start;
  for (std::uint64_t pass = 0, weak_passes = 0; weak_passes < 2; ++pass) {
    search::NodeLp lp(context, state, trial.statistics);
    search::CutPlan plan = plan_with(trial.stages, model);
    plan.least_gain = least_share * (optimum - bound);
    plan.most_rounds = rounds_per_pass;
    plan.cutoff = optimum - 1.0 - offset;
    search::NodeBound proved;
    search::Rounds rounds(lp, proved, plan, pass);
    const search::RoundsEnd end = rounds.run();
    bound = std::max(bound, proved.value() + offset);
    if (end == search::RoundsEnd::cut_off) return optimum;
    if (end == search::RoundsEnd::unsolved) break;
    weak_passes += end == search::RoundsEnd::tailed_off ? 1 : 0;
    const search::Prices& prices = rounds.prices();
    model.pricer().eliminate(lp, prices.duals(), prices.largest_reduced_cost(optimum - offset));
    state = fix_by_reduced_costs(lp, prices, optimum - offset,
                                 columns_per_city * problem.degrees.size());
  }
  return bound;
}

void run(std::span<char*> arguments) {
  std::vector<Trial> trials = all_trials();
  for (std::size_t at = 0; at < arguments.size(); at += 2) {
    const Instance instance = read_instance(arguments[at], {}).instance;
    const double optimum = std::stod(arguments[at + 1]);
    const Problem problem = tour_problem(instance);
    const SimplexOptions options;
    Statistics statistics;
    RelaxationSolver solver(problem, options, statistics);
    const double start = solver.solve(Relaxation::subtour).value_or(optimum);
    for (Trial& trial : trials) {
      trial.closed += start >= optimum
                          ? 1.0
                          : (root_bound(problem, *solver.lp(), start, optimum, trial) - start) /
                                (optimum - start);
    }
  }
  fmt::print(
      "| Cuts | Gap closed | Seconds | of which separation |\n| --- | ---: | ---: | ---: |\n");
  for (const Trial& trial : trials) {
    fmt::print("| {} | {:.1f}% | {:.2f} | {:.2f} |\n", trial.name,
               200.0 * trial.closed / count_of(arguments), trial.seconds,
               trial.statistics.seconds.separation);
  }
}

}  // namespace
}  // namespace subtour

int main(int argc, char** argv) try {
  if (argc < 3 || argc % 2 == 0)
    throw std::invalid_argument("expected FILE OPTIMUM [FILE OPTIMUM...]");
  subtour::with_threads(1, [&] { subtour::run(std::span(argv, argc).subspan(1)); });
  return 0;
} catch (const std::exception& error) {
  std::fputs(error.what(), stderr);
  std::fputs("\n", stderr);
  return 2;
}
