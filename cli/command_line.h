// Parses the command line.
#pragma once

#include <span>
#include <string>
#include <variant>
#include <vector>

#include "cli/command.h"

namespace subtour::cli {

// Sets the targets of the chosen command's arguments, and returns that command. After printing
// help, the version or a usage error, returns the exit status instead.
[[nodiscard]] std::variant<const Command*, ExitStatus> parse_command_line(
    std::span<const Command> commands, const std::vector<std::string>& arguments,
    const Console& console);

}  // namespace subtour::cli
