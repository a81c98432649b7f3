// subtour verify FILE PROOF: checks a certificate, a tour or another answer, without solving.
#include <subtour/names.h>
#include <subtour/roads.h>
#include <subtour/text.h>
#include <subtour/verify.h>

#include <algorithm>
#include <memory>
#include <sstream>
#include <utility>

#include "cli/command.h"
#include "cli/common_options.h"
#include "cli/freight_input.h"
#include "cli/report.h"
#include "cli/set_input.h"
#include "cli/shape_options.h"

namespace subtour::cli {
namespace {

struct Options {
  CommonOptions common;
  ShapeOptions shape;
  GraphOptions graph;
  MapOptions map;
  FreightFiles freight;
  std::string proof;
};

std::string as_json(const api::Verdict& verdict) {
  JsonObject json;
  json.set_flag("valid", verdict.valid);
  json.set_number("lower_bound", verdict.lower_bound);
  add_exact(json, verdict.exact);
  json.set_number("length", verdict.length);
  if (verdict.proves != api::Proves::tour && verdict.proves != api::Proves::held_karp_bound) {
    json.set_flag("optimal", verdict.proves == api::Proves::optimal_tour);
    json.set_number("tolerance", verdict.tolerance);
    json.set_flag("infeasible", verdict.proves == api::Proves::no_tour);
  }
  if (verdict.valid) {
    json.set_text("shape", api::name_of(verdict.shape));
    json.set_null("reason");
  } else {
    json.set_null("shape");
    json.set_text("reason", verdict.reason);
  }
  return json.to_string() + '\n';
}

std::string optimal_words(const api::Verdict& verdict) {
  std::ostringstream words;
  words << api::format_cost(*verdict.length) << " (optimal";
  if (verdict.tolerance > 0.0) words << ": none is shorter by more than " << *verdict.tolerance;
  return words.str() + ')';
}

std::string as_lines(const api::Verdict& verdict) {
  if (!verdict.valid) return report_line("Rejected", verdict.reason);
  std::string lines =
      report_line(verdict.proves == api::Proves::tour ? "Tour" : "Certificate", "valid") +
      shape_line(verdict.shape);
  switch (verdict.proves) {
    case api::Proves::held_karp_bound:
      return lines + report_line("Held-Karp bound", bound_words(verdict.lower_bound)) +
             exact_line(verdict.exact);
    case api::Proves::no_tour:
      return lines + report_line("Proved", "there is no tour");
    case api::Proves::optimal_tour:
      return lines + report_line("Tour length", optimal_words(verdict));
    case api::Proves::lower_bound:
      if (verdict.length)
        lines +=
            report_line("Tour length", api::format_cost(*verdict.length) + " (not proved optimal)");
      return lines + report_line("Lower bound", bound_words(verdict.lower_bound)) +
             gap_line(verdict.length, verdict.lower_bound);
    default:
      return lines + report_line("Length", api::format_cost(*verdict.length));
  }
}

template <class Loaded>
ExitStatus finish_set(const Options& options, const Console& console, const Loaded& loaded,
                      const api::SetVerdict& verdict) {
  for (const std::string& warning : loaded.warnings)
    print_warning(options.common, console, warning);
  JsonObject json;
  json.set_flag("valid", verdict.valid);
  std::string lines = input_lines(loaded);
  if (verdict.valid) {
    json.set_count("weight", verdict.weight);
    json.set_null("reason");
    lines += report_line("Answer", "valid") + report_line("Weight", std::to_string(verdict.weight));
  } else {
    json.set_null("weight");
    json.set_text("reason", verdict.reason);
    lines += report_line("Rejected", verdict.reason);
  }
  return console.finish(options.common.json ? json.to_string() + '\n' : lines,
                        verdict.valid ? ExitStatus::success : ExitStatus::answer_no);
}

ExitStatus finish_plan(const Options& options, const Console& console, api::Input plan) {
  const LoadedFreight loaded = load_freight(options.common, options.freight);
  for (const std::string& warning : loaded.warnings)
    print_warning(options.common, console, warning);
  const api::PlanVerdict verdict = api::verify_plan(loaded.freight, std::move(plan));
  const bool is_merchant = loaded.freight.depot.has_value();
  JsonObject json;
  json.set_flag("valid", verdict.valid);
  json.set_amount(is_merchant ? "profit" : "cost", verdict.value);
  std::string lines = input_lines(loaded);
  if (verdict.valid) {
    json.set_null("reason");
    lines += report_line("Plan", "valid") +
             report_line(is_merchant ? "Profit" : "Cost", api::format_cost(*verdict.value));
  } else {
    json.set_text("reason", verdict.reason);
    lines += report_line("Rejected", verdict.reason);
  }
  return console.finish(options.common.json ? json.to_string() + '\n' : lines,
                        verdict.valid ? ExitStatus::success : ExitStatus::answer_no);
}

ExitStatus run_verify(const Options& options, const Console& console) {
  api::Input proof = open_second_input(options.common, "PROOF", options.proof);
  const api::AnswerKind kind = api::kind_of_answer(proof);
  if (options.graph.is_used() && kind != api::AnswerKind::independent_set)
    throw UsageError("the options of a graph need a PROOF whose first column is 'vertex'");
  if (options.map.is_used() && kind != api::AnswerKind::labels)
    throw UsageError("the options of a map need a PROOF with the columns 'point' and 'position'");
  if (options.freight.is_used() || kind == api::AnswerKind::plan)
    return finish_plan(options, console, std::move(proof));
  if (kind == api::AnswerKind::independent_set) {
    const api::LoadedGraph loaded = load_graph(options.common, options.graph);
    return finish_set(options, console, loaded,
                      api::verify_independent_set(loaded.graph, std::move(proof)));
  }
  if (kind == api::AnswerKind::labels) {
    const api::LoadedMap loaded = load_map(options.common, options.map);
    return finish_set(options, console, loaded, api::verify_labels(loaded.map, std::move(proof)));
  }
  const Warn warn = [&](const std::string& text) { print_warning(options.common, console, text); };
  const api::LoadedProblem loaded = load_problem(options.common);
  const api::Problem& problem = loaded.problem;
  for (const std::string& warning : loaded.warnings) warn(warning);
  api::Verdict verdict =
      api::verify_proof(problem, std::move(proof), shape_of(options.shape, problem, warn));
  verdict.shape = api::on_roads(problem, verdict.shape);
  return console.finish(options.common.json
                            ? as_json(verdict)
                            : instance_lines(&problem, loaded.reading) + as_lines(verdict),
                        verdict.valid ? ExitStatus::success : ExitStatus::answer_no);
}

}  // namespace

Command verify_command() {
  const auto options = std::make_shared<Options>();
  const Argument proof{
      "PROOF",
      "A certificate, a tour, a set, labels or a plan; may be gzipped; - is standard input",
      Text{&options->proof}};
  std::vector<Argument> own =
      with_road_arguments(options->common, with_shape_arguments(options->shape, {proof}));
  own = with_map_arguments(options->map, with_graph_arguments(options->graph, own));
  FreightFiles& freight = options->freight;
  own.insert(own.end(), {{"--goods", "The goods of a plan", Text{&freight.goods, "IN"}},
                         depot_argument(freight),
                         trucks_argument(freight),
                         capacity_argument(freight),
                         max_time_argument(freight)});
  std::vector<Argument> arguments = with_common_arguments(options->common, own);
  Argument& format = *std::ranges::find(arguments, "--format", &Argument::name);
  format.help =
      "tsplib, points, matrix, edges, dimacs, pace or metis (default: the content decides)";
  format.value = either(std::get<Choice>(format.value), graph_formats(options->graph));
  return {
      .name = "verify",
      .summary = "Check a certificate, a tour or another answer, without solving",
      .examples = {"subtour verify pcb442.tsp pcb442.cert",
                   "subtour verify stops.csv route.tour --from Depot",
                   "subtour verify towns.csv labels.csv --zoom 8",
                   "subtour verify roads.csv plan.csv --goods goods.csv --depot A --capacity 3"},
      .arguments = arguments,
      .action = [options](const Console& console) { return run_verify(*options, console); }};
}

}  // namespace subtour::cli
