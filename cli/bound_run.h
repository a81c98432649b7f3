// The steps that the commands which compute a bound have in common.
#pragma once

#include <functional>
#include <optional>
#include <string>

#include "cli/bound_report.h"
#include "cli/shape_options.h"
#include "cli/supervisor.h"

namespace subtour::cli {

// Solves with the `asked` options and the `common` ones, under the supervisor's limits.
[[nodiscard]] BoundResult solve_supervised(Supervisor& supervisor, const Instance& instance,
                                           const CommonOptions& common, BoundOptions asked,
                                           const BoundReport& report);

// If there is an `output`, writes the content to it, or warns that `result` has none.
void deliver(Supervisor& supervisor, const std::optional<Output>& output, const BoundResult& result,
             bool has_content, const std::function<std::string()>& content);

}  // namespace subtour::cli
