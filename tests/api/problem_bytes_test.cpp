#include <string>

#include "tests/api/examples.h"

namespace subtour::api {
namespace {

// Also checks that the two are the same to a checkpoint, which knows a problem by all its costs.
Problem through_bytes(const Problem& problem) {
  const Problem copy = Problem::from_bytes(problem.bytes());
  EXPECT_EQ(copy.bytes(), problem.bytes());
  const Tour tour = solve_tour(problem, {.threads = 1, .keep_state = true});
  EXPECT_NO_THROW(check_state(copy, tour.state.value()));
  EXPECT_EQ(tour_text(copy, tour, TourFormat::csv), tour_text(problem, tour, TourFormat::csv));
  return copy;
}

TEST(ProblemBytes, KeepCostsNamesAndRoads) {
  const Problem points = Problem::from_points(rectangle(), Metric::manhattan, {{0, 2}});
  EXPECT_EQ(through_bytes(points.with_names("box", {"a", "b", "c", "ä"})).label(3), "ä");
  const Problem matrix =
      Problem::from_matrix(3, {0, 1, no_edge, 4, 0, 2, 3, 5, 0}, Direction::directed);
  EXPECT_EQ(through_bytes(matrix).cost(0, 2), no_edge);

  const Problem roads =
      Problem::from_edges(4, {{0, 1, 1}, {1, 2, 2}, {2, 3, 4}}, Direction::undirected);
  const Problem stops = through_bytes(stops_on(roads, {.stops = {3, 1}}).problem.value());
  EXPECT_THAT(walk_of(stops, solve_tour(stops)), testing::ElementsAre(3, 2, 1, 2, 3));
}

TEST(ProblemBytes, AreRefusedIfDamaged) {
  const std::string bytes = box().bytes();
  for (std::size_t at = 0; at < bytes.size(); ++at) {
    std::string damaged = bytes;
    damaged[at] = static_cast<char>(damaged[at] ^ 1 << at % 8);
    EXPECT_THROW(std::ignore = Problem::from_bytes(damaged), InputError);
    EXPECT_THROW(std::ignore = Problem::from_bytes(bytes.substr(0, at)), InputError);
  }
}

}  // namespace
}  // namespace subtour::api
