#include "separation/parity/fractional_forest.h"

#include <utility>

namespace subtour {
namespace {

void grow_tree(const Support& point, CityId root, FractionalForest& forest) {
  auto& [trees, places, chord_count] = forest;
  FractionalForest::Tree tree{.cities = {root}, .first_chord = chord_count};
  places[root].tree = count_of(trees);
  for (std::size_t next = 0; next < tree.cities.size(); ++next) {
    const CityId city = tree.cities[next];
    for (const auto& [head, edge] : point.graph.at(city)) {
      if (!is_fractional(point.values[edge]) || edge == places[city].up.edge) continue;
      if (places[head].tree < 0) {
        places[head].tree = count_of(trees);
        places[head].up = {city, edge};
        places[head].depth = places[city].depth + 1;
        tree.cities.push_back(head);
      } else if (city < head) {
        tree.chords.push_back(edge);
      }
    }
  }
  chord_count += count_of(tree.chords);
  trees.push_back(std::move(tree));
}

}  // namespace

FractionalForest fractional_forest(const Support& point) {
  FractionalForest forest;
  forest.places.resize(point.graph.city_count());
  for (const CityId city : forest.places.ids()) {
    for (const auto& [head, edge] : point.graph.at(city)) {
      if (point.values[edge] >= nearly_one) --forest.places[city].fractional_degree;
      if (is_fractional(point.values[edge]) && forest.places[city].tree < 0)
        grow_tree(point, city, forest);
    }
  }
  return forest;
}

}  // namespace subtour
