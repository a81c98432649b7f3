#include "cli/run.h"

#include <array>
#include <exception>
#include <new>
#include <ostream>

#include "cli/command.h"
#include "cli/command_line.h"
#include "io/input_error.h"

namespace subtour::cli {
namespace {

ExitStatus dispatch(const std::vector<std::string>& arguments, const Console& console) {
  const std::array commands = {bound_command(), matching_command(), verify_command()};
  const auto parsed = parse_command_line(commands, arguments, console);
  if (const auto* status = std::get_if<ExitStatus>(&parsed)) return *status;
  return std::get<const Command*>(parsed)->action(console);
}

}  // namespace

ExitStatus run(const std::vector<std::string>& arguments, std::ostream& out, std::ostream& err) {
  const auto fail = [&](ExitStatus status, const char* message) {
    err << "subtour: " << message << '\n';
    return status;
  };
  try {
    const ExitStatus status = dispatch(arguments, {.out = out, .err = err});
    return out.flush() ? status : fail(ExitStatus::failure, "cannot write to standard output");
  } catch (const InputError& error) {
    return fail(ExitStatus::bad_input, error.what());
  } catch (const UsageError& error) {
    return fail(ExitStatus::bad_input, error.what());
  } catch (const std::bad_alloc&) {
    return fail(ExitStatus::failure, "out of memory");
  } catch (const std::exception& error) {
    return fail(ExitStatus::failure, error.what());
  }
}

}  // namespace subtour::cli
