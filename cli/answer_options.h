// The arguments of the commands whose answer is a table: sets, labels and plans.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "cli/common_options.h"

namespace subtour::cli {

struct AnswerOptions {
  CommonOptions common;
  double gap = 0.0;
  std::optional<std::string> output;
};

// The command's `own` arguments, with those of a solve but the `unwanted`. `input` takes the place
// of FILE, and any other with a name that is known takes that one's place.
[[nodiscard]] std::vector<Argument> with_answer_arguments(AnswerOptions& options,
                                                          const Argument& input,
                                                          const std::vector<Argument>& own,
                                                          const std::vector<std::string>& unwanted);

// Throws UsageError if --output is named like a file of another format.
void check_output_name(const AnswerOptions& options);

}  // namespace subtour::cli
