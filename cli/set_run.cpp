#include "cli/set_run.h"

#include <subtour/names.h>

#include <utility>

#include "cli/report.h"

namespace subtour::cli {
namespace {

// Beyond this, even a first answer takes longer than a stopped run may otherwise.
constexpr std::size_t largest_punctual_input = 50'000;

std::optional<double> set_gap(std::int64_t weight, std::int64_t bound) {
  if (bound == weight) return 0.0;
  return weight > 0 ? std::optional(1.0 * (bound - weight) / weight) : std::nullopt;
}

std::string set_progress_text(const api::SetProgress& now) {
  const std::optional<double> gap = set_gap(now.weight, now.upper_bound);
  return "node " + std::to_string(now.nodes) + ", weight " + std::to_string(now.weight) +
         ", bound " + std::to_string(now.upper_bound) + (gap ? ", gap " + format_gap(*gap) : "");
}

}  // namespace

LastResort set_last_resort(bool json, std::vector<std::string> lists) {
  lists.insert(lists.begin(), {"instance", "weight", "upper_bound", "gap", "nodes"});
  return [json, lists = std::move(lists)](const RunState& state) {
    return unknown_answer(state, json, "Weight", lists);
  };
}

api::SetOptions set_options(const AnswerOptions& options, Session& session, std::size_t size) {
  if (size > largest_punctual_input) session.allow_late_end();
  api::SetOptions asked{.gap = options.gap, .seed = options.common.seed};
  asked.progress = [&session](const api::SetProgress& now) {
    session.note(set_progress_text(now));
  };
  session.set_limits(asked);
  return asked;
}

JsonObject start_set_json(const std::string& name, const api::SetOutcome& outcome) {
  JsonObject json;
  json.set_text("status", api::name_of(outcome.status));
  json.set_text("instance", name);
  if (!outcome.reason.empty()) json.set_text("reason", outcome.reason);
  json.set_count("weight", outcome.weight);
  json.set_count("upper_bound", outcome.upper_bound);
  json.set_number("gap", set_gap(outcome.weight, outcome.upper_bound));
  json.set_count("nodes", outcome.statistics.nodes);
  return json;
}

std::string finish_set_json(JsonObject json, const api::SetOutcome& outcome,
                            const RunSeconds& seconds) {
  add_statistics(json, outcome.statistics, seconds);
  return json.to_string() + '\n';
}

std::string outcome_lines(const api::SetOutcome& outcome, const RunSeconds& seconds) {
  const std::string weight = std::to_string(outcome.weight);
  if (outcome.status == api::Status::optimal)
    return report_line("Weight", weight + " (optimal)") + time_line(seconds);
  const std::optional<double> gap = set_gap(outcome.weight, outcome.upper_bound);
  return report_line("Weight", outcome.status == api::Status::feasible
                                   ? weight + " (not proved optimal)"
                                   : unfinished(weight, outcome.status)) +
         (outcome.reason.empty() ? "" : report_line("Reason", outcome.reason)) +
         report_line("Upper bound", std::to_string(outcome.upper_bound)) +
         (gap ? report_line("Gap", format_gap(*gap)) : "") + time_line(seconds);
}

}  // namespace subtour::cli
