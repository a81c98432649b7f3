// subtour verify FILE PROOF: checks a certificate or a tour, without solving.
#include <fmt/format.h>

#include <memory>
#include <utility>

#include "cli/command.h"
#include "cli/common_options.h"
#include "cli/report.h"
#include "cli/shape_options.h"
#include "core/rational.h"
#include "io/certificate_file.h"
#include "io/input_error.h"
#include "io/tour_file.h"
#include "verify/verify.h"

namespace subtour::cli {
namespace {

struct Options {
  CommonOptions common;
  ShapeOptions shape;
  std::string proof;
};

// A valid proof has either `exact` or `length`.
struct Finding {
  std::optional<std::string> rejection;
  std::optional<mpq_class> exact;
  std::optional<double> length;
  TourShape shape;
};

// Without shape options, a certificate may be for any shape.
bool answers(const TourShape& proved, const TourShape& asked, bool is_directed) {
  const TourShape reversed{.open = proved.open, .from = proved.to, .to = proved.from};
  return !asked.open || asked == proved || (!is_directed && asked == reversed);
}

Finding check_certificate(const Instance& instance, const TourShape& shape,
                          const Certificate& certificate) {
  if (!answers(certificate.shape, shape, instance.directed)) {
    return {.rejection = fmt::format("the certificate is for tours that are {}, not {}",
                                     shape_words(certificate.shape), shape_words(shape))};
  }
  const Verdict verdict = verify_certificate(instance, certificate);
  if (!verdict.valid) return {.rejection = verdict.reason};
  return {.exact = certificate.bound, .shape = certificate.shape};
}

Finding check_tour(const Instance& instance, const TourShape& shape, std::vector<CityId> tour) {
  const TourVerdict verdict =
      verify_tour(instance, shape, facing_forward(instance, shape, std::move(tour)));
  if (!verdict.valid) return {.rejection = verdict.reason};
  return {.length = verdict.length, .shape = shape};
}

// A proof that is damaged is rejected like one that is false.
Finding check_proof(const Instance& instance, const TourShape& shape,
                    std::unique_ptr<ByteSource> proof) {
  try {
    Tokenizer text(std::move(proof));
    if (!text.find_token()) text.fail_expecting("a certificate or a tour");
    if (starts_certificate(text)) return check_certificate(instance, shape, read_certificate(text));
    return check_tour(instance, shape, read_tour(text, instance.city_count));
  } catch (const InputError& error) {
    return {.rejection = error.what()};
  }
}

std::string as_json(const Finding& finding) {
  JsonObject json;
  json.set_flag("valid", !finding.rejection);
  json.set_number("lower_bound",
                  finding.exact ? std::optional(round_down(*finding.exact)) : std::nullopt);
  add_exact(json, finding.exact);
  json.set_number("length", finding.length);
  if (finding.rejection) {
    json.set_null("shape");
    json.set_text("reason", *finding.rejection);
  } else {
    json.set_text("shape", shape_words(finding.shape));
    json.set_null("reason");
  }
  return json.to_string() + '\n';
}

std::string as_lines(const Finding& finding) {
  if (finding.rejection) return report_line("Rejected", *finding.rejection);
  std::string lines = report_line(finding.length ? "Tour" : "Certificate", "valid");
  if (finding.shape.open) lines += report_line("For paths", shape_words(finding.shape));
  if (finding.length) return lines + report_line("Length", format_cost(*finding.length));
  return lines + report_line("Held-Karp bound", format_lower_bound(round_down(*finding.exact))) +
         exact_line(finding.exact);
}

ExitStatus run_verify(const Options& options, const Console& console) {
  std::unique_ptr<ByteSource> proof = open_second_input(options.common, "PROOF", options.proof);
  const Warn warn = [&](const std::string& text) { print_warning(options.common, console, text); };
  const auto [instance, warnings] = load_instance(options.common);
  for (const std::string& warning : warnings) warn(warning);
  const Finding finding =
      check_proof(instance, shape_of(options.shape, instance, warn), std::move(proof));
  return console.finish(
      options.common.json ? as_json(finding) : instance_line(&instance) + as_lines(finding),
      finding.rejection ? ExitStatus::answer_no : ExitStatus::success);
}

}  // namespace

Command verify_command() {
  const auto options = std::make_shared<Options>();
  const Argument proof{"PROOF",
                       "A certificate or a tour, plain or gzipped, or - for standard input",
                       Text{&options->proof}};
  return {.name = "verify",
          .summary = "Check a certificate or a tour, without solving",
          .examples = {"subtour verify pcb442.tsp pcb442.cert",
                       "subtour verify stops.csv route.tour --from Depot"},
          .arguments =
              with_common_arguments(options->common, with_shape_arguments(options->shape, {proof})),
          .action = [options](const Console& console) { return run_verify(*options, console); }};
}

}  // namespace subtour::cli
