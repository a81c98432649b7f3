#include <gmock/gmock.h>
#include <gtest/gtest.h>
#include <subtour/subtour.h>

#include <cmath>
#include <stdexcept>
#include <utility>
#include <vector>

#include "api/access.h"
#include "api/checked_tour.h"
#include "tests/api/examples.h"

namespace subtour::api {
namespace {

TEST(LibraryTour, HandsOverEachBetterTour) {
  const Problem problem = scattered(80);
  std::vector<Tour> tours;
  const Tour best =
      solve_tour(problem, {.open_path = true, .first_city = 7, .better_tour = [&](Tour tour) {
                             tours.push_back(std::move(tour));
                           }});
  ASSERT_GE(tours.size(), 2U);
  double previous = no_edge;
  for (const Tour& tour : tours) {
    EXPECT_EQ(tour.cities.front(), 7);
    EXPECT_EQ(verify_tour(problem, tour.cities, tour.shape).length, tour.length);
    EXPECT_LE(tour.length.value(), std::exchange(previous, *tour.length));
  }
  EXPECT_EQ(best.cities, tours.back().cities);
  EXPECT_EQ(name_of(best.shape), "open from 8");
  EXPECT_FALSE(best.has_whole_costs);
  EXPECT_GT(best.statistics.pivots.primal, 0);
}

TEST(LibraryTour, PassesOnWhatTheCallbackThrows) {
  const auto give_up = [](const Tour&) { throw std::domain_error("enough"); };
  EXPECT_THROW((void)solve_tour(scattered(20), {.better_tour = give_up}), std::domain_error);
}

TEST(LibraryTour, ALengthIsTheExactSumOfCostsOfAnySize) {
  const auto length = [](double a, double b, double c) {
    const std::vector<Edge> ring = {{0, 1, a}, {1, 2, b}, {2, 0, c}};
    return verify_tour(Problem::from_edges(3, ring, Direction::directed), {0, 1, 2}).length;
  };
  EXPECT_EQ(length(1e15, 5e-324, -1e15), 5e-324);
  EXPECT_EQ(length(0.1, 0.2, -0.3), 0x1p-55);
  EXPECT_EQ(length(-3, 0, -3), -6.0);
}

TourResult result_for_box() {
  return {.status = subtour::Status::feasible,
          .tour = UserTour{{CityId{0}, CityId{1}, CityId{2}, CityId{3}}, 14.0},
          .lower_bound = 14.0,
          .reason = "rounding errors"};
}

TEST(LibraryTour, KeepsTheReasonWhyAProofWasGivenUp) {
  const Tour tour = checked_tour(instance_of(box()), {}, result_for_box());
  EXPECT_EQ(tour.status, Status::feasible);
  EXPECT_EQ(tour.reason, "rounding errors");
}

TEST(LibraryTour, AFalseResultIsALoudError) {
  const auto expect_error = [](const char* cause, void (*spoil)(TourResult&)) {
    TourResult result = result_for_box();
    spoil(result);
    EXPECT_THAT([&] { (void)checked_tour(instance_of(box()), {}, result); },
                testing::ThrowsMessage<std::logic_error>(testing::HasSubstr(cause)));
  };
  expect_error("visited twice", [](TourResult& result) { result.tour->cities[1] = CityId{0}; });
  expect_error("length 14, not 15", [](TourResult& result) { result.tour->length = 15; });
  expect_error("above", [](TourResult& result) { result.lower_bound = std::nextafter(14.0, 15); });
  expect_error("no lower bound", [](TourResult& result) { result.lower_bound = NAN; });
  expect_error("has no tour", [](TourResult& result) { result.tour.reset(); });
  expect_error("has a tour",
               [](TourResult& result) { result.status = subtour::Status::infeasible; });
}

TEST(LibraryTour, AStateGoesThroughBytesAndPartsToACertificate) {
  const Problem problem = scattered(60);
  SearchState state = solve_tour(problem, {.time_limit = 0.0, .keep_state = true}).state.value();
  const SearchState before = state;
  while (!state.open_nodes().empty()) {
    const SearchState part = SearchState::from_bytes(state.split(state.open_nodes()).bytes());
    EXPECT_THROW(check_options({.certificate = true, .resume = part}), ArgumentError);
    state.merge(solve_tour(problem, {.keep_state = true, .resume = part}).state.value());
  }
  EXPECT_EQ(before.open_nodes().size(), 1U);
  const Tour tour = solve_tour(problem, {.certificate = true, .resume = state});
  EXPECT_EQ(verify_certificate(problem, tour.certificate.value()).proves, Proves::optimal_tour);
  EXPECT_NEAR(state.length().value(), tour.length.value(), 1e-6);
  EXPECT_THROW(state.merge(before), ArgumentError);
  EXPECT_THROW(check_state(scattered(61), state), ArgumentError);
  EXPECT_THROW(std::ignore = SearchState::from_bytes("x"), InputError);
}

}  // namespace
}  // namespace subtour::api
