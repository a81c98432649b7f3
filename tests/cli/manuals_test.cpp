// The help, the man page, the reference and the completion name the same commands and options.
#include <gtest/gtest.h>

#include <set>
#include <sstream>

#include "tests/cli/run_program.h"
#include "tests/io/scratch_folder.h"
#include "tests/support/shared_files.h"

namespace subtour {
namespace {

using Words = std::set<std::string>;

Words options_in(std::string text) {
  std::erase(text, '\\');  // A man page writes \-\-name.
  Words options;
  for (std::size_t at = text.find("--"); at != std::string::npos; at = text.find("--", at)) {
    const std::size_t end = text.find_first_not_of("-abcdefghijklmnopqrstuvwxyz", at);
    if (!text.substr(at, end - at).ends_with('-')) options.insert(text.substr(at, end - at));
    at = end;
  }
  return options;
}

Words commands_in(const std::string& help) {
  std::istringstream lines(help.substr(help.find("Commands:\n") + 10));
  Words commands;
  for (std::string line; std::getline(lines, line) && !line.empty();) {
    commands.insert(line.substr(2, line.find(' ', 2) - 2));
  }
  return commands;
}

TEST(Manuals, NameEveryCommandAndOption) {
  const std::string overview = run_program({"--help"}).out;
  const std::string man_page = content_of(project_path("docs/subtour.1"));
  const std::string completion = content_of(project_path("scripts/subtour.bash"));
  Words options = options_in(overview);
  const Words commands = commands_in(overview);
  EXPECT_GE(commands.size(), 5U);
  for (const std::string& command : commands) {
    const std::string help = run_program({command, "--help"}).out;
    EXPECT_NE(help.find("Examples:\n  subtour " + command), std::string::npos) << command;
    EXPECT_NE(man_page.find(".SS " + command), std::string::npos) << command;
    EXPECT_NE(completion.find(" " + command + ")"), std::string::npos) << command;
    options.merge(options_in(help));
  }
  EXPECT_EQ(options_in(man_page), options);
  EXPECT_EQ(options_in(completion), options);
  const Words reference = options_in(content_of(project_path("docs/cli.md")));
  for (const std::string& option : options) EXPECT_TRUE(reference.contains(option)) << option;
}

}  // namespace
}  // namespace subtour
