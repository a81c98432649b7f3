#include <gtest/gtest.h>

#include "tests/cli/run_program.h"

namespace subtour {
namespace {

using Cases = std::vector<std::pair<std::vector<std::string>, std::string>>;

TEST(Usage, HelpAndVersionGoToStandardOutput) {
  const Cases cases = {{{"--help"}, "Shortest"},
                       {{"bound", "--help"}, "--relaxation"},
                       {{"--version"}, "subtour 0."}};
  for (const auto& [arguments, word] : cases) {
    const ProgramRun run = run_program(arguments);
    EXPECT_EQ(run.status, 0);
    EXPECT_NE(run.out.find(word), std::string::npos) << run.out;
    EXPECT_EQ(run.err, "");
  }
}

TEST(Usage, AMistakeIsNamedAndGivesStatusTwo) {
  const Cases cases = {{{}, "expected a command"},
                       {{"bond", "a.tsp"}, "'bond'"},
                       {{"bound"}, "FILE"},
                       {{"bound", "a.tsp", "b.tsp"}, "b.tsp"},
                       {{"bound", "a.tsp", "--fast"}, "--fast"},
                       {{"bound", "a.tsp", "--threads", "0"}, "--threads"},
                       {{"bound", "a.tsp", "--relaxation", "none"}, "two-factor"},
                       {{"bound", "absent.tsp"}, "absent.tsp: cannot open"}};
  for (const auto& [arguments, word] : cases) {
    const ProgramRun run = run_program(arguments);
    EXPECT_EQ(run.status, 2);
    EXPECT_EQ(run.out, "");
    EXPECT_NE(run.err.find(word), std::string::npos) << run.err;
  }
}

TEST(Usage, AFailedWriteGivesStatusThree) {
  std::ostream broken(nullptr);
  std::ostringstream err;
  EXPECT_EQ(cli::run({"--version"}, broken, err), cli::ExitStatus::failure);
  EXPECT_EQ(err.str(), "subtour: cannot write to standard output\n");
}

}  // namespace
}  // namespace subtour
