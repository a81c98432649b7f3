#include "cli/bound_report.h"

#include <algorithm>
#include <array>
#include <cmath>

#include "cli/shape_options.h"

namespace subtour::cli {
namespace {

struct NamedRelaxation {
  Relaxation relaxation;
  std::string_view word;   // On the command line and in JSON.
  std::string_view label;  // In the readable lines.
};

constexpr std::array<NamedRelaxation, 6> relaxations = {{
    {Relaxation::subtour, "subtour", "Held-Karp bound"},
    {Relaxation::two_factor, "two-factor", "2-factor bound"},
    {Relaxation::treetope, "treetope", "Treetope bound"},
    {Relaxation::treetope_x, "treetope-x", "Treetope-x bound"},
    {Relaxation::blossom, "blossom", "Blossom bound"},
    {Relaxation::comb, "comb", "Comb bound"},
}};

const NamedRelaxation& named(Relaxation relaxation) {
  return *std::ranges::find(relaxations, relaxation, &NamedRelaxation::relaxation);
}

JsonObject result_json(const BoundReport& report, const Instance* instance,
                       const BoundResult& result) {
  JsonObject json = start_json(result.status, instance);
  json.set_text("relaxation", named(report.relaxation).word);
  if (report.shape) {
    json.set_text("shape", shape_words(*report.shape));
  } else {
    json.set_null("shape");
  }
  if (result.status == Status::infeasible) json.set_text("reason", result.reason);
  json.set_number("lower_bound", result.lower_bound);
  if (report.has_exact) add_exact(json, result.exact);
  if (report.has_tour) {
    json.set_number("length", report.tour_length);
    json.set_number("gap", gap_of(report.tour_length, result.lower_bound));
  }
  return json;
}

std::string bound_line(Relaxation relaxation, const BoundResult& result) {
  if (result.status == Status::infeasible) {
    return report_line("Infeasible", "no tour exists") + report_line("Reason", result.reason);
  }
  const std::string value = result.lower_bound && std::isfinite(*result.lower_bound)
                                ? format_lower_bound(*result.lower_bound)
                                : "unknown";
  if (result.status == Status::optimal) return report_line(named(relaxation).label, value);
  return report_line("Lower bound", unfinished(value, result.status));
}

std::string result_lines(const BoundReport& report, const Instance* instance,
                         const BoundResult& result) {
  std::string lines = instance_line(instance);
  if (report.shape && report.shape->open) {
    lines += report_line("For paths", shape_words(*report.shape));
  }
  lines += bound_line(report.relaxation, result) + exact_line(result.exact);
  if (report.tour_length) lines += report_line("Tour length", format_cost(*report.tour_length));
  if (const std::optional<double> gap = gap_of(report.tour_length, result.lower_bound)) {
    lines += report_line("Gap", format_gap(*gap));
  }
  return lines;
}

}  // namespace

std::string BoundReport::of_result(const Instance& instance, const BoundResult& result,
                                   const RunSeconds& seconds) const {
  if (!json) {
    return result_lines(*this, &instance, result) + statistics_lines(result.statistics, seconds);
  }
  JsonObject object = result_json(*this, &instance, result);
  add_statistics(object, result.statistics, seconds);
  return object.to_string() + '\n';
}

std::string BoundReport::operator()(const RunState& state) const {
  BoundResult result{.status = state.status};
  if (state.progress) result.lower_bound = state.progress->lower_bound;
  if (!json) return result_lines(*this, state.instance, result) + time_line(state.seconds);
  JsonObject object = result_json(*this, state.instance, result);
  add_unknown_statistics(object, state.seconds);
  if (state.progress) object.set_count("rounds", state.progress->round);
  return object.to_string() + '\n';
}

Argument relaxation_argument(Relaxation& relaxation) {
  std::vector<std::pair<std::string, Relaxation>> meanings;
  meanings.reserve(relaxations.size());
  for (const NamedRelaxation& entry : relaxations) {
    meanings.emplace_back(entry.word, entry.relaxation);
  }
  return {"--relaxation",
          "subtour (default); weaker: two-factor, treetope, treetope-x; stronger: blossom, comb",
          choice_of(&relaxation, meanings)};
}

}  // namespace subtour::cli
