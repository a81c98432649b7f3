#include "cli/run.h"

#include <array>
#include <exception>
#include <new>

#include "cli/command.h"
#include "cli/command_line.h"
#include "io/input_error.h"

namespace subtour::cli {
namespace {

ExitStatus dispatch(const std::vector<std::string>& arguments, const Console& console) {
  const std::array commands = {bound_command(),  tour_command(),   matching_command(),
                               verify_command(), export_command(), generate_command()};
  const auto parsed = parse_command_line(commands, arguments, console);
  if (const auto* status = std::get_if<ExitStatus>(&parsed)) return *status;
  return std::get<const Command*>(parsed)->action(console);
}

}  // namespace

ExitStatus run(const std::vector<std::string>& arguments, const Console& console) {
  try {
    return console.flush(dispatch(arguments, console));
  } catch (const InputError& error) {
    return console.fail(ExitStatus::bad_input, error.what());
  } catch (const UsageError& error) {
    return console.fail(ExitStatus::bad_input, error.what());
  } catch (const std::bad_alloc&) {
    return console.fail(ExitStatus::failure, "out of memory");
  } catch (const std::exception& error) {
    return console.fail(ExitStatus::failure, error.what());
  }
}

}  // namespace subtour::cli
