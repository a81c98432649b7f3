#include <gtest/gtest.h>
#include <unistd.h>

#include <cstdio>
#include <fstream>
#include <nlohmann/json.hpp>

#include "tests/cli/run_program.h"

namespace subtour {
namespace {

using nlohmann::json;

class TemporaryFile {
 public:
  TemporaryFile(const std::string& name, const std::string& text)
      : path_(testing::TempDir() + std::to_string(getpid()) + "-" + name) {
    std::ofstream(path_) << text;
  }
  TemporaryFile(const TemporaryFile&) = delete;
  TemporaryFile& operator=(const TemporaryFile&) = delete;
  ~TemporaryFile() { std::remove(path_.c_str()); }

  [[nodiscard]] const std::string& path() const { return path_; }

 private:
  std::string path_;
};

// On two right triangles with sides 3, 4 and 5. Cities 2 and 4, the closest across, are 97 apart.
ProgramRun match(std::vector<std::string> options) {
  const TemporaryFile file("triangles.tsp",
                           "NAME: triangles\nTYPE: TSP\nDIMENSION: 6\nEDGE_WEIGHT_TYPE: EUC_2D\n"
                           "NODE_COORD_SECTION\n1 0 0\n2 3 0\n3 0 4\n4 100 0\n5 103 0\n6 103 4\n");
  options.insert(options.begin(), {"matching", file.path()});
  return run_program(options);
}

ProgramRun match_degrees(const std::string& degrees, std::vector<std::string> options = {}) {
  const TemporaryFile file("degrees.txt", degrees);
  options.insert(options.end(), {"--degrees", file.path()});
  return match(options);
}

std::string cost_and_edges(const ProgramRun& run) {
  const json result = json::parse(run.out);
  return result.at("cost").dump() + " " + result.at("edges").dump();
}

void expect_refusal(const ProgramRun& run, const std::string& cause) {
  EXPECT_EQ(run.status, 2) << cause;
  EXPECT_EQ(run.out, "");
  EXPECT_NE(run.err.find(cause), std::string::npos) << run.err;
}

TEST(MatchingCommand, JsonListsEdgesCountedFromOne) {
  for (const char* rule : {"fast", "lexicographic"}) {
    EXPECT_EQ(cost_and_edges(match({"--json", "--pivot-rule", rule})),
              "105.0 [[1,3,1],[2,4,1],[5,6,1]]");
  }
  EXPECT_EQ(cost_and_edges(match({"--json", "--fractional"})),
            "12.0 [[1,2,0.5],[1,3,0.5],[2,3,0.5],[4,5,0.5],[4,6,0.5],[5,6,0.5]]");
  EXPECT_EQ(cost_and_edges(match({"--json", "--degree=0"})), "0.0 []");
  EXPECT_EQ(cost_and_edges(match_degrees("2 2\r\n0\n\n0 1 1", {"--json"})),
            "10.0 [[1,2,2],[5,6,1]]");
}

TEST(MatchingCommand, PrintsReadableLines) {
  const ProgramRun run = match({});
  EXPECT_EQ(run.status, 0);
  EXPECT_NE(run.out.find("\nMatching cost    105\n"), std::string::npos) << run.out;
  EXPECT_NE(run.out.find("\n       2        4        1           97\n"), std::string::npos);
}

TEST(MatchingCommand, InfeasibleExitsWithOne) {
  const ProgramRun odd = match_degrees("1 1 1 1 1 2");
  EXPECT_EQ(odd.status, 1);
  EXPECT_NE(odd.out.find("add up to 7, which is odd"), std::string::npos) << odd.out;
  EXPECT_EQ(match_degrees("1 1 1 1 1 2", {"--fractional"}).status, 0);
  EXPECT_EQ(cost_and_edges(match_degrees("7 1 1 1 1 1", {"--json"})), "null null");
  EXPECT_EQ(match({"--degree=6", "--fractional", "--capacity=1"}).status, 1);
  EXPECT_EQ(match({"--degree=6", "--fractional", "--capacity=2"}).status, 0);
}

TEST(MatchingCommand, TakesTheLargestTotalDegree) {
  EXPECT_EQ(cost_and_edges(match_degrees("499999999 499999999 0 0 1 1", {"--json"})),
            "1500000001.0 [[1,2,499999999],[5,6,1]]");
}

TEST(MatchingCommand, RefusesBadUsage) {
  expect_refusal(match({"--degree=-1"}), "--degree");
  expect_refusal(match({"--degree=1.5"}), "--degree");
  expect_refusal(match({"--degree=200000000"}), "more than the limit");
  expect_refusal(match({"--capacity=1"}), "needs --fractional");
  expect_refusal(match({"--fractional", "--capacity=0"}), "--capacity");
  expect_refusal(match_degrees("1 1 1 1 1 1", {"--degree=1"}), "not both");
  expect_refusal(run_program({"matching", "-", "--degrees", "-"}), "standard input");
  const TemporaryFile directed("directed.atsp",
                               "TYPE: ATSP\nDIMENSION: 3\nEDGE_WEIGHT_TYPE: EXPLICIT\n"
                               "EDGE_WEIGHT_FORMAT: FULL_MATRIX\nEDGE_WEIGHT_SECTION\n"
                               "0 1 2\n3 0 4\n5 6 0\n");
  expect_refusal(run_program({"matching", directed.path()}), ".atsp: the instance is directed");
}

TEST(MatchingCommand, NamesTheLineOfABadDegree) {
  expect_refusal(match_degrees(""), "degrees.txt:1: expected 6 degrees");
  expect_refusal(match_degrees("1\n1\n"), "degrees.txt:2: expected 6 degrees");
  expect_refusal(match_degrees("1 1 1 1 1 1\n1"), "degrees.txt:2: expected only 6 degrees");
  expect_refusal(match_degrees("1\n1\n1.5"), "degrees.txt:3: expected a whole number");
  expect_refusal(match_degrees("1\n-1"), "degrees.txt:2: city 2 has the negative degree -1");
  expect_refusal(match_degrees("1\n1000000000"), "degrees.txt:2: the degrees add up to more");
  expect_refusal(match({"--degrees", "no-such-file"}), "no-such-file");
}

}  // namespace
}  // namespace subtour
