// What the commands `independent-set` and `label` share: their run and its report.
#pragma once

#include <subtour/independent_set.h>

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "cli/answer_options.h"
#include "cli/json_object.h"
#include "cli/session.h"

namespace subtour::cli {

// For a run that is cut short. The `lists` are the keys of its answer.
[[nodiscard]] LastResort set_last_resort(bool json, std::vector<std::string> lists);

// Call it just before the solve, as time runs. The size counts what the input lists.
[[nodiscard]] api::SetOptions set_options(const AnswerOptions& options, Session& session,
                                          std::size_t size);

[[nodiscard]] JsonObject start_set_json(const std::string& name, const api::SetOutcome& outcome);
[[nodiscard]] std::string finish_set_json(JsonObject json, const api::SetOutcome& outcome,
                                          const RunSeconds& seconds);
[[nodiscard]] std::string outcome_lines(const api::SetOutcome& outcome, const RunSeconds& seconds);

}  // namespace subtour::cli
