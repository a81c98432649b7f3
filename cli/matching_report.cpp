#include "cli/matching_report.h"

#include <subtour/text.h>

#include <algorithm>

#include "cli/report.h"

namespace subtour::cli {
namespace {

JsonObject result_json(bool fractional, const RunState& state, const api::Matching& matching) {
  JsonObject json = start_json(state);
  json.set_flag("fractional", fractional);
  if (state.status == api::Status::infeasible) json.set_text("reason", matching.reason);
  json.set_number("cost", matching.cost);
  if (!matching.cost) {
    json.set_null("edges");
    return json;
  }
  json.set_list("edges");
  for (const api::MatchedEdge& edge : matching.edges) {
    json.append_row("edges", {edge.from + 1.0, edge.to + 1.0, edge.amount});
  }
  return json;
}

std::string result_lines(bool fractional, const RunState& state, const api::Matching& matching) {
  const std::string lines = instance_lines(state.problem, state.reading);
  if (state.status == api::Status::infeasible) {
    return lines + report_line("Infeasible", matching.reason);
  }
  return lines + report_line(fractional ? "Fractional cost" : "Matching cost",
                             matching.cost ? api::format_cost(*matching.cost)
                                           : unfinished("unknown", state.status));
}

std::string edge_table(const std::vector<api::MatchedEdge>& edges) {
  if (edges.empty()) return "";
  std::string table = "\n";
  const auto add_cell = [&](const std::string& text, std::size_t width, char end) {
    table.append(width - std::min(width, text.size()), ' ').append(text).push_back(end);
  };
  const auto add_row = [&](const std::string& from, const std::string& to,
                           const std::string& amount, const std::string& cost) {
    add_cell(from, 8, ' ');
    add_cell(to, 8, ' ');
    add_cell(amount, 8, ' ');
    add_cell(cost, 12, '\n');
  };
  add_row("City", "City", "Amount", "Unit cost");
  for (const api::MatchedEdge& edge : edges) {
    add_row(std::to_string(edge.from + 1), std::to_string(edge.to + 1),
            api::format_cost(edge.amount), api::format_cost(edge.cost));
  }
  return table;
}

}  // namespace

std::string MatchingReport::of_result(const RunState& state, const api::Matching& matching) const {
  if (!json) {
    return result_lines(fractional, state, matching) +
           statistics_lines(matching.statistics, state.seconds) + edge_table(matching.edges);
  }
  JsonObject object = result_json(fractional, state, matching);
  add_statistics(object, matching.statistics, state.seconds);
  return object.to_string() + '\n';
}

std::string MatchingReport::operator()(const RunState& state) const {
  if (!json) return result_lines(fractional, state, {}) + time_line(state.seconds);
  JsonObject object = result_json(fractional, state, {});
  add_unknown_statistics(object, state.seconds);
  return object.to_string() + '\n';
}

}  // namespace subtour::cli
