#include "cli/tour_report.h"

#include <subtour/names.h>
#include <subtour/roads.h>
#include <subtour/text.h>

#include <sstream>
#include <utility>
#include <vector>

#include "cli/report.h"

namespace subtour::cli {
namespace {

constexpr std::size_t most_cities_shown = 100;
constexpr std::size_t order_width = 63;  // With the label, a line of 80.

void add_cities(JsonObject& json, const char* numbers_key, const char* names_key,
                const api::Problem* problem, const std::vector<int>& cities) {
  json.set_null(numbers_key);
  json.set_null(names_key);
  if (cities.empty()) return;
  std::vector<std::int32_t> numbers;
  std::vector<std::string_view> names;
  for (const int city : cities) {
    numbers.push_back(api::on_roads(*problem, city) + 1);
    if (problem->has_labels()) names.emplace_back(problem->label(city));
  }
  json.set_counts(numbers_key, numbers);
  if (!names.empty()) json.set_texts(names_key, names);
}

void add_walk(JsonObject& json, const api::Problem& problem, const api::Tour& tour) {
  const std::optional<api::Problem> roads = api::roads_of(problem);
  if (!roads) return;
  add_cities(json, "walk", "walk_names", &*roads,
             tour.cities.empty() ? tour.cities : api::walk_of(problem, tour));
}

JsonObject result_json(api::Method method, const RunState& state, const api::Tour& tour) {
  JsonObject json = start_json(state);
  json.set_text("method", api::name_of(method));
  add_shape(json, state.shape);
  if (tour.status == api::Status::infeasible || !tour.reason.empty()) {
    json.set_text("reason", tour.reason);
  }
  json.set_number("length", tour.length);
  json.set_number("lower_bound", tour.lower_bound);
  json.set_number("gap", api::gap_of(tour.length, tour.lower_bound));
  add_cities(json, "tour", "names", state.problem, tour.cities);
  if (state.problem != nullptr) add_walk(json, *state.problem, tour);
  return json;
}

std::string length_words(const api::Tour& tour) {
  if (!tour.length) return unfinished("no tour found yet", tour.status);
  const std::string length = api::format_cost(*tour.length);
  if (tour.status == api::Status::feasible) return length + " (not proved optimal)";
  if (tour.status != api::Status::optimal) return unfinished(length, tour.status);
  if (tour.has_whole_costs) return length + " (optimal)";
  std::ostringstream words;
  words << length << " (optimal, within the tolerance of " << api::optimality_tolerance()
        << " for real costs)";
  return words.str();
}

std::string order_lines(std::string_view heading, const api::Problem& problem,
                        const std::vector<int>& cities) {
  if (cities.size() > most_cities_shown) {
    return report_line(heading, heading == "Order" ? "too long to show; use --output or --json"
                                                   : "too long to show; use --json");
  }
  std::string lines;
  std::string line;
  const auto end_line = [&] {
    lines += report_line(lines.empty() ? heading : "", std::exchange(line, ""));
  };
  for (const int& city : cities) {
    const std::string& label = problem.label(city);
    std::string word = label.empty() ? std::to_string(city + 1) : api::printable(label);
    if (problem.has_labels() && &city != &cities.back()) word += " >";
    if (!line.empty() && line.size() + 1 + word.size() > order_width) end_line();
    line += (line.empty() ? "" : " ") + word;
  }
  end_line();
  return lines;
}

std::string result_lines(const RunState& state, const api::Tour& tour) {
  std::string lines = instance_lines(state.problem, state.reading) + shape_line(state.shape);
  if (tour.status == api::Status::infeasible) return lines + no_tour_lines(tour.reason);
  lines += report_line("Tour length", length_words(tour));
  if (tour.status != api::Status::optimal) {
    lines += report_line("Lower bound", bound_words(tour.lower_bound)) +
             gap_line(tour.length, tour.lower_bound);
  }
  if (!tour.reason.empty()) lines += report_line("Reason", tour.reason);
  if (!tour.length) return lines;
  lines += order_lines("Order", *state.problem, tour.cities);
  const std::optional<api::Problem> roads = api::roads_of(*state.problem);
  return roads ? lines + order_lines("Walk", *roads, api::walk_of(*state.problem, tour)) : lines;
}

}  // namespace

std::string TourReport::of_result(const RunState& state, const api::Tour& tour) const {
  const api::Statistics& statistics = tour.statistics;
  if (!json) {
    return result_lines(state, tour) +
           (has_resumed ? report_line("Checkpoint", *has_resumed ? "resumed" : "new") : "") +
           (statistics.nodes > 0 ? report_line("Nodes", std::to_string(statistics.nodes)) : "") +
           time_line(state.seconds);
  }
  JsonObject object = result_json(method, state, tour);
  if (has_resumed) object.set_flag("resumed", *has_resumed);
  add_statistics(object, statistics, state.seconds, Work::tours);
  return object.to_string() + '\n';
}

std::string TourReport::operator()(const RunState& state) const {
  api::Tour tour = state.tour != nullptr ? *state.tour : api::Tour();
  tour.status = state.status;
  if (state.progress) tour.lower_bound = state.progress->lower_bound;
  if (!json) return result_lines(state, tour) + time_line(state.seconds);
  JsonObject object = result_json(method, state, tour);
  add_unknown_statistics(object, state.seconds, Work::tours);
  if (state.progress) object.set_count("nodes", state.progress->nodes);
  return object.to_string() + '\n';
}

}  // namespace subtour::cli
