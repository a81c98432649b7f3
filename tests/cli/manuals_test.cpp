// The help, the man page, the reference and the completion name the same commands and options.
#include <gtest/gtest.h>

#include <algorithm>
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

// A command starts a line with the least indentation. A summary that wraps goes on with more.
Words commands_in(const std::string& help) {
  const std::string heading = "Commands:\n";
  std::istringstream lines(help.substr(help.find(heading) + heading.size()));
  Words commands;
  std::size_t indentation = std::string::npos;
  for (std::string line; std::getline(lines, line) && !line.empty();) {
    const std::size_t start = line.find_first_not_of(' ');
    indentation = std::min(indentation, start);
    if (start == indentation) commands.insert(line.substr(start, line.find(' ', start) - start));
  }
  return commands;
}

// Versions of CLI11 differ in how they indent and wrap.
std::string with_single_spaces(const std::string& text) {
  std::istringstream words(text);
  std::string result;
  for (std::string word; words >> word;) result += word + ' ';
  return result;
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
    EXPECT_NE(with_single_spaces(help).find("Examples: subtour " + command), std::string::npos)
        << command;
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
