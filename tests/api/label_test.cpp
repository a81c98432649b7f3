#include <gtest/gtest.h>
#include <subtour/errors.h>
#include <subtour/label.h>

#include <algorithm>
#include <array>
#include <random>

namespace subtour::api {
namespace {

Map crowded_map(unsigned seed) {
  std::mt19937 random(seed);
  Map map{.positions = 2 << seed % 3, .touch = seed % 2 == 0};
  for (int point = 0; point < (map.positions == 8 ? 5 : 7); ++point) {
    const auto below = [&](unsigned count) { return 1.0 * (random() % count); };
    map.points.push_back(
        {below(4), below(3), 2 + 2 * below(2), 2, static_cast<std::int64_t>(below(5))});
  }
  return map;
}

// By the definition: the corner of each position, in halves of the size.
bool conflict(const Map& map, const Label& a, const Label& b) {
  constexpr std::array<std::array<int, 2>, 8> corners = {
      {{0, 0}, {-2, 0}, {0, -2}, {-2, -2}, {-1, 0}, {-1, -2}, {0, -1}, {-2, -1}}};
  const auto span = [&](const Label& label, int axis) {
    const MapPoint& point = map.points[label.point];
    const double size = axis == 0 ? point.width : point.height;
    const double low = (axis == 0 ? point.x : point.y) +
                       size / 2 * corners[static_cast<int>(label.position)][axis];
    return std::pair(low, low + size);
  };
  const auto shared = [&](int axis) {
    return std::min(span(a, axis).second, span(b, axis).second) -
           std::max(span(a, axis).first, span(b, axis).first);
  };
  return map.touch ? std::min(shared(0), shared(1)) > 0 : std::min(shared(0), shared(1)) >= 0;
}

bool fits(const Map& map, const std::vector<Label>& labels, const Label& label) {
  return std::none_of(labels.begin(), labels.end(),
                      [&](const Label& other) { return conflict(map, label, other); });
}

std::int64_t heaviest_from(const Map& map, int point, std::vector<Label>& labels) {
  if (point == std::ssize(map.points)) return 0;
  std::int64_t best = heaviest_from(map, point + 1, labels);
  for (int position = 0; position < map.positions; ++position) {
    if (!fits(map, labels, {point, LabelPosition{position}})) continue;
    labels.push_back({point, LabelPosition{position}});
    best = std::max(best, map.points[point].weight + heaviest_from(map, point + 1, labels));
    labels.pop_back();
  }
  return best;
}

TEST(Labels, AgreeWithEnumeration) {
  for (unsigned seed = 0; seed < 150; ++seed) {
    const Map map = crowded_map(seed);
    const Labelling labelling = solve_labels(map);
    std::vector<Label> labels;
    EXPECT_EQ(labelling.status, Status::optimal);
    EXPECT_EQ(labelling.weight, heaviest_from(map, 0, labels)) << seed;
    EXPECT_EQ(verify_labels(map, Input::from_text(labels_csv(map, labelling.labels))).weight,
              labelling.weight);
  }
}

TEST(Labels, TheVerifierAgreesWithTheDefinition) {
  std::array<int, 2> verdicts{};
  for (unsigned seed = 0; seed < 1000; ++seed) {
    Map map = crowded_map(seed);
    std::mt19937 random(seed);
    std::vector<Label> labels;
    bool is_valid = true;
    for (int point = 0; point < 4; ++point) {
      map.points[point].x *= 3;
      map.points[point].y *= 2;
      const Label label{point, static_cast<LabelPosition>(random() % map.positions)};
      is_valid = is_valid && fits(map, labels, label);
      labels.push_back(label);
    }
    EXPECT_EQ(verify_labels(map, labels).valid, is_valid) << seed;
    ++verdicts[is_valid ? 1 : 0];
  }
  EXPECT_GT(std::min(verdicts[0], verdicts[1]), 100);
}

TEST(Labels, OfManyPointsAtOneSpotTheHeaviestGetThem) {
  Map map;
  for (int point = 0; point < 20'000; ++point) map.points.push_back({5, 5, 30, 7, point});
  EXPECT_EQ(solve_labels(map).weight, 19'999);
  map.touch = true;
  EXPECT_EQ(solve_labels(map).weight, 19'999 + 19'998 + 19'997 + 19'996);
}

TEST(Labels, BadMapsAreRefused) {
  EXPECT_THROW(std::ignore = solve_labels({{{0, 0, 0, 1}}}), ArgumentError);
  EXPECT_THROW(std::ignore = solve_labels({{{0, 0, 1, 1, -1}}}), ArgumentError);
  EXPECT_THROW(std::ignore = solve_labels({{{1e15, 0, 1e-9, 1}}}), ArgumentError);
  EXPECT_THROW(std::ignore = solve_labels({.positions = 3}), ArgumentError);
  EXPECT_EQ(solve_labels({}).weight, 0);
}

}  // namespace
}  // namespace subtour::api
