#include "cli/report.h"

#include <subtour/names.h>
#include <subtour/roads.h>
#include <subtour/text.h>

#include <algorithm>
#include <cmath>
#include <sstream>

namespace subtour::cli {
namespace {

JsonObject pivots_json(const api::Pivots& pivots) {
  JsonObject json;
  json.set_count("primal", pivots.primal);
  json.set_count("dual", pivots.dual);
  json.set_count("degenerate", pivots.degenerate);
  return json;
}

JsonObject cuts_json(const std::vector<api::CutCount>& cuts) {
  JsonObject json;
  for (const api::CutCount& count : cuts) json.set_count(count.source, count.added);
  return json;
}

JsonObject seconds_json(const api::Seconds* phases, const RunSeconds& run, Work work) {
  JsonObject json;
  const auto set = [&](const char* key, std::optional<double> seconds) {
    json.set_number(key, seconds ? std::optional(std::round(*seconds * 1e6) / 1e6) : std::nullopt);
  };
  const auto set_phase = [&](const char* key, double api::Seconds::*phase) {
    set(key, phases != nullptr ? std::optional(phases->*phase) : std::nullopt);
  };
  set("total", run.total);
  set("read", run.read);
  set_phase("graph", &api::Seconds::graph);
  set_phase("primal", &api::Seconds::primal);
  set_phase("dual", &api::Seconds::dual);
  set_phase("separation", &api::Seconds::separation);
  set_phase("pricing", &api::Seconds::pricing);
  if (work == Work::tours) set_phase("heuristic", &api::Seconds::heuristic);
  return json;
}

// A list of edges could be read either way, so the output says which.
const char* direction_words(const api::Problem& problem) {
  if (problem.direction() == api::Direction::directed) return ", directed";
  return problem.cost_source() == api::CostSource::edges ? ", undirected" : "";
}

}  // namespace

ExitStatus exit_status_of(api::Status status) {
  if (status == api::Status::infeasible) return ExitStatus::answer_no;
  return status == api::Status::cancelled ? ExitStatus::interrupted : ExitStatus::success;
}

JsonObject start_json(const RunState& state) {
  JsonObject json;
  json.set_text("status", api::name_of(state.status));
  if (state.problem == nullptr) {
    for (const char* key : {"instance", "cities", "metric", "directed"}) json.set_null(key);
    return json;
  }
  json.set_text("instance", state.problem->name());
  json.set_count("cities", state.problem->city_count());
  json.set_text("metric", api::metric_name(*state.problem));
  json.set_flag("directed", state.problem->direction() == api::Direction::directed);
  return json;
}

void add_shape(JsonObject& json, const std::optional<api::Shape>& shape) {
  if (shape) {
    json.set_text("shape", api::name_of(*shape));
  } else {
    json.set_null("shape");
  }
}

void add_exact(JsonObject& json, const std::string& exact) {
  if (exact.empty()) {
    json.set_null("exact");
  } else {
    json.set_text("exact", exact);
  }
}

void add_statistics(JsonObject& json, const api::Statistics& statistics, const RunSeconds& seconds,
                    Work work) {
  if (work == Work::tours) json.set_count("nodes", statistics.nodes);
  json.set_object("pivots", pivots_json(statistics.pivots));
  json.set_count("rounds", statistics.rounds);
  json.set_count("tight_cuts", statistics.tight_cuts);
  json.set_object("cuts", cuts_json(statistics.cuts));
  json.set_object("seconds", seconds_json(&statistics.seconds, seconds, work));
}

void add_unknown_statistics(JsonObject& json, const RunSeconds& seconds, Work work) {
  if (work == Work::tours) json.set_null("nodes");
  for (const char* key : {"pivots", "rounds", "tight_cuts", "cuts"}) json.set_null(key);
  json.set_object("seconds", seconds_json(nullptr, seconds, work));
}

std::string unknown_answer(const RunState& state, bool as_json, std::string_view value_label,
                           const std::vector<std::string>& keys) {
  if (!as_json)
    return report_line(value_label, unfinished("unknown", state.status)) + time_line(state.seconds);
  JsonObject json;
  json.set_text("status", api::name_of(state.status));
  for (const std::string& key : keys) json.set_null(key);
  add_unknown_statistics(json, state.seconds);
  return json.to_string() + '\n';
}

std::string counted(std::int64_t count, const char* one, const char* several) {
  return std::to_string(count) + ' ' + (count == 1 ? one : several);
}

std::string report_line(std::string_view label, std::string_view value) {
  constexpr std::size_t label_width = 17;
  std::string line(label);
  line.resize(std::max(line.size(), label_width), ' ');
  line.append(api::printable(value)).push_back('\n');
  return line;
}

std::string instance_lines(const api::Problem* problem, const std::string& reading) {
  if (problem == nullptr) return report_line("Instance", "not read yet");
  const std::optional<api::Problem> roads = api::roads_of(*problem);
  const api::Problem whole = roads.value_or(*problem);
  std::string lines =
      report_line("Instance", whole.name() + ": " + counted(whole.city_count(), "city", "cities") +
                                  ", " + api::metric_name(whole) + direction_words(whole));
  if (!reading.empty()) lines += report_line("Read", reading);
  if (roads)
    lines += report_line(
        "To visit", counted(problem->city_count(), "city", "cities") + ", by the shortest ways");
  return lines;
}

std::string no_tour_lines(const std::string& reason) {
  return report_line("Infeasible", "no tour exists") + report_line("Reason", reason);
}

std::string time_line(const RunSeconds& seconds) {
  return report_line("Time", format_fixed(seconds.total, 3) + " s");
}

std::string statistics_lines(const api::Statistics& statistics, const RunSeconds& seconds) {
  std::string lines = report_line("Pivots", std::to_string(statistics.pivots.primal) + " primal, " +
                                                std::to_string(statistics.pivots.dual) + " dual");
  if (statistics.rounds > 0) {
    std::int64_t added = 0;
    for (const api::CutCount& count : statistics.cuts) added += count.added;
    lines += report_line("Cuts", std::to_string(added) + " added in " +
                                     counted(statistics.rounds, "round", "rounds") + ", " +
                                     std::to_string(statistics.tight_cuts) + " tight");
  }
  return lines + time_line(seconds);
}

std::string shape_line(const std::optional<api::Shape>& shape) {
  return shape && shape->open_path ? report_line("For paths", api::name_of(*shape)) : "";
}

std::string exact_line(const std::string& exact) {
  return exact.empty() ? "" : report_line("Exactly", exact);
}

std::string gap_line(std::optional<double> length, std::optional<double> bound) {
  const std::optional<double> gap = api::gap_of(length, bound);
  return gap ? report_line("Gap", format_gap(*gap)) : "";
}

std::string unfinished(const std::string& value, api::Status status) {
  return value +
         (status == api::Status::cancelled ? " (interrupted)" : " (stopped at the time limit)");
}

std::string bound_words(std::optional<double> bound) {
  return bound && std::isfinite(*bound) ? api::format_lower_bound(*bound) : "unknown";
}

std::string format_gap(double gap) { return format_fixed(100.0 * gap, 4) + '%'; }

std::string format_fixed(double number, int decimals) {
  std::ostringstream text;
  text.precision(decimals);
  text << std::fixed << number;
  return text.str();
}

}  // namespace subtour::cli
