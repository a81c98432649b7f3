#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <fstream>
#include <nlohmann/json.hpp>

#include "io/text.h"
#include "tests/cli/run_program.h"
#include "tests/support/shared_files.h"

namespace subtour {
namespace {

using nlohmann::json;

std::string input(const std::string& file) { return project_path("tests/inputs/" + file); }

void check_case(const json& expected) {
  const std::string path = input(expected.at("file"));
  std::vector<std::string> arguments = expected.value("options", std::vector<std::string>());
  arguments.insert(arguments.begin(), {"bound", path, "--json"});
  const ProgramRun run = run_program(arguments);
  ASSERT_EQ(run.status, expected.value("exit", 0)) << run.err;

  std::string said = run.err;
  if (const std::size_t at = said.find(path); at != std::string::npos) said.erase(at, path.size());
  const auto words = expected.value("says_one_of", std::vector<std::string>());
  const bool says_one = std::any_of(words.begin(), words.end(), [&](const std::string& word) {
    return upper_case(said).find(upper_case(word)) != std::string::npos;
  });
  const bool guesses_code_page = expected.at("file") == "points-semicolons.csv";
  EXPECT_TRUE(words.empty() ? said.empty() || guesses_code_page : says_one) << said;
  if (run.status == 2) {
    EXPECT_EQ(run.out, "");
    return;
  }

  const json result = json::parse(run.out);
  EXPECT_EQ(result.at("status").get<std::string>(), expected.value("status", "optimal"));
  EXPECT_EQ(result.at("lower_bound").is_null(), run.status == 1);
  EXPECT_EQ(result.value("reason", "").empty(), run.status != 1);
  if (expected.contains("lower_bound")) {
    const double bound = expected.at("lower_bound");
    EXPECT_NEAR(result.at("lower_bound").get<double>(), bound, 1e-6 + 1e-10 * std::abs(bound));
  }
}

TEST(BoundCommand, HandlesEveryAwkwardFile) {
  std::ifstream cases(input("expected.jsonl"));
  int checked = 0;
  for (std::string line; std::getline(cases, line);) {
    const json expected = json::parse(line);
    const std::string file = expected.at("file");
    SCOPED_TRACE(file);
    check_case(expected);
    ++checked;
  }
  EXPECT_GE(checked, 66);
}

TEST(BoundCommand, JsonHasEveryKey) {
  const json result = json::parse(run_program({"bound", "--json", input("clean.tsp")}).out);
  EXPECT_EQ(result.at("instance").dump() + result.at("metric").dump(), R"("case""EUC_2D")");
  EXPECT_EQ(result.at("cities").get<int>(), 14);
  EXPECT_FALSE(result.at("directed").get<bool>());
  for (const char* key :
       {"/pivots/primal", "/pivots/dual", "/pivots/degenerate", "/rounds", "/tight_cuts",
        "/cuts/components", "/cuts/mincut", "/seconds/total", "/seconds/read", "/seconds/graph",
        "/seconds/primal", "/seconds/dual", "/seconds/separation", "/seconds/pricing"}) {
    EXPECT_TRUE(result.at(json::json_pointer(key)).is_number()) << key;
  }
}

TEST(BoundCommand, PrintsReadableLines) {
  const ProgramRun run = run_program({"bound", input("clean.tsp"), "--threads", "1"});
  EXPECT_TRUE(
      run.out.starts_with("Instance         case: 14 cities, EUC_2D\n"
                          "Held-Karp bound  3232.5\n"))
      << run.out;
  const ProgramRun weaker = run_program({"bound", input("clean.tsp"), "--relaxation=two-factor"});
  EXPECT_NE(weaker.out.find("\n2-factor bound "), std::string::npos);
  const ProgramRun infeasible = run_program({"bound", input("three-fixed-at-a-city.tsp")});
  EXPECT_NE(infeasible.out.find("no tour exists"), std::string::npos);
}

TEST(BoundCommand, RelaxationsGrowStronger) {
  double weaker = 0.0;
  for (const std::string name : {"two-factor", "treetope", "treetope-x", "subtour"}) {
    const json result =
        json::parse(run_program({"bound", input("clean.tsp"), "--json", "--relaxation", name}).out);
    EXPECT_EQ(result.at("relaxation").get<std::string>(), name);
    EXPECT_GE(result.at("lower_bound").get<double>(), weaker - 1e-6) << name;
    weaker = result.at("lower_bound");
  }
}

TEST(BoundCommand, PrintsBoydsTreetopeBound) {
  SKIP_WITHOUT_SHARED_FILES();
  const ProgramRun run =
      run_program({"bound", shared_instance_path("tsplib/gr120.tsp"), "--relaxation=treetope"});
  EXPECT_NE(run.out.find("\nTreetope bound   6848\n"), std::string::npos) << run.out << run.err;
}

TEST(BoundCommand, SeparatorsAndPivotRulesAgree) {
  for (const char* separator : {"auto", "decomposition", "mincut"}) {
    for (const char* rule : {"fast", "lexicographic"}) {
      const ProgramRun run = run_program(
          {"bound", input("clean.tsp"), "--separator", separator, "--pivot-rule", rule});
      EXPECT_NE(run.out.find(" 3232.5\n"), std::string::npos) << separator << ' ' << rule;
    }
  }
  EXPECT_EQ(run_program({"bound", input("clean.tsp"), "--separator=best"}).status, 2);
  EXPECT_EQ(run_program({"bound", input("clean.tsp"), "--pivot-rule=best"}).status, 2);
}

TEST(BoundCommand, QuietHidesWarningsButNotErrors) {
  EXPECT_EQ(run_program({"bound", input("rounds-to-zero.tsp"), "--quiet"}).err, "");
  EXPECT_NE(run_program({"bound", input("truncated.tsp"), "--quiet"}).err, "");
}

}  // namespace
}  // namespace subtour
