// subtour merchant ROADS GOODS: one truck's most profitable trip.
// subtour fleet ROADS GOODS: the cheapest trips that carry all the goods.
#include <subtour/freight.h>

#include <algorithm>
#include <memory>
#include <optional>

#include "cli/answer_options.h"
#include "cli/plan_report.h"

namespace subtour::cli {
namespace {

// Beyond so many cities, the shortest ways take longer than a stopped run may otherwise.
constexpr int most_punctual_cities = 400;

struct Options {
  AnswerOptions run;
  FreightFiles files;
};

ExitStatus run_freight(const Options& options, const Console& console) {
  const auto& [common, gap, output] = options.run;
  const FreightFiles& files = options.files;
  const PlanWords& words = files.depot ? merchant_words : fleet_words;
  check_output_name(options.run);
  Session session(common, console, plan_last_resort(words, common.json));
  if (output)
    session.add_output(*output, {common.file, *files.goods, files.trucks.value_or(common.file)});
  std::optional<LoadedFreight> loaded;
  session.read([&] { return loaded.emplace(load_freight(options.run.common, files)).warnings; });
  const api::Freight& freight = loaded->freight;
  if (freight.roads.city_count() > most_punctual_cities) session.allow_late_end();
  api::PlanOptions asked{.gap = gap, .seed = common.seed};
  asked.progress = [&](const api::PlanProgress& now) {
    session.note(plan_progress_text(words, now));
  };
  session.set_limits(asked);
  const api::Plan plan =
      files.depot ? api::solve_merchant(freight, asked) : api::solve_fleet(freight, asked);
  if (output && plan.value) session.write(*output, api::plan_csv(freight, plan.trips));
  if (output && !plan.value) session.warn("there is no plan to write to " + *output);
  const RunSeconds seconds = session.state(plan.status).seconds;
  return session.finish(common.json ? plan_json(words, freight, plan, seconds)
                                    : input_lines(*loaded) + plan_lines(words, plan, seconds) +
                                          trip_lines(freight, plan),
                        plan.status);
}

// `whose` gives the option that says where the trucks are.
Command freight_command(Command command, const char* goods_help, Argument (*whose)(FreightFiles&)) {
  const auto options = std::make_shared<Options>();
  FreightFiles& files = options->files;
  CommonOptions& common = options->run.common;
  const Argument trucks = whose(files);
  command.arguments = with_answer_arguments(
      options->run,
      {"ROADS", "A table from,to,cost and perhaps time, or any input of tour", Text{&common.file}},
      {{"GOODS", goods_help, Text{&files.goods}},
       trucks,
       capacity_argument(files),
       max_time_argument(files),
       {"--output", "Write each truck's stops, times and loads as CSV",
        Text{&options->run.output, "OUT"}},
       {"--columns", "Such as cost=km,time=4: a heading or a number for a role in ROADS",
        Text{&common.columns, "ROLE=COLUMN,..."}}},
      {});
  command.action = [options, name = trucks.name](const Console& console) {
    if (!options->files.depot && !options->files.trucks) throw UsageError(name + " is required");
    return run_freight(*options, console);
  };
  return command;
}

}  // namespace

Command merchant_command() {
  return freight_command(
      {.name = "merchant",
       .summary = "Find one truck's most profitable round of buying and selling, and prove it",
       .examples =
           {"subtour merchant roads.csv goods.csv --depot Delft --capacity 52 --max-time 600"}},
      "A table from,to,amount,profit, with the profit for each unit", depot_argument);
}

Command fleet_command() {
  return freight_command(
      {.name = "fleet",
       .summary = "Find the cheapest trips that carry all goods, and a bound",
       .examples =
           {"subtour fleet roads.csv goods.csv --trucks trucks.csv --capacity 52 --time-limit 60"}},
      "A table from,to,amount", trucks_argument);
}

}  // namespace subtour::cli
