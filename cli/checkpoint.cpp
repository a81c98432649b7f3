#include "cli/checkpoint.h"

#include <subtour/errors.h>

#include "cli/command.h"

namespace subtour::cli {

void use_checkpoint(Session& session, const Task& task, const std::string& path,
                    api::TourOptions& asked) {
  asked.resume = api::read_checkpoint(task.problem, path, task.shape);
  asked.save = [&session, output = api::OutputFile(path)](const api::SearchState& state) {
    try {
      output.write(state.bytes());
    } catch (const api::OutputError& error) {
      session.warn(error.what() + std::string("; the search goes on"));
    } catch (const std::bad_alloc&) {
      session.warn("there is too little memory to save the checkpoint; the search goes on");
    }
  };
}

}  // namespace subtour::cli
