// What the commands `independent-set` and `label` share: their options, their run and its report.
#pragma once

#include <subtour/independent_set.h>

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "cli/json_object.h"
#include "cli/session.h"

namespace subtour::cli {

struct SetRunOptions {
  CommonOptions common;
  double gap = 0.0;
  std::optional<std::string> output;
};

// The command's `own` arguments, with those of a solve but the `unwanted`. `input` takes the place
// of FILE, and any other with a name that is known takes that one's place.
[[nodiscard]] std::vector<Argument> with_set_arguments(SetRunOptions& options,
                                                       const Argument& input,
                                                       const std::vector<Argument>& own,
                                                       const std::vector<std::string>& unwanted);

// For a run that is cut short. The `lists` are the keys of its answer.
[[nodiscard]] LastResort set_last_resort(bool json, std::vector<std::string> lists);

// Call it just before the solve, as time runs. The size counts what the input lists.
[[nodiscard]] api::SetOptions set_options(const SetRunOptions& options, Session& session,
                                          std::size_t size);

[[nodiscard]] JsonObject start_set_json(const std::string& name, const api::SetOutcome& outcome);
[[nodiscard]] std::string finish_set_json(JsonObject json, const api::SetOutcome& outcome,
                                          const RunSeconds& seconds);
[[nodiscard]] std::string outcome_lines(const api::SetOutcome& outcome, const RunSeconds& seconds);

}  // namespace subtour::cli
