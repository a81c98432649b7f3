#include <subtour/subtour.h>

#include <exception>
#include <iostream>

namespace api = subtour::api;

namespace {

// The library's exceptions keep their types on the way out of it.
bool names_a_faulty_file() {
  try {
    static_cast<void>(api::read_problem(api::Input::from_text("", "empty.tsp")));
    return false;
  } catch (const api::InputError& error) {
    std::cout << "As expected, " << error.what() << '\n';
    return true;
  }
}

}  // namespace

int main() {
  try {
    const auto problem = api::Problem::from_points({{0, 0}, {3, 0}, {3, 4}, {0, 4}});
    api::Options options;
    options.exact = true;
    options.time_limit = 60.0;
    const api::Bound bound = api::solve_bound(problem, options);
    if (bound.status != api::Status::optimal) return 1;

    std::cout << "No tour of " << problem.city_count() << " cities is below " << bound.exact
              << '\n';
    for (const api::SolutionEdge& edge : bound.edges) {
      std::cout << edge.from << " - " << edge.to << ": " << edge.value << '\n';
    }

    const api::Tour tour = api::solve_tour(problem);
    std::cout << api::tour_text(problem, tour, api::TourFormat::csv);
    if (!api::verify_tour(problem, tour.cities).valid || !names_a_faulty_file()) return 1;
  } catch (const std::exception& error) {
    std::cerr << error.what() << '\n';
    return 1;
  }
}
