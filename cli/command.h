// A command describes its arguments as plain data, so that one file alone knows the parser.
#pragma once

#include <functional>
#include <optional>
#include <stdexcept>
#include <string>
#include <utility>
#include <variant>
#include <vector>

#include "cli/console.h"

namespace subtour::cli {

// Options that are valid one by one, but not together or not for the instance.
class UsageError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

// An option without a value.
struct Flag {
  bool* target;
};

// An optional target tells whether the argument was given.
template <class T>
using Target = std::variant<T*, std::optional<T>*>;

struct Text {
  Target<std::string> target;
  std::string value_name;  // For the help.
};

// A value with a syntax of its own.
struct Parsed {
  std::string value_name;
  std::string expected;                           // Completes "expected ...".
  std::function<bool(const std::string&)> store;  // False if the word is not valid.
  int word_count = 1;                             // Several are joined by spaces.
};

struct Integer {
  Target<int> target;
  int least;
  int most;
};

// One word of a list.
struct Choice {
  std::vector<std::string> words;
  std::function<void(const std::string&)> choose;
};

// Sets `target` to the meaning of the word that is given.
template <class Variable, class T>
[[nodiscard]] Choice choice_of(Variable* target,
                               const std::vector<std::pair<std::string, T>>& meanings) {
  Choice choice{.choose = [target, meanings](const std::string& given) {
    for (const auto& [word, meaning] : meanings) {
      if (word == given) *target = meaning;
    }
  }};
  for (const auto& entry : meanings) choice.words.push_back(entry.first);
  return choice;
}

// The words of both.
[[nodiscard]] inline Choice either(Choice first, const Choice& second) {
  first.words.insert(first.words.end(), second.words.begin(), second.words.end());
  first.choose = [one = first.choose, other = second.choose](const std::string& given) {
    one(given);
    other(given);
  };
  return first;
}

struct Argument {
  // "--name" for an option. Any other argument is required, and goes by position.
  std::string name;
  std::string help;
  std::variant<Flag, Text, Integer, Choice, Parsed> value;
};

struct Command {
  std::string name;
  std::string summary;
  std::vector<std::string> examples;  // Whole command lines.
  std::vector<Argument> arguments;
  // Called once the targets of the arguments are set. It owns what they point to.
  std::function<ExitStatus(const Console&)> action;
};

[[nodiscard]] Command bound_command();
[[nodiscard]] Command export_command();
[[nodiscard]] Command fleet_command();
[[nodiscard]] Command generate_command();
[[nodiscard]] Command independent_set_command();
[[nodiscard]] Command label_command();
[[nodiscard]] Command matching_command();
[[nodiscard]] Command merchant_command();
[[nodiscard]] Command tour_command();
[[nodiscard]] Command verify_command();

}  // namespace subtour::cli
