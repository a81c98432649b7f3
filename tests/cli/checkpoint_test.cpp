// --certificate and --checkpoint of `subtour tour`.
#include <gmock/gmock.h>

#include <chrono>
#include <filesystem>
#include <nlohmann/json.hpp>
#include <thread>

#include "tests/cli/child_program.h"
#include "tests/support/shared_files.h"

namespace subtour {
namespace {

using nlohmann::json;
using testing::HasSubstr;

std::string stored(const std::string& name) { return project_path("tests/io/stored/" + name); }

json verdict_on(const std::string& instance, const std::string& proof) {
  return json::parse(run_program({"verify", instance, proof, "--json"}).out);
}

TEST(TourCertificate, IsAcceptedForEverySmallInput) {
  const ScratchFolder folder;
  const std::string proof = folder.path("proof");
  int count = 0;
  for (const auto& file :
       std::filesystem::recursive_directory_iterator(project_path("tests/inputs"))) {
    SCOPED_TRACE(file.path());
    const ProgramRun run = run_program({"tour", file.path(), "--json", "--certificate", proof});
    if (run.status == 2) continue;
    const json result = json::parse(run.out);
    const json verdict = verdict_on(file.path(), proof);
    EXPECT_EQ(verdict.at("valid"), true);
    EXPECT_EQ(verdict.at("optimal"), result.at("status") == "optimal");
    EXPECT_EQ(verdict.at("infeasible"), result.at("status") == "infeasible");
    EXPECT_EQ(verdict.at("length"), result.at("length"));
    EXPECT_EQ(verdict.at("lower_bound"), result.at("lower_bound"));
    ++count;
  }
  EXPECT_GT(count, 70);
}

TEST(TourCertificate, VerifySaysWhatItProves) {
  const ScratchFolder folder;
  const std::string instance = stored("tetrahedron.tsp");
  const auto words = [&](const std::string& proof) {
    return run_program({"verify", instance, proof}).out;
  };
  EXPECT_THAT(words(stored("tetrahedron-version-2.cert")),
              HasSubstr("Certificate      valid\nTour length      861 (optimal)\n"));
  run_program({"tour", instance, "--method=heuristic", "--certificate", folder.path("a")});
  EXPECT_THAT(words(folder.path("a")), HasSubstr("(not proved optimal)\nLower bound "));
  const ProgramRun bound = run_program(
      {"bound", instance, "--relaxation=comb", "--json", "--certificate", folder.path("b")});
  EXPECT_EQ(verdict_on(instance, folder.path("b")).at("lower_bound"),
            json::parse(bound.out).at("lower_bound"));
}

class Checkpoint : public testing::Test {
 protected:
  void expect_refusal(const std::string& content, std::vector<std::string> arguments,
                      const std::string& cause) const {
    arguments.insert(arguments.end(), {"--checkpoint", folder.file("state", content)});
    const ProgramRun run = run_program(arguments);
    EXPECT_EQ(run.status, 2);
    EXPECT_THAT(run.err, HasSubstr(state + ": " + cause));
    EXPECT_TRUE(content_of(state) == content);
  }

  void expect_to_finish() const {
    const ProgramRun run = run_program(
        {"tour", instance, "--checkpoint", state, "--certificate", folder.path("proof")});
    EXPECT_THAT(run.out, HasSubstr("861 (optimal)")) << run.err;
    EXPECT_EQ(verdict_on(instance, folder.path("proof")).at("optimal"), true);
  }

  ScratchFolder folder;
  std::string state = folder.path("state");
  std::string instance = stored("tetrahedron.tsp");
  std::string good = content_of(stored("tetrahedron-version-1.state"));
};

TEST_F(Checkpoint, OneThatDoesNotFitIsRefusedAndLeftUntouched) {
  expect_refusal(good, {"tour", stored("six.tsp")}, "the saved search is for another instance");
  expect_refusal(good, {"tour", instance, "--from=1"}, "the saved search is for tours that are");
  expect_refusal(good.substr(0, good.size() - 1), {"tour", instance}, "is a damaged checkpoint");
  expect_refusal("my notes\n", {"tour", instance}, "is not a checkpoint");
  expect_refusal("", {"tour", instance}, "is empty");
  expect_refusal("subtour-checkpoint\n\2 and more to come", {"tour", instance},
                 "is a checkpoint of format version 2");
}

TEST_F(Checkpoint, AStopBeforeTheSearchLosesNothing) {
  std::ignore = folder.file("state", good);
  const auto stopped = [&] {
    return json::parse(run_program({"tour", instance, "--json", "--time-limit=0", "--checkpoint",
                                    state, "--certificate", folder.path("proof")})
                           .out);
  };
  const json first = stopped();
  EXPECT_EQ(first.at("status"), "time-limit");
  EXPECT_GT(first.at("lower_bound"), 835);  // That of Held and Karp.
  EXPECT_EQ(stopped().at("lower_bound"), first.at("lower_bound"));
  EXPECT_EQ(verdict_on(instance, folder.path("proof")).at("lower_bound"), first.at("lower_bound"));
  expect_to_finish();
}

TEST_F(Checkpoint, KeepsTheHeldKarpBoundOfARunWithNoSearch) {
  for (const char* option : {"--method=heuristic", "--time-limit=0"}) {
    const json result = json::parse(run_program({"tour", instance, option, "--json", "--checkpoint",
                                                 state, "--certificate", folder.path("proof")})
                                        .out);
    EXPECT_EQ(result.at("resumed"), option[2] == 't');
    EXPECT_EQ(result.at("lower_bound"), 835);
    EXPECT_EQ(verdict_on(instance, folder.path("proof")).at("lower_bound"), 835);
  }
}

TEST_F(Checkpoint, AFullDiskKeepsTheLastGoodOne) {
  std::ignore = folder.file("state", good);
  const ProgramRun run =
      ChildProgram({"tour", instance, "--checkpoint", state}, "ulimit -f 1").wait();
  EXPECT_EQ(run.status, 3);
  EXPECT_THAT(run.err, HasSubstr("state: cannot write"));
  EXPECT_TRUE(content_of(state) == good);
  EXPECT_EQ(folder.file_count(), 1);
}

TEST_F(Checkpoint, SurvivesAKillAtAnyMoment) {
  for (int turn = 0; turn < 10; ++turn) {
    const ChildProgram child(
        {"tour", instance, "--checkpoint", state, "--checkpoint-interval=0.001"});
    while (!std::filesystem::exists(state)) std::this_thread::yield();
    std::this_thread::sleep_for(std::chrono::milliseconds(2 * turn));
  }
  expect_to_finish();
}

}  // namespace
}  // namespace subtour
