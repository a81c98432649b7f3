#include "cli/command_line.h"

#include <subtour/names.h>
#include <subtour/text.h>

#include <CLI/CLI.hpp>
#include <algorithm>
#include <ostream>

namespace subtour::cli {
namespace {

// The parser would take 0100 for octal.
std::string without_leading_zeros(std::string word) {
  const std::size_t first = std::min(word.find_first_not_of(" +-"), word.size());
  const std::size_t end = std::min(word.find_first_not_of('0', first), word.size());
  const bool digit_follows = end < word.size() && word[end] >= '1' && word[end] <= '9';
  return digit_follows ? word.erase(first, end - first) : word;
}

struct AddArgument {
  CLI::App& app;
  const Argument& argument;

  template <class T>
  CLI::Option* add_option(const Target<T>& target) const {
    const auto store = [target](const T& value) {
      std::visit([&](auto* place) { *place = value; }, target);
    };
    return app.add_option_function<T>(argument.name, store, argument.help);
  }

  CLI::Option* operator()(const Flag& flag) const {
    return app.add_flag(argument.name, *flag.target, argument.help);
  }
  CLI::Option* operator()(const Text& text) const {
    return add_option(text.target)->type_name(text.value_name);
  }
  CLI::Option* operator()(const Parsed& parsed) const {
    const auto store = [parsed, name = argument.name](const std::string& word) {
      if (parsed.store(word)) return;
      throw CLI::ValidationError(name,
                                 "expected " + parsed.expected + ", found " + api::in_quotes(word));
    };
    if (parsed.word_count == 1) {
      return app.add_option_function<std::string>(argument.name, store, argument.help)
          ->type_name(parsed.value_name);
    }
    const auto store_all = [store](const CLI::results_t& words) {
      std::string joined = words.front();
      for (const std::string& word : std::span(words).subspan(1)) joined += ' ' + word;
      store(joined);
      return true;
    };
    return app.add_option(argument.name, store_all, argument.help)
        ->type_size(parsed.word_count)
        ->type_name(parsed.value_name);
  }
  CLI::Option* operator()(const Integer& integer) const {
    return add_option(integer.target)
        ->type_name("N")
        ->transform(without_leading_zeros)
        ->check(CLI::Range(integer.least, integer.most).description(""));
  }
  CLI::Option* operator()(const Choice& choice) const {
    return app.add_option_function<std::string>(argument.name, choice.choose, argument.help)
        ->type_name("NAME")
        ->check(CLI::IsMember(choice.words).description(""));
  }
};

std::string examples_text(const std::vector<std::string>& examples) {
  std::string text = "Examples:";
  for (const std::string& example : examples) text += "\n  " + example;
  return text;
}

void add_command(CLI::App& app, const Command& command) {
  CLI::App& parser = *app.add_subcommand(command.name, command.summary);
  parser.group("Commands");
  parser.footer(examples_text(command.examples));
  for (const Argument& argument : command.arguments) {
    CLI::Option* option = std::visit(AddArgument{parser, argument}, argument.value);
    if (!argument.name.starts_with('-')) option->required()->type_name("");
  }
}

// The parser reports a missing command before a misspelt one, which helps less.
std::string usage_problem(const CLI::App& app, const CLI::ParseError& error) {
  if (!app.get_subcommands().empty()) return error.what();
  const std::vector<std::string> unknown = app.remaining();
  if (unknown.empty()) return "expected a command, as in 'subtour bound FILE'";
  return "expected a command, found " + api::in_quotes(unknown.front());
}

}  // namespace

std::variant<const Command*, ExitStatus> parse_command_line(
    std::span<const Command> commands, const std::vector<std::string>& arguments,
    const Console& console) {
  CLI::App app("Shortest travelling-salesman tours, exact lower bounds, and related problems.",
               "subtour");
  app.set_version_flag("--version", "subtour " + api::version());
  app.require_subcommand(1);
  app.get_formatter()->label("SUBCOMMAND", "COMMAND");
  std::vector<std::string> examples;
  for (const Command& command : commands) {
    add_command(app, command);
    examples.push_back(command.examples.front());
  }
  app.footer(examples_text(examples) +
             "\n\nSee 'subtour COMMAND --help' or 'man subtour' for more.");
  try {
    app.parse(std::vector<std::string>(arguments.rbegin(), arguments.rend()));
  } catch (const CLI::Success& request) {
    app.exit(request, console.out, console.err);
    return ExitStatus::success;
  } catch (const CLI::ParseError& error) {
    const std::vector<CLI::App*> chosen = app.get_subcommands();
    console.err << "subtour: " << api::printable(usage_problem(app, error)) << "\nTry 'subtour "
                << (chosen.empty() ? "" : chosen.front()->get_name() + " ") << "--help'.\n";
    return ExitStatus::bad_input;
  }
  return &*std::find_if(commands.begin(), commands.end(),
                        [&](const Command& command) { return app.got_subcommand(command.name); });
}

}  // namespace subtour::cli
