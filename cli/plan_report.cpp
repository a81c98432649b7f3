#include "cli/plan_report.h"

#include <subtour/names.h>
#include <subtour/text.h>

#include <algorithm>
#include <utility>
#include <vector>

#include "cli/report.h"

namespace subtour::cli {
namespace {

using Names = std::vector<std::string>;

JsonObject trip_json(const api::Trip& trip, const Names& names) {
  JsonObject json;
  std::vector<std::string_view> route;
  route.reserve(trip.route.size());
  for (const int city : trip.route) route.emplace_back(names[city]);
  json.set_texts("route", route);
  json.set_list("loads");
  for (const auto& [from, to, units] : trip.loads)
    json.append_triple("loads", names[from], names[to], units);
  return json;
}

std::string padding(const std::string& text, std::size_t width) {
  const auto starts_letter = [](unsigned char byte) { return (byte & 0xC0U) != 0x80U; };
  const std::size_t letters = std::ranges::count_if(text, starts_letter);
  return std::string(width - std::min(letters, width), ' ');
}

std::string stop_lines(const api::Trip& trip, const Names& names) {
  constexpr std::size_t time_width = 9;
  constexpr std::size_t aboard_width = 6;
  std::size_t name_width = 4;
  for (const int city : trip.route) name_width = std::max(name_width, names[city].size());
  const auto line = [&](const std::string& time, const std::string& city, const std::string& aboard,
                        const std::string& work) {
    return padding(time, time_width) + time + "  " + city + padding(city, name_width) + "  " +
           padding(aboard, aboard_width) + aboard + work + '\n';
  };
  std::string lines = line("Time", "City", "Aboard", "");
  std::int64_t aboard = 0;
  for (std::size_t stop = 0; stop < trip.route.size(); ++stop) {
    std::string unloads;
    std::string loads;
    for (const auto& [from, to, units] : trip.loads) {
      if (to == trip.route[stop] && stop > 0) {
        unloads +=
            (unloads.empty() ? "  unload " : ", ") + std::to_string(units) + " from " + names[from];
        aboard -= units;
      }
      if (from == trip.route[stop] && stop + 1 < trip.route.size()) {
        loads += (loads.empty() ? "load " : ", ") + std::to_string(units) + " for " + names[to];
        aboard += units;
      }
    }
    if (!loads.empty()) unloads += (unloads.empty() ? "  " : "; ") + loads;
    lines += line(api::format_cost(trip.times[stop]), names[trip.route[stop]],
                  std::to_string(aboard), unloads);
  }
  return lines;
}

std::string value_words(const api::Plan& plan) {
  if (!plan.value)
    return plan.status == api::Status::feasible ? "unknown" : unfinished("unknown", plan.status);
  const std::string value = api::format_cost(*plan.value);
  if (plan.status == api::Status::feasible) return value + " (not proved optimal)";
  if (plan.status != api::Status::optimal) return unfinished(value, plan.status);
  if (plan.rounding == 0.0) return value + " (optimal)";
  return value + " (optimal with costs and profits rounded to " + api::format_cost(plan.rounding) +
         ')';
}

}  // namespace

std::string plan_json(const PlanWords& words, const api::Freight& freight, const api::Plan& plan,
                      const RunSeconds& seconds) {
  JsonObject json;
  json.set_text("status", api::name_of(plan.status));
  json.set_text("instance", freight.roads.name());
  if (!plan.reason.empty()) json.set_text("reason", plan.reason);
  json.set_amount(words.value_key, plan.value);
  json.set_amount(words.bound_key, plan.bound);
  json.set_number("gap", plan.gap);
  json.set_amount("rounding", plan.rounding);
  json.set_count("nodes", plan.statistics.nodes);
  json.set_null("trips");
  if (plan.value) json.set_list("trips");
  const Names names = api::freight_names(freight.roads);
  for (const api::Trip& trip : plan.trips) json.append_object("trips", trip_json(trip, names));
  add_statistics(json, plan.statistics, seconds);
  return json.to_string() + '\n';
}

std::string plan_lines(const PlanWords& words, const api::Plan& plan, const RunSeconds& seconds) {
  if (plan.status == api::Status::infeasible)
    return report_line("No plan", plan.reason) + time_line(seconds);
  std::string lines = report_line(words.value_label, value_words(plan));
  if (!plan.reason.empty()) lines += report_line("Reason", plan.reason);
  if (plan.value != plan.bound) {
    lines += report_line(words.bound_label, api::format_cost(plan.bound));
    if (plan.gap) lines += report_line("Gap", format_gap(*plan.gap));
  }
  return lines + time_line(seconds);
}

std::string trip_lines(const api::Freight& freight, const api::Plan& plan) {
  Names names = api::freight_names(freight.roads);
  for (std::string& name : names) name = api::printable(name);
  std::string lines;
  for (std::size_t truck = 0; truck < plan.trips.size(); ++truck) {
    const api::Trip& trip = plan.trips[truck];
    lines += "\nTruck " + std::to_string(truck + 1);
    lines += trip.route.size() == 1
                 ? " stays at " + names[trip.route[0]] + '\n'
                 : ", cost " + api::format_cost(trip.cost) + '\n' + stop_lines(trip, names);
  }
  return lines;
}

std::string plan_progress_text(const PlanWords& words, const api::PlanProgress& now) {
  return (now.value ? words.value_key + (' ' + api::format_cost(*now.value)) : "no plan yet") +
         ", bound " + api::format_cost(now.bound);
}

LastResort plan_last_resort(const PlanWords& words, bool json) {
  return [words, json](const RunState& state) {
    return unknown_answer(
        state, json, words.value_label,
        {"instance", words.value_key, words.bound_key, "gap", "rounding", "nodes", "trips"});
  };
}

}  // namespace subtour::cli
