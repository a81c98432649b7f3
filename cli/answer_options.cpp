#include "cli/answer_options.h"

#include <algorithm>

namespace subtour::cli {

std::vector<Argument> with_answer_arguments(AnswerOptions& options, const Argument& input,
                                            const std::vector<Argument>& own,
                                            const std::vector<std::string>& unwanted) {
  std::vector<Argument> arguments = {input};
  arguments.insert(arguments.end(), own.begin(), own.end());
  for (const Argument& usual :
       with_solver_arguments(options.common, {gap_argument(options.gap, "answer")},
                             "Chooses the random numbers (default: 1)")) {
    if (usual.name == "FILE" || usual.name == "--pivot-rule") continue;
    if (std::ranges::count(unwanted, usual.name) +
            std::ranges::count(own, usual.name, &Argument::name) ==
        0)
      arguments.push_back(usual);
  }
  return arguments;
}

void check_output_name(const AnswerOptions& options) {
  for (const char* ending : {".geojson", ".json", ".gpx", ".kml", ".svg", ".xlsx"}) {
    if (options.output && options.output->ends_with(ending))
      throw UsageError(std::string("--output writes CSV here, and not ") + ending);
  }
}

}  // namespace subtour::cli
