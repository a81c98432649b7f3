// People's files and the routes that they ask for, through the whole program.
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <algorithm>
#include <fstream>
#include <nlohmann/json.hpp>

#include "io/text.h"
#include "tests/cli/run_program.h"
#include "tests/io/scratch_folder.h"
#include "tests/support/shared_files.h"

namespace subtour {
namespace {

using nlohmann::json;
using testing::HasSubstr;
using Words = std::vector<std::string>;

std::string form(const std::string& file) { return project_path("tests/inputs/forms/" + file); }

json json_of(Words arguments) {
  arguments.emplace_back("--json");
  const ProgramRun run = run_program(arguments);
  EXPECT_EQ(run.status, 0) << run.err << run.out;
  return json::parse(run.out);
}

void check_form(const json& expected) {
  const std::string path = form(expected.at("file"));
  Words arguments = {"tour", path, "--json"};
  for (const std::string& word : expected.value("options", Words()))
    arguments.push_back(std::filesystem::exists(form(word)) ? form(word) : word);
  ProgramRun run = run_program(arguments);
  ASSERT_EQ(run.status, expected.value("exit", 0)) << run.err;
  if (const std::size_t at = run.err.find(path); at != std::string::npos)
    run.err.erase(at, path.size());
  const auto says_one_of = [&](const char* key) {
    return std::ranges::any_of(expected.value(key, Words()), [&](const std::string& words) {
      return upper_case(run.err).find(upper_case(words)) != std::string::npos;
    });
  };
  if (run.status != 0) {
    EXPECT_TRUE(says_one_of("says_one_of")) << run.err;
  } else if (!says_one_of("or_says")) {
    const json result = json::parse(run.out);
    EXPECT_NEAR(result.at("length").get<double>(), expected.at("length").get<double>(), 1e-6);
    EXPECT_EQ(result.at("tour").at(0), expected.value("first", 1));
  }
}

TEST(Forms, GiveWhatTheirAuthorsMeant) {
  std::ifstream cases(form("expected.jsonl"));
  int count = 0;
  for (std::string line; std::getline(cases, line); ++count) {
    SCOPED_TRACE(line);
    check_form(json::parse(line));
  }
  EXPECT_GT(count, 0);
}

TEST(Roads, KeepTheNumbersOfTheFileInResultsAndProofs) {
  const ScratchFolder folder;
  const std::string roads = form("dead-ends.csv");
  const std::string stops = folder.file("stops", "Fir\nBirch\nElm\n");
  for (const char* name : {"a.tour", "a.csv"}) {
    const json path = json_of({"tour", roads, "--visit", stops, "--from", "Birch", "--to", "6",
                               "--output", folder.path(name)});
    EXPECT_EQ(path.at("shape"), "open from 2 to 6");
    EXPECT_EQ(path.at("tour"), json({2, 5, 6}));
    EXPECT_EQ(path.at("walk"), json({2, 3, 4, 5, 4, 6}));
    EXPECT_EQ(
        json_of({"verify", roads, folder.path(name), "--visit", stops, "--open"}).at("length"),
        143);
  }
  const json bound = json_of({"bound", roads, "--revisit", "--certificate", folder.path("proof")});
  EXPECT_EQ(json_of({"verify", roads, folder.path("proof"), "--revisit"}).at("exact"),
            bound.at("exact"));
  EXPECT_THAT(run_program({"tour", roads, "--visit", stops, "--start", "Elm"}).out,
              HasSubstr("Walk             Elm > Damson > "));
}

TEST(Routes, ReadBackAsTheSamePlaces) {
  const ScratchFolder folder;
  const std::string places =
      folder.file("in.csv", "name,lat,lon\n\"=\"\"a\\\",1e-7,350\n<b&,2,3\nc,-4,5\nd,9,9");
  for (const char* name : {"a.geojson", "a.GPX", "a.csv"}) {
    const json written = json_of({"tour", places, "--start", "c", "--output", folder.path(name)});
    const json read = json_of({"tour", folder.path(name)});
    EXPECT_NEAR(read.at("length").get<double>(), written.at("length").get<double>(), 1e-6);
    EXPECT_THAT(read.at("names").get<Words>(),
                testing::UnorderedElementsAre("=\"a\\", "<b&", "c", "d"));
    EXPECT_EQ(read.at("names").at(0), "c");
  }
}

TEST(Messages, NameTheCauseAndHoldNoControlCharacter) {
  const ScratchFolder folder;
  const std::string roads = form("dead-ends.csv");
  const std::string huge = folder.file(
      "huge.hcp",
      "TYPE: HCP\nDIMENSION: 100000000\nEDGE_DATA_FORMAT: EDGE_LIST\nEDGE_DATA_SECTION\n1 2 2 3");
  std::filesystem::create_symlink("out", folder.path("link"));
  const std::vector<std::pair<Words, std::string>> cases = {
      {{"tour", form("places.json")}, "Read             columns lat and lng, with names from id\n"},
      {{"tour", "\x1B[2Jabsent"}, "?[2Jabsent: cannot open"},
      {{"tour", roads, "--\x1B[2J"}, "--?[2J"},
      {{"generate", "uniform", "010"}, "DIMENSION : 10\n"},
      {{"tour", roads, "--columns", "height=3"}, "expected the role x, y, z"},
      {{"tour", roads, "--start", "1", "--open"}, "--start is for round trips"},
      {{"tour", roads, "--visit", form("stops.txt"), "--start", "Birch"},
       "not among the cities to visit"},
      {{"tour", roads, "--revisit", "--directed"}, "no way leads from 'Damson' to 'Alder'"},
      {{"tour", form("minus-one-missing.csv"), "--revisit"}, "only if no cost is negative"},
      {{"tour", form("start.csv"), "--output", folder.path("a.gpx")},
       "needs latitudes and longitudes"},
      {{"tour", form("start.csv"), "--output", folder.path("out"), "--svg", folder.path("link")},
       "is named for two outputs"},
      {{"tour", huge, "--revisit"}, "list the stops with --visit"},
      {{"matching", huge}, "too few to reach"}};
  for (const auto& [arguments, words] : cases) {
    const ProgramRun run = run_program(arguments);
    EXPECT_THAT(run.out + run.err,
                testing::AllOf(HasSubstr(words), testing::Not(HasSubstr("\x1B"))));
  }
}

}  // namespace
}  // namespace subtour
