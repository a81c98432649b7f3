// Time limits, signals and failures of the run. Parsing the output as JSON also shows that there is
// exactly one result.
#include <gtest/gtest.h>
#include <sys/stat.h>

#include <nlohmann/json.hpp>

#include "tests/cli/child_program.h"
#include "tests/support/shared_files.h"

namespace subtour {
namespace {

using nlohmann::json;

std::string clean() { return project_path("tests/inputs/clean.tsp"); }

TEST(Stopping, ALimitOfZeroStillGivesAValidBound) {
  const ProgramRun run = run_program({"bound", clean(), "--json", "--time-limit", "0"});
  const json result = json::parse(run.out);
  EXPECT_EQ(run.status, 0);
  EXPECT_EQ(result.at("status"), "time-limit");
  EXPECT_LE(result.at("lower_bound").get<double>(), 3232.5);
}

TEST(Stopping, ALimitThatIsNotReachedChangesNothing) {
  for (const char* limit : {"1000", "1e300"}) {
    const ProgramRun run = ChildProgram({"bound", clean(), "--time-limit", limit}).wait();
    EXPECT_NE(run.out.find("Held-Karp bound  3232.5\n"), std::string::npos) << run.out;
    EXPECT_EQ(run.err, "");
  }
}

TEST(Stopping, AnUnfinishedLpIsNotExported) {
  const ScratchFolder folder;
  const ProgramRun run = run_program({"export", clean(), folder.path("a.lp"), "--time-limit=0"});
  EXPECT_NE(run.err.find("a.lp was not written"), std::string::npos) << run.err;
  EXPECT_EQ(folder.file_count(), 0);
}

TEST(Stopping, TheLimitCoversReading) {
  ChildProgram bound({"bound", "-", "--json", "--time-limit=0"});
  ChildProgram matching({"matching", "-", "--json", "--time-limit=0"});
  for (const auto& [child, key] :
       {std::pair(&bound, "lower_bound"), std::pair(&matching, "cost")}) {
    const ProgramRun run = child->wait();
    const json result = json::parse(run.out);
    EXPECT_EQ(run.status, 0);
    EXPECT_EQ(result.at("status"), "time-limit");
    EXPECT_TRUE(result.at(key).is_null() && result.at("cities").is_null());
  }
}

TEST(Stopping, TheLimitCoversWriting) {
  const ScratchFolder folder;
  const std::string unread = folder.path("pipe");
  ASSERT_EQ(::mkfifo(unread.c_str(), 0600), 0);
  const ProgramRun run =
      ChildProgram({"bound", clean(), "--json", "--time-limit=0.1", "--solution", unread}).wait();
  EXPECT_EQ(json::parse(run.out).at("status"), "time-limit");
  EXPECT_NE(run.err.find("pipe was not written"), std::string::npos) << run.err;
}

TEST(Stopping, ASignalIsAnsweredWhileReading) {
  for (const int signal : {SIGINT, SIGTERM}) {
    const ScratchFolder folder;
    ChildProgram child({"bound", "-", "--json", "--svg", folder.path("a.svg")});
    child.wait_until_reading();
    child.signal(signal);
    if (signal == SIGTERM) child.close_input();  // As when the whole pipeline gets the signal.
    const ProgramRun run = child.wait();
    EXPECT_EQ(run.status, 130) << run.err;
    EXPECT_EQ(json::parse(run.out).at("status"), "interrupted");
    EXPECT_EQ(folder.file_count(), 0);
  }
}

TEST(Stopping, AFailedOutputGivesStatusThree) {
  if (::access("/dev/full", W_OK) != 0) GTEST_SKIP() << "needs /dev/full";
  for (const char* setup : {"exec >&-", "exec >/dev/full"}) {
    for (const ProgramRun& run : {ChildProgram({"bound", clean()}, setup).wait(),
                                  ChildProgram({"generate", "matrix", "30000"}, setup).wait()}) {
      EXPECT_EQ(run.status, 3);
      EXPECT_TRUE(run.err.starts_with("subtour: cannot write to standard output: ")) << run.err;
    }
  }
  EXPECT_EQ(run_program({"bound", clean(), "--solution", "/dev/full"}).status, 3);
}

#ifndef SUBTOUR_SANITIZE  // The sanitizers need a vast address space.
TEST(Stopping, AThreadThatCannotStartGivesStatusThree) {
  const ProgramRun run =
      ChildProgram({"bound", clean()}, "ulimit -s 1000000 && ulimit -v 500000 || exit 77").wait();
  if (run.status == 77) GTEST_SKIP() << "cannot set the limits";
  EXPECT_EQ(run.status, 3);
  EXPECT_NE(run.err.find("cannot start a thread"), std::string::npos) << run.err;
}
#endif

}  // namespace
}  // namespace subtour
