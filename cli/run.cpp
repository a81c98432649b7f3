#include "cli/run.h"

#include <array>
#include <exception>

#include "cli/command.h"
#include "cli/command_line.h"
#include "cli/failure.h"

namespace subtour::cli {
namespace {

ExitStatus dispatch(const std::vector<std::string>& arguments, const Console& console) {
  const std::array commands = {bound_command(),           tour_command(),   matching_command(),
                               independent_set_command(), label_command(),  merchant_command(),
                               fleet_command(),           verify_command(), export_command(),
                               generate_command()};
  const auto parsed = parse_command_line(commands, arguments, console);
  if (const auto* status = std::get_if<ExitStatus>(&parsed)) return *status;
  return std::get<const Command*>(parsed)->action(console);
}

}  // namespace

ExitStatus run(const std::vector<std::string>& arguments, const Console& console) {
  try {
    return console.flush(dispatch(arguments, console));
  } catch (const std::exception&) {
    return report_failure(std::current_exception(), console);
  }
}

}  // namespace subtour::cli
