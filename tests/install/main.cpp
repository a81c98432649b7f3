#include <subtour/subtour.h>

#include <exception>
#include <iostream>

namespace api = subtour::api;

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
  } catch (const std::exception& error) {
    std::cerr << error.what() << '\n';
    return 1;
  }
}
