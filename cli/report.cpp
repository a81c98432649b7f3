#include "cli/report.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

#include "io/text.h"

namespace subtour::cli {
namespace {

std::string_view status_name(Status status) {
  switch (status) {
    case Status::optimal:
      return "optimal";
    case Status::feasible:
      return "feasible";
    case Status::time_limit:
      return "time-limit";
    case Status::interrupted:
      return "interrupted";
    case Status::infeasible:
      break;
  }
  return "infeasible";
}

JsonObject pivots_json(const PivotCounts& pivots) {
  JsonObject json;
  json.set_count("primal", pivots.primal);
  json.set_count("dual", pivots.dual);
  json.set_count("degenerate", pivots.degenerate);
  return json;
}

JsonObject cuts_json(const Statistics& statistics) {
  JsonObject json;
  for (std::size_t source = 0; source < cut_source_count; ++source) {
    json.set_count(std::string(cut_source_names[source]), statistics.cuts[source]);
  }
  return json;
}

JsonObject seconds_json(const PhaseSeconds* phases, const RunSeconds& run, Work work) {
  JsonObject json;
  const auto set = [&](const char* key, std::optional<double> seconds) {
    json.set_number(key, seconds ? std::optional(std::round(*seconds * 1e6) / 1e6) : std::nullopt);
  };
  const auto set_phase = [&](const char* key, double PhaseSeconds::*phase) {
    set(key, phases != nullptr ? std::optional(phases->*phase) : std::nullopt);
  };
  set("total", run.total);
  set("read", run.read);
  set_phase("graph", &PhaseSeconds::graph);
  set_phase("primal", &PhaseSeconds::primal);
  set_phase("dual", &PhaseSeconds::dual);
  set_phase("separation", &PhaseSeconds::separation);
  set_phase("pricing", &PhaseSeconds::pricing);
  if (work == Work::tours) set_phase("heuristic", &PhaseSeconds::heuristic);
  return json;
}

// A list of edges could be read either way, so the output says which.
std::string_view direction_words(const Instance& instance) {
  if (instance.directed) return ", directed";
  return instance.metric == Metric::edge_list ? ", undirected" : "";
}

// Requires a cost other than zero.
int decimals_for(double cost) {
  const int leading_place = static_cast<int>(std::floor(std::log10(std::abs(cost))));
  return std::max(6, 6 - leading_place);
}

std::string format_decimals(double number, int decimals) {
  std::string text = fmt::format("{:.{}f}", number, decimals);
  text.erase(text.find_last_not_of('0') + 1);
  if (text.back() == '.') text.pop_back();
  return text;
}

}  // namespace

ExitStatus exit_status_of(Status status) {
  if (status == Status::infeasible) return ExitStatus::answer_no;
  return status == Status::interrupted ? ExitStatus::interrupted : ExitStatus::success;
}

JsonObject start_json(Status status, const Instance* instance) {
  JsonObject json;
  json.set_text("status", status_name(status));
  if (instance == nullptr) {
    for (const char* key : {"instance", "cities", "metric", "directed"}) json.set_null(key);
    return json;
  }
  json.set_text("instance", instance->name);
  json.set_count("cities", instance->city_count);
  json.set_text("metric", metric_name(instance->metric, instance->dimensions));
  json.set_flag("directed", instance->directed);
  return json;
}

void add_statistics(JsonObject& json, const Statistics& statistics, const RunSeconds& seconds,
                    Work work) {
  if (work == Work::tours) json.set_count("nodes", statistics.nodes);
  json.set_object("pivots", pivots_json(statistics.pivots));
  json.set_count("rounds", statistics.rounds);
  json.set_count("tight_cuts", statistics.tight_cuts);
  json.set_object("cuts", cuts_json(statistics));
  json.set_object("seconds", seconds_json(&statistics.seconds, seconds, work));
}

void add_unknown_statistics(JsonObject& json, const RunSeconds& seconds, Work work) {
  if (work == Work::tours) json.set_null("nodes");
  for (const char* key : {"pivots", "rounds", "tight_cuts", "cuts"}) json.set_null(key);
  json.set_object("seconds", seconds_json(nullptr, seconds, work));
}

void add_exact(JsonObject& json, const std::optional<mpq_class>& exact) {
  if (exact) {
    json.set_text("exact", exact->get_str());
  } else {
    json.set_null("exact");
  }
}

std::string report_line(std::string_view label, std::string_view value) {
  return fmt::format("{:<17}{}\n", label, value);
}

std::string time_line(const RunSeconds& seconds) {
  return report_line("Time", fmt::format("{:.3f} s", seconds.total));
}

std::string unfinished(const std::string& value, Status status) {
  return value +
         (status == Status::interrupted ? " (interrupted)" : " (stopped at the time limit)");
}

std::string instance_line(const Instance* instance) {
  if (instance == nullptr) return report_line("Instance", "not read yet");
  return report_line(
      "Instance",
      fmt::format("{}: {} {}, {}{}", instance->name, instance->city_count,
                  instance->city_count == 1 ? "city" : "cities",
                  metric_name(instance->metric, instance->dimensions), direction_words(*instance)));
}

std::string exact_line(const std::optional<mpq_class>& exact) {
  return exact ? report_line("Exactly", exact->get_str()) : "";
}

std::string statistics_lines(const Statistics& statistics, const RunSeconds& seconds) {
  std::string lines = report_line(
      "Pivots",
      fmt::format("{} primal, {} dual", statistics.pivots.primal, statistics.pivots.dual));
  if (statistics.rounds > 0) {
    const std::int64_t added =
        std::accumulate(statistics.cuts.begin(), statistics.cuts.end(), std::int64_t{0});
    lines += report_line(
        "Cuts", fmt::format("{} added in {} {}, {} tight", added, statistics.rounds,
                            statistics.rounds == 1 ? "round" : "rounds", statistics.tight_cuts));
  }
  return lines + time_line(seconds);
}

std::optional<double> gap_of(std::optional<double> length, std::optional<double> bound) {
  if (!length || !bound || !std::isfinite(*bound)) return std::nullopt;
  if (*length <= *bound) return 0.0;  // Only rounding can put a tour below the bound.
  if (*length == 0.0) return std::nullopt;
  return (*length - *bound) / std::abs(*length);
}

std::string format_gap(double gap) { return fmt::format("{:.4f}%", 100.0 * gap); }

std::string format_cost(double cost) {
  return cost == 0.0 ? "0" : format_decimals(cost, decimals_for(cost));
}

std::string format_lower_bound(double bound) {
  constexpr double noise = 1e-12;  // Relative. What rounding in the duals may take off a bound.
  const double nearest = parse_number(format_cost(bound)).value_or(bound);
  if (nearest - bound <= noise * std::abs(bound)) return format_cost(bound);
  const int decimals = decimals_for(bound);
  return format_decimals(nearest - std::pow(10.0, -decimals), decimals);
}

}  // namespace subtour::cli
