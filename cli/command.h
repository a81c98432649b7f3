// A command describes its arguments as plain data, so that one file alone knows the parser.
#pragma once

#include <functional>
#include <iosfwd>
#include <string>
#include <variant>
#include <vector>

#include "cli/exit_status.h"

namespace subtour::cli {

struct Console {
  std::ostream& out;  // The result.
  std::ostream& err;  // Warnings and errors.
};

// An option without a value.
struct Flag {
  bool* target;
};

struct Text {
  std::string* target;
};

struct Integer {
  int* target;
  int least;
  int most;
};

// One word of a list.
struct Choice {
  std::string* target;
  std::vector<std::string> words;
};

struct Argument {
  std::string
      name;  // "--name" for an option. Any other argument is required, and goes by position.
  std::string help;
  std::variant<Flag, Text, Integer, Choice> value;
};

struct Command {
  std::string name;
  std::string summary;
  std::vector<Argument> arguments;
  // Called once the targets of the arguments are set. It owns what they point to.
  std::function<ExitStatus(const Console&)> action;
};

[[nodiscard]] Command bound_command();

}  // namespace subtour::cli
