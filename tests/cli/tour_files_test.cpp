// A run of `tour` that fails still writes its best tour.
#include "cli/tour_files.h"

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <sstream>
#include <stdexcept>

#include "cli/failure.h"
#include "cli/task.h"
#include "tests/cli/run_program.h"
#include "tests/io/scratch_folder.h"

namespace subtour::cli {
namespace {

using testing::HasSubstr;

class FailingTour : public testing::Test {
 protected:
  // Runs a solve that finds the tour, if any, and then throws. Returns what the user is told.
  std::string fail_after(const std::optional<api::Tour>& tour) {
    std::ostringstream told;
    const Console console{.out = told, .err = told};
    const TaskOptions options{.common = {.file = stops}, .svg = picture};
    Session session(options.common, console, nullptr);
    const TourFiles files(session, set_up(session, options, {listing}).problem, {listing, picture});
    try {
      (void)files.write_result_of([&]() -> api::Tour {
        if (tour) session.note(*tour);
        throw std::logic_error("a bug");
      });
    } catch (const std::exception&) {
      EXPECT_EQ(report_failure(std::current_exception(), console), ExitStatus::failure);
    }
    return told.str();
  }

  const ScratchFolder folder;
  const std::string stops = folder.file("stops.csv", "x,y\n0,0\n3,0\n3,4\n0,4\n");
  const std::string listing = folder.path("a.tour");
  const std::string picture = folder.path("a.svg");
};

TEST_F(FailingTour, WritesTheBestTourAndThenReportsTheError) {
  EXPECT_EQ(fail_after(api::Tour{.cities = {0, 2, 1, 3}, .length = 18}), "subtour: a bug\n");
  EXPECT_THAT(content_of(listing), HasSubstr("\n1\n3\n2\n4\n-1\n"));
  EXPECT_THAT(content_of(picture), HasSubstr("tour of length 18<"));
}

TEST_F(FailingTour, WritesNoTourThatTheVerifierRejects) {
  const auto names_both = testing::AllOf(HasSubstr("a.svg was not written, as the run failed"),
                                         testing::EndsWith("subtour: a bug\n"));
  EXPECT_THAT(fail_after(std::nullopt), names_both);
  EXPECT_THAT(fail_after(api::Tour{.cities = {0, 2, 1, 3}, .length = 14}), names_both);
  EXPECT_THAT(fail_after(api::Tour{.cities = {0, 2, 2, 3}, .length = 14}), HasSubstr("twice"));
  EXPECT_EQ(folder.file_count(), 1);
}

TEST_F(FailingTour, AFullDiskForOneFileSparesTheOther) {
  const ProgramRun run = run_program({"tour", stops, "--output", "/dev/full", "--svg", picture});
  EXPECT_EQ(run.status, 3);
  EXPECT_THAT(run.err, testing::StartsWith("subtour: /dev/full: cannot write"));
  EXPECT_THAT(content_of(picture), HasSubstr("tour of length 14<"));
}

}  // namespace
}  // namespace subtour::cli
