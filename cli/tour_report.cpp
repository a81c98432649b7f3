#include "cli/tour_report.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <utility>
#include <vector>

#include "cli/shape_options.h"
#include "core/tolerances.h"
#include "io/encoding.h"

namespace subtour::cli {
namespace {

constexpr std::int32_t most_cities_shown = 100;
constexpr std::size_t order_width = 63;  // With the label, a line of 80.

std::vector<std::pair<std::string, TourMethod>> methods() {
  return {{"dual", TourMethod::dual},
          {"primal", TourMethod::primal},
          {"heuristic", TourMethod::heuristic}};
}

std::string word_for(TourMethod method) {
  const auto all = methods();
  return std::ranges::find(all, method, [](const auto& entry) { return entry.second; })->first;
}

std::optional<double> length_in(const TourResult& result) {
  return result.tour ? std::optional(result.tour->length) : std::nullopt;
}

void add_tour(JsonObject& json, const Instance* instance, const std::optional<UserTour>& tour) {
  json.set_null("tour");
  json.set_null("names");
  if (!tour) return;
  std::vector<std::int32_t> numbers;
  std::vector<std::string_view> names;
  for (const CityId city : tour->cities) {
    numbers.push_back(index_of(city) + 1);
    if (!instance->labels.empty()) names.emplace_back(instance->labels[city]);
  }
  json.set_counts("tour", numbers);
  if (!names.empty()) json.set_texts("names", names);
}

JsonObject result_json(const TourReport& report, const Instance* instance,
                       const TourResult& result) {
  JsonObject json = start_json(result.status, instance);
  json.set_text("method", word_for(report.method));
  if (report.shape) {
    json.set_text("shape", shape_words(*report.shape));
  } else {
    json.set_null("shape");
  }
  if (result.status == Status::infeasible) json.set_text("reason", result.reason);
  json.set_number("length", length_in(result));
  json.set_number("lower_bound", result.lower_bound);
  json.set_number("gap", gap_of(length_in(result), result.lower_bound));
  add_tour(json, instance, result.tour);
  return json;
}

std::string length_words(const TourResult& result) {
  if (!result.tour) return unfinished("no tour found yet", result.status);
  const std::string length = format_cost(result.tour->length);
  if (result.status == Status::feasible) return length + " (not proved optimal)";
  if (result.status != Status::optimal) return unfinished(length, result.status);
  if (result.has_whole_costs && result.lower_bound == result.tour->length) {
    return length + " (optimal)";
  }
  return fmt::format("{} (optimal, to a relative {})", length, tolerance::tour_gap);
}

std::string order_lines(const Instance& instance, const std::vector<CityId>& cities) {
  if (count_of(cities) > most_cities_shown) {
    return report_line("Order", "too long to show; use --output or --json");
  }
  std::string lines;
  std::string line;
  const auto end_line = [&] {
    lines += report_line(lines.empty() ? "Order" : "", std::exchange(line, ""));
  };
  for (const CityId city : cities) {
    const bool has_label = !instance.labels.empty() && !instance.labels[city].empty();
    std::string word =
        has_label ? printable(instance.labels[city]) : std::to_string(index_of(city) + 1);
    if (!instance.labels.empty() && city != cities.back()) word += " >";
    if (!line.empty() && line.size() + 1 + word.size() > order_width) end_line();
    line += (line.empty() ? "" : " ") + word;
  }
  end_line();
  return lines;
}

std::string result_lines(const TourReport& report, const Instance* instance,
                         const TourResult& result) {
  std::string lines = instance_line(instance);
  if (report.shape && report.shape->open) {
    lines += report_line("For paths", shape_words(*report.shape));
  }
  if (result.status == Status::infeasible) {
    return lines + report_line("Infeasible", "no tour exists") +
           report_line("Reason", result.reason);
  }
  lines += report_line("Tour length", length_words(result));
  if (result.status != Status::optimal) {
    const bool is_known = result.lower_bound && std::isfinite(*result.lower_bound);
    lines +=
        report_line("Lower bound", is_known ? format_lower_bound(*result.lower_bound) : "unknown");
    if (const std::optional<double> gap = gap_of(length_in(result), result.lower_bound)) {
      lines += report_line("Gap", format_gap(*gap));
    }
  }
  return result.tour ? lines + order_lines(*instance, result.tour->cities) : lines;
}

}  // namespace

std::string TourReport::of_result(const Instance& instance, const TourResult& result,
                                  const RunSeconds& seconds) const {
  const Statistics& statistics = result.statistics;
  if (!json) {
    return result_lines(*this, &instance, result) +
           (statistics.nodes > 0 ? report_line("Nodes", std::to_string(statistics.nodes)) : "") +
           time_line(seconds);
  }
  JsonObject object = result_json(*this, &instance, result);
  add_statistics(object, statistics, seconds, Work::tours);
  return object.to_string() + '\n';
}

std::string TourReport::operator()(const RunState& state) const {
  TourResult result{.status = state.status};
  if (state.tour != nullptr) result.tour = *state.tour;
  if (state.progress) result.lower_bound = state.progress->lower_bound;
  if (!json) return result_lines(*this, state.instance, result) + time_line(state.seconds);
  JsonObject object = result_json(*this, state.instance, result);
  add_unknown_statistics(object, state.seconds, Work::tours);
  if (state.progress) object.set_count("nodes", state.progress->nodes);
  return object.to_string() + '\n';
}

Argument method_argument(TourMethod& method) {
  return {"--method",
          "dual (default): branch-and-cut, to a proof; primal: the same by pivots from a tour; "
          "heuristic: a good tour, fast",
          choice_of(&method, methods())};
}

}  // namespace subtour::cli
