#include "cli/bound_report.h"

#include <subtour/names.h>
#include <subtour/text.h>

#include "cli/report.h"

namespace subtour::cli {
namespace {

std::string_view label_of(api::Relaxation relaxation) {
  switch (relaxation) {
    case api::Relaxation::two_factor:
      return "2-factor bound";
    case api::Relaxation::treetope:
      return "Treetope bound";
    case api::Relaxation::treetope_x:
      return "Treetope-x bound";
    case api::Relaxation::blossom:
      return "Blossom bound";
    case api::Relaxation::comb:
      return "Comb bound";
    case api::Relaxation::subtour:
      break;
  }
  return "Held-Karp bound";
}

JsonObject result_json(const BoundReport& report, const RunState& state, const api::Bound& bound) {
  JsonObject json = start_json(state);
  json.set_text("relaxation", api::name_of(report.relaxation));
  add_shape(json, state.shape);
  if (state.status == api::Status::infeasible) json.set_text("reason", bound.reason);
  json.set_number("lower_bound", bound.lower_bound);
  if (report.has_exact) add_exact(json, bound.exact);
  if (report.has_tour) {
    json.set_number("length", report.tour_length);
    json.set_number("gap", api::gap_of(report.tour_length, bound.lower_bound));
  }
  return json;
}

std::string bound_lines(api::Relaxation relaxation, api::Status status, const api::Bound& bound) {
  if (status == api::Status::infeasible) return no_tour_lines(bound.reason);
  const std::string value = bound_words(bound.lower_bound);
  if (status == api::Status::optimal) return report_line(label_of(relaxation), value);
  return report_line("Lower bound", unfinished(value, status));
}

std::string result_lines(const BoundReport& report, const RunState& state,
                         const api::Bound& bound) {
  std::string lines = instance_lines(state.problem, state.reading) + shape_line(state.shape) +
                      bound_lines(report.relaxation, state.status, bound) + exact_line(bound.exact);
  if (report.tour_length)
    lines += report_line("Tour length", api::format_cost(*report.tour_length));
  return lines + gap_line(report.tour_length, bound.lower_bound);
}

}  // namespace

std::string BoundReport::of_result(const RunState& state, const api::Bound& bound) const {
  if (!json) {
    return result_lines(*this, state, bound) + statistics_lines(bound.statistics, state.seconds);
  }
  JsonObject object = result_json(*this, state, bound);
  add_statistics(object, bound.statistics, state.seconds);
  return object.to_string() + '\n';
}

std::string BoundReport::operator()(const RunState& state) const {
  api::Bound bound;
  if (state.progress) bound.lower_bound = state.progress->lower_bound;
  if (!json) return result_lines(*this, state, bound) + time_line(state.seconds);
  JsonObject object = result_json(*this, state, bound);
  add_unknown_statistics(object, state.seconds);
  if (state.progress) object.set_count("rounds", state.progress->round);
  return object.to_string() + '\n';
}

Argument relaxation_argument(api::Relaxation& relaxation) {
  return {"--relaxation",
          "subtour (default); weaker: two-factor, treetope, treetope-x; stronger: blossom, comb",
          choice_of(&relaxation, api::relaxation_names())};
}

}  // namespace subtour::cli
