#include "cli/bound_run.h"

namespace subtour::cli {

BoundResult solve_supervised(Supervisor& supervisor, const Instance& instance,
                             const CommonOptions& common, BoundOptions asked,
                             const BoundReport& report) {
  supervisor.set_last_resort(report);
  asked.pivot_rule = common.pivot_rule;
  asked.threads = common.threads;
  asked.end_time = supervisor.end_time();
  asked.cancel = supervisor.cancel();
  asked.progress = [&](const Progress& progress) { supervisor.note(progress); };
  asked.track_bound = supervisor.shows_progress();
  BoundResult result = solve_bound(instance, asked);

  // If the files take too long, the bound still stands, but the run is not complete.
  const BoundResult summary{.status = result.status,
                            .lower_bound = result.lower_bound,
                            .reason = result.reason,
                            .exact = result.exact,
                            .statistics = result.statistics};
  supervisor.set_last_resort([report, summary](const RunState& state) {
    BoundResult stopped = summary;
    stopped.status = state.status;
    return report.of_result(*state.instance, stopped, state.seconds);
  });
  return result;
}

void deliver(Supervisor& supervisor, const std::optional<Output>& output, const BoundResult& result,
             bool has_content, const std::function<std::string()>& content) {
  if (!output) return;
  if (has_content) {
    supervisor.write(*output, content());
  } else {
    supervisor.warn(output->path + " was not written, as " +
                    (result.status == Status::infeasible ? "there is no optimum"
                                                         : "the run was stopped too early"));
  }
}

}  // namespace subtour::cli
