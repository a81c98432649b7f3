#include "api/solving.h"

#include <cmath>
#include <string>

#include "api/refusal.h"

namespace subtour::api {
namespace {

const char* word_for(Phase phase) {
  switch (phase) {
    case Phase::graph:
      return "graph";
    case Phase::primal:
      return "primal";
    case Phase::dual:
      return "dual";
    case Phase::separation:
      return "separation";
    case Phase::pricing:
      return "pricing";
    case Phase::heuristic:
      return "heuristic";
    case Phase::search:
      return "search";
    case Phase::exact:
      break;
  }
  return "exact";
}

}  // namespace

void check_limits(int threads, std::optional<double> time_limit) {
  if (threads < 0) reject("threads must be 0 or more, but is {}", threads);
  if (time_limit && (std::isnan(*time_limit) || *time_limit < 0.0)) {
    reject("time_limit must be 0 or more, but is {}", *time_limit);
  }
}

Progress public_progress(const subtour::Progress& progress) {
  return {.phase = word_for(progress.phase),
          .round = progress.round,
          .lower_bound = progress.lower_bound,
          .length = progress.length,
          .nodes = progress.nodes};
}

Statistics public_statistics(const subtour::Statistics& statistics) {
  const PhaseSeconds& seconds = statistics.seconds;
  Statistics result{.pivots = {.primal = statistics.pivots.primal,
                               .dual = statistics.pivots.dual,
                               .degenerate = statistics.pivots.degenerate},
                    .rounds = statistics.rounds,
                    .tight_cuts = statistics.tight_cuts,
                    .nodes = statistics.nodes,
                    .seconds = {.graph = seconds.graph,
                                .primal = seconds.primal,
                                .dual = seconds.dual,
                                .separation = seconds.separation,
                                .pricing = seconds.pricing,
                                .heuristic = seconds.heuristic}};
  for (std::size_t source = 0; source < cut_source_count; ++source) {
    result.cuts.push_back({std::string(cut_source_names[source]), statistics.cuts[source]});
  }
  return result;
}

Statistics public_statistics(const search::Statistics& spent,
                             const std::vector<std::string>& kinds) {
  Statistics statistics = public_statistics({.pivots = spent.pivots,
                                             .rounds = spent.rounds,
                                             .nodes = spent.nodes,
                                             .seconds = spent.seconds});
  statistics.cuts.clear();
  for (std::size_t kind = 0; kind < kinds.size(); ++kind) {
    if (!kinds[kind].empty())
      statistics.cuts.push_back({kinds[kind], kind < spent.cuts.size() ? spent.cuts[kind] : 0});
  }
  return statistics;
}

void check_gap(double gap) {
  if (!(gap >= 0.0 && gap <= 1.0)) reject("gap must be from 0 to 1, but is {}", gap);
}

}  // namespace subtour::api
