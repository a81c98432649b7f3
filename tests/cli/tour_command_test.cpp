#include <gmock/gmock.h>
#include <gtest/gtest.h>
#include <sys/stat.h>

#include <cmath>
#include <fstream>
#include <nlohmann/json.hpp>

#include "cli/progress_line.h"
#include "cli/tour_report.h"
#include "tests/cli/child_program.h"
#include "tests/support/shared_files.h"

namespace subtour {
namespace {

using nlohmann::json;
using testing::HasSubstr;
using Words = std::vector<std::string>;

std::string input(const std::string& file) { return project_path("tests/inputs/" + file); }

ProgramRun run_with(Words arguments, const Words& more) {
  arguments.insert(arguments.end(), more.begin(), more.end());
  return run_program(arguments);
}

void check_tour_case(const json& expected, const std::string& out) {
  const std::string path = input(expected.at("file"));
  const Words options = expected.value("options", Words());
  const ProgramRun run = run_with({"tour", path, "--json", "--output", out}, options);
  ASSERT_EQ(run.status, expected.value("exit", 0)) << run.err;
  if (run.status == 2) return;
  const json result = json::parse(run.out);
  EXPECT_EQ(result.at("status").get<std::string>(), expected.value("status", "optimal"));
  EXPECT_EQ(result.at("tour").is_null(), run.status == 1);
  if (!expected.contains("length")) return;
  const double length = expected.at("length");
  EXPECT_NEAR(result.at("length").get<double>(), length, 1e-6 + 1e-10 * std::abs(length));
  const json verdict = json::parse(run_with({"verify", path, out, "--json"}, options).out);
  EXPECT_EQ(verdict.at("length"), result.at("length")) << verdict;
}

TEST(TourCommand, MeetsEveryLengthAndWritesWhatVerifyAccepts) {
  const ScratchFolder folder;
  std::ifstream cases(input("expected.jsonl"));
  for (std::string line; std::getline(cases, line);) {
    SCOPED_TRACE(line);
    for (const char* name : {"a.tour", "a.csv"})
      check_tour_case(json::parse(line), folder.path(name));
  }
}

TEST(TourCommand, JsonHasEveryKey) {
  const json result = json::parse(run_program({"tour", "--json", input("clean.tsp")}).out);
  EXPECT_EQ(result.at("tour").size(), 14U);
  EXPECT_TRUE(result.at("tour").at(0).is_number_integer() && result.at("names").is_null());
  EXPECT_EQ(result.at("gap").get<double>(), 0.0);
  for (const char* key : {"/lower_bound", "/nodes", "/rounds", "/pivots/dual", "/cuts/blossom",
                          "/cuts/comb", "/seconds/total", "/seconds/heuristic"}) {
    EXPECT_TRUE(result.at(json::json_pointer(key)).is_number()) << key;
  }
}

TEST(TourCommand, SaysWhatIsProved) {
  EXPECT_THAT(run_program({"tour", input("clean.tsp")}).out,
              HasSubstr("Tour length      3317 (optimal)\nOrder            1 "));
  EXPECT_THAT(run_program({"tour", input("unrounded.tsp"), "--metric", "euclidean"}).out,
              HasSubstr("(optimal, within the tolerance of 1e-09 for real costs)"));
  EXPECT_THAT(run_program({"tour", input("clean.tsp"), "--method", "heuristic"}).out,
              HasSubstr("(not proved optimal)\nLower bound      3233\nGap "));
  const api::Progress progress{
      .phase = "search", .round = 3, .lower_bound = 99, .length = 100, .nodes = 7};
  EXPECT_EQ(cli::progress_text(true, progress, 2.0),
            "search, node 7, length 100, bound 99, gap 1.0000%, 2.0 s");
}

TEST(TourCommand, SaysWhyAProofWasGivenUp) {
  const auto problem = api::Problem::from_points({{0, 0}, {3, 0}, {3, 4}});
  const cli::RunState state{.status = api::Status::feasible, .problem = &problem};
  api::Tour tour{.status = state.status, .cities = {0, 1, 2}, .length = 12, .lower_bound = 9};
  const cli::TourReport as_json{.json = true};
  EXPECT_FALSE(json::parse(as_json.of_result(state, tour)).contains("reason"));
  tour.reason = "rounding errors";
  EXPECT_EQ(json::parse(as_json.of_result(state, tour)).at("reason"), tour.reason);
  EXPECT_THAT(cli::TourReport().of_result(state, tour),
              HasSubstr("25.0000%\nReason           rounding errors\nOrder "));
}

TEST(TourCommand, LabelsStayText) {
  const ScratchFolder folder;
  const std::string stops =
      folder.file("stops.csv", "name,x,y\n=1+1,0,0\n\"a, \"\"b\"\"\",3,4\n<c>,3,0\n\"d\ne\",0,4\n");
  const ProgramRun run = run_program(
      {"tour", stops, "--json", "--output", folder.path("a.CSV"), "--svg", folder.path("a.svg")});
  EXPECT_EQ(json::parse(run.out).at("names").at(0), "=1+1");
  EXPECT_THAT(content_of(folder.path("a.CSV")),
              testing::StartsWith("order,city,label,x,y,cost_to_next\n1,1,\"'=1+1\",0,0,3\n"
                                  "2,3,\"<c>\",3,0,4\n3,2,\"a, \"\"b\"\"\",3,4,3\n"));
  EXPECT_THAT(content_of(folder.path("a.svg")), HasSubstr("&lt;c&gt;"));
  EXPECT_THAT(content_of(folder.path("a.svg")), HasSubstr("tour of length 14<"));
  EXPECT_THAT(run_program({"tour", stops, "--tour", folder.path("a.CSV"), "--time-limit=0"}).out,
              HasSubstr("Tour length      14 "));
  const std::string resaved =
      folder.file("b.csv", "\"order\";\"City\"\r\n1;1\r\n2;2\r\n3;3\r\n4;4");
  EXPECT_THAT(run_program({"verify", stops, resaved}).out, HasSubstr("Length           18\n"));
}

TEST(TourCommand, AMistakeIsNamed) {
  const ScratchFolder folder;
  const std::string clean = input("clean.tsp");
  const std::vector<std::pair<Words, std::string>> cases = {
      {{"tour", clean, "--gap", "5"}, "0.01 for 1%"},
      {{"tour", clean, "--method", "best"}, "heuristic"},
      {{"tour", clean, "--tour", folder.file("short", "1 2 3")}, "not a valid tour"},
      {{"tour", clean, "--tour", folder.file("a", "order,city\n1,1\n2,x\n")}, "a:3: expected a"},
      {{"tour", clean, "--tour", folder.file("b", "order,name\n1,1\n")}, "column named 'city'"},
      {{"tour", input("asymmetric.csv"), "--svg", folder.path("a.svg")}, "needs coordinates"},
      {{"bound", clean, "--relaxation", "comb", "--exact"}, "--exact does not work"},
      {{"tour", clean, "--checkpoint-interval=5"}, "needs --checkpoint"}};
  for (const auto& [arguments, words] : cases) {
    const ProgramRun run = run_program(arguments);
    EXPECT_EQ(run.status, 2);
    EXPECT_THAT(run.err, HasSubstr(words));
  }
}

// The pipe that nobody reads holds the command's own thread up before it comes to the picture.
TEST(TourCommand, TheLastResortPrintsAndWritesTheBestTour) {
  const ScratchFolder folder;
  const std::string unread = folder.path("pipe");
  ASSERT_EQ(::mkfifo(unread.c_str(), 0600), 0);
  const ProgramRun run = ChildProgram({"tour", input("clean.tsp"), "--json", "--time-limit=0.3",
                                       "--output", unread, "--svg", folder.path("a.svg")})
                             .wait();
  const json result = json::parse(run.out);
  EXPECT_EQ(run.status, 0);
  EXPECT_EQ(result.at("status"), "time-limit");
  EXPECT_EQ(result.at("tour").size(), 14U);
  EXPECT_LE(result.at("lower_bound"), result.at("length"));
  EXPECT_THAT(run.err, HasSubstr("pipe was not written"));
  EXPECT_THAT(content_of(folder.path("a.svg")), HasSubstr("tour of length"));
}

TEST(TourCommand, ASignalWhileReadingGivesNoTour) {
  ChildProgram child({"tour", "-", "--json"});
  child.wait_until_reading();
  child.signal(SIGINT);
  child.close_input();
  const ProgramRun run = child.wait();
  EXPECT_EQ(run.status, 130);
  EXPECT_TRUE(json::parse(run.out).at("tour").is_null());
}

}  // namespace
}  // namespace subtour
