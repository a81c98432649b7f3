// --checkpoint of `subtour tour`: the file that a search goes on from, and saves itself to.
#pragma once

#include <subtour/tour.h>

#include <string>

#include "cli/task.h"

namespace subtour::cli {

// Reads the file if it exists, and refuses it unless it is a checkpoint of this task. A save that
// fails before the end is only a warning. Requires that the session has the path as an output.
void use_checkpoint(Session& session, const Task& task, const std::string& path,
                    api::TourOptions& asked);

}  // namespace subtour::cli
