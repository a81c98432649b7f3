#include "cli/checkpoint.h"

#include <subtour/errors.h>
#include <subtour/text.h>

#include <filesystem>
#include <system_error>

#include "cli/command.h"

namespace subtour::cli {
namespace {

api::SearchState read_checkpoint(const Task& task, const std::string& path) {
  const std::string advice =
      "; it was left untouched. To start anew, remove it or name another file";
  try {
    const api::SearchState state = api::read_state(api::Input::open(path));
    api::check_state(task.problem, state, task.shape);
    if (state.is_part()) throw api::ArgumentError("it has only a part of a search");
    return state;
  } catch (const api::InputError& error) {
    throw api::InputError(error.what() + advice);
  } catch (const api::ArgumentError& error) {
    throw api::InputError(api::printable(path) + ": " + error.what() + advice);
  }
}

}  // namespace

void use_checkpoint(Session& session, const Task& task, const std::string& path,
                    api::TourOptions& asked) {
  std::error_code unknown;
  const std::filesystem::file_status file = std::filesystem::status(path, unknown);
  if (std::filesystem::is_other(file))
    throw UsageError(api::printable(path) + ": a checkpoint must be an ordinary file");
  if (std::filesystem::exists(file)) asked.resume = read_checkpoint(task, path);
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
