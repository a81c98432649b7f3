// subtour verify FILE PROOF: checks a certificate or a tour, without solving.
#include <fmt/core.h>

#include <filesystem>
#include <memory>
#include <ostream>
#include <utility>

#include "cli/command.h"
#include "cli/common_options.h"
#include "cli/report.h"
#include "core/rational.h"
#include "io/certificate_file.h"
#include "io/input_error.h"
#include "io/tour_file.h"
#include "solver/verify/verify.h"

namespace subtour::cli {
namespace {

struct Options {
  CommonOptions common;
  std::string proof;
};

// A valid proof has either `exact` or `length`.
struct Finding {
  std::optional<std::string> rejection;
  std::optional<mpq_class> exact;
  std::optional<double> length;
  TourShape shape;
};

std::unique_ptr<ByteSource> open_proof(const Options& options) {
  if (options.proof == "-" && options.common.file == "-") {
    throw UsageError("FILE and PROOF cannot both be standard input");
  }
  std::error_code ignored;
  if (options.proof != "-" && std::filesystem::is_directory(options.proof, ignored)) {
    throw InputError(options.proof, "cannot read: Is a directory");
  }
  return file_source(options.proof);
}

Finding check_certificate(const Instance& instance, const Certificate& certificate) {
  const Verdict verdict = verify_certificate(instance, certificate);
  if (!verdict.valid) return {.rejection = verdict.reason};
  return {.exact = certificate.bound, .shape = certificate.shape};
}

Finding check_tour(const Instance& instance, const std::vector<CityId>& tour) {
  const TourVerdict verdict = verify_tour(instance, TourShape{}, tour);
  if (!verdict.valid) return {.rejection = verdict.reason};
  return {.length = verdict.length};
}

// A proof that is damaged is rejected like one that is false.
Finding check_proof(const Instance& instance, std::unique_ptr<ByteSource> proof) {
  try {
    Tokenizer text(std::move(proof));
    if (!text.find_token()) text.fail_expecting("a certificate or a tour");
    if (starts_certificate(text)) return check_certificate(instance, read_certificate(text));
    return check_tour(instance, read_tour(text, instance.city_count));
  } catch (const InputError& error) {
    return {.rejection = error.what()};
  }
}

std::string shape_words(const TourShape& shape) {
  std::string words = shape.open ? "open" : "closed";
  if (shape.from) words += fmt::format(" from {}", index_of(*shape.from) + 1);
  if (shape.to) words += fmt::format(" to {}", index_of(*shape.to) + 1);
  return words;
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
  if (finding.length) {
    return report_line("Tour", "valid") + report_line("Length", format_cost(*finding.length));
  }
  std::string lines = report_line("Certificate", "valid");
  if (finding.shape.open) lines += report_line("For paths", shape_words(finding.shape));
  return lines + report_line("Held-Karp bound", format_lower_bound(round_down(*finding.exact))) +
         exact_line(finding.exact);
}

ExitStatus run_verify(const Options& options, const Console& console) {
  std::unique_ptr<ByteSource> proof = open_proof(options);
  const Instance instance = load_instance(options.common, console);
  const Finding finding = check_proof(instance, std::move(proof));
  console.out << (options.common.json ? as_json(finding)
                                      : instance_line(instance) + as_lines(finding));
  return finding.rejection ? ExitStatus::answer_no : ExitStatus::success;
}

}  // namespace

Command verify_command() {
  const auto options = std::make_shared<Options>();
  const Argument proof{"PROOF",
                       "A certificate or a tour, plain or gzipped, or - for standard input",
                       Text{&options->proof}};
  return {.name = "verify",
          .summary = "Check a certificate or a tour, without solving",
          .arguments = with_common_arguments(options->common, {proof}),
          .action = [options](const Console& console) { return run_verify(*options, console); }};
}

}  // namespace subtour::cli
