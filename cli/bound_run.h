// The steps that the commands which compute a bound have in common.
#pragma once

#include <optional>
#include <string>

#include "cli/bound_report.h"
#include "cli/task.h"

namespace subtour::cli {

// Also keeps the session's last resort up to date.
[[nodiscard]] api::Bound solve_bound(Session& session, const Task& task, const api::Options& asked,
                                     const BoundReport& report);

// If there is a `path`, writes `text_of(*part)` to it, or warns that the result has no such part.
template <class Part, class TextOf>
void deliver(Session& session, const std::optional<std::string>& path, api::Status status,
             const std::optional<Part>& part, const TextOf& text_of) {
  if (!path) return;
  if (part) {
    session.write(*path, text_of(*part));
  } else {
    session.warn(*path + " was not written, as " +
                 (status == api::Status::infeasible ? "there is no optimum"
                                                    : "the run was stopped too early"));
  }
}

}  // namespace subtour::cli
