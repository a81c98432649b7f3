// Reading, writing and verifying.
#include <gmock/gmock.h>
#include <gtest/gtest.h>
#include <subtour/subtour.h>

#include <string>
#include <utility>

#include "tests/api/examples.h"
#include "tests/io/scratch_folder.h"

namespace subtour::api {
namespace {

using testing::HasSubstr;
using testing::ThrowsMessage;

TEST(LibraryFiles, ReadsWhatItGenerates) {
  std::string text;
  generate_problem(RandomKind::matrix, 9, 1, [&](std::string_view piece) { text += piece; });
  const ScratchFolder folder;
  OutputFile(folder.path("a.tsp")).write(text);
  const LoadedProblem loaded = read_problem(folder.path("a.tsp"));
  EXPECT_EQ(loaded.file, folder.path("a.tsp"));
  EXPECT_EQ(loaded.problem.city_count(), 9);
  EXPECT_EQ(loaded.problem.cost_source(), CostSource::matrix);
  expect_refusal("cities", [] { generate_problem(RandomKind::uniform, 0, 1, nullptr); });
}

TEST(LibraryFiles, FaultsHaveThePublicTypes) {
  const ScratchFolder folder;
  const auto expect_fault = [](const char* cause, const std::function<void()>& call) {
    EXPECT_THAT(call, ThrowsMessage<InputError>(HasSubstr(cause)));
  };
  expect_fault("cannot open", [&] { (void)read_problem(folder.path("absent")); });
  expect_fault("directory", [&] { (void)Input::open(folder.path(".")); });
  expect_fault("<text>:3: ", [] { (void)read_problem(Input::from_text("x,y\n1,2\n3,\n")); });
  expect_fault("not a valid tour", [] { (void)read_tour(box(), Input::from_text("1 2 3")); });
  expect_fault("4 degrees", [] { (void)read_degrees(box(), Input::from_text("1")); });
  expect_fault("cannot write", [&] { (void)OutputFile(folder.path("no/a")); });
  expect_fault("two outputs",
               [&] { (void)OutputFile(folder.path("a"), {}, {folder.path("./a")}); });
  EXPECT_THROW(OutputFile("/dev/full").write("a"), OutputError);
}

TEST(LibraryFiles, AnInputIsReadOnce) {
  Input input = Input::from_text("1 2 3 4");
  const auto verify = [&] { return verify_proof(box(), std::move(input)).valid; };
  EXPECT_TRUE(verify());
  expect_refusal("read already", verify);
}

TEST(LibraryFiles, ATourIsReadBackInEachFormat) {
  const Tour path = solve_tour(box(), {.open_path = true, .last_city = 0});
  for (const char* name : {"a.tour", "a.CSV"}) {
    const std::string text = tour_text(box(), path, tour_format_of(name));
    const Tour read = read_tour(box(), Input::from_text(text), path.shape);
    EXPECT_EQ(read.cities, path.cities);
    EXPECT_EQ(read.length, 10.0);
  }
  EXPECT_THAT(tour_svg(box(), path), HasSubstr("path of length 10<"));
  EXPECT_THAT(read_tour(box(), Input::from_text("3 4 1 2")).cities,
              testing::ElementsAre(0, 1, 2, 3));
  EXPECT_THAT(read_tour(box(), Input::from_text("1 2 3 4"), path.shape).cities,
              testing::ElementsAre(3, 2, 1, 0));
}

TEST(LibraryFiles, WritersRefuseWhatTheyCannotShow) {
  const auto write = [](const Tour& tour) { return [=] { (void)tour_text(box(), tour); }; };
  expect_refusal("no tour", write({}));
  expect_refusal("has 2 cities", write({.cities = {0, 1}, .length = 6}));
  expect_refusal("names city 4", write({.cities = {0, 1, 2, 4}, .length = 6}));
  expect_refusal("twice", write({.cities = {0, 1, 2, 2}, .length = 6}));
  const Problem matrix = Problem::from_matrix(2, {0, 1, 1, 0}, Direction::undirected);
  expect_refusal("coordinates", [&] { (void)tour_svg(matrix, solve_tour(matrix)); });
}

TEST(LibraryFiles, ASolutionHoldsWhatWasKept) {
  const Solution point = solve_bound(box(), {.keep = Keep::solution}).solution.value();
  EXPECT_EQ(point.edges().size(), 4U);
  EXPECT_THAT(solution_csv(point), HasSubstr("\n1,2,3,1\n"));
  EXPECT_THAT(solution_svg(point), HasSubstr("</svg>"));
  expect_refusal("linear_program", [&] { (void)lp_text(point, LpFormat::mps); });

  Options options{.keep = Keep::linear_program};
  EXPECT_THAT(lp_text(solve_bound(box(), options).solution.value(), lp_format_of("a.lp")),
              HasSubstr("Minimize"));
  options.time_limit = 0.0;
  EXPECT_FALSE(solve_bound(scattered(50), options).solution);
}

TEST(LibraryFiles, ACertificateIsVerifiedAsAValueAndAsText) {
  const Bound bound =
      solve_bound(box(), {.open_path = true, .first_city = 0, .last_city = 1, .certificate = true});
  const Certificate& proof = bound.certificate.value();
  const std::string text = certificate_text(proof);
  for (const Verdict& verdict : {verify_certificate(box(), proof, paths_between(1, 0)),
                                 verify_proof(box(), Input::from_text(text))}) {
    EXPECT_TRUE(verdict.valid) << verdict.reason;
    EXPECT_EQ(verdict.exact, "11");
    EXPECT_EQ(verdict.lower_bound, 11.0);
    EXPECT_EQ(name_of(verdict.shape), "open from 1 to 2");
  }
  EXPECT_THAT(verify_certificate(scattered(4), proof).reason, HasSubstr("another instance"));
  EXPECT_THAT(verify_certificate(box(), proof, {.open_path = true}).reason, HasSubstr("not open"));
  EXPECT_FALSE(verify_proof(box(), Input::from_text(text.substr(0, text.size() / 2))).valid);
  EXPECT_THAT(verify_tour(box(), {0, 1, 2, -5}).reason, HasSubstr("does not exist"));
}

}  // namespace
}  // namespace subtour::api
