#include "cli/bound_run.h"

namespace subtour::cli {

api::Bound solve_bound(Session& session, const Task& task, const api::Options& asked,
                       const BoundReport& report) {
  session.set_last_resort(report);
  api::Bound bound = api::solve_bound(task.problem, for_task(session, task, asked));
  // If the files take too long, the bound still stands, but the run is not complete.
  session.set_last_resort(
      [report, bound](const RunState& state) { return report.of_result(state, bound); });
  return bound;
}

}  // namespace subtour::cli
