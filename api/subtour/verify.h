// Checks of tours and certificates, which share nothing with the solver but the costs.
#pragma once

#include <subtour/bound.h>
#include <subtour/problem.h>
#include <subtour/read.h>
#include <subtour/shape.h>

#include <optional>
#include <string>
#include <vector>

namespace subtour::api {

enum class Proves {
  nothing,          // It was rejected.
  tour,             // That a tour is valid.
  held_karp_bound,  // That `lower_bound` is the optimum of the subtour LP.
  lower_bound,      // That no tour is shorter than that. It may have a valid tour too.
  optimal_tour,     // That no tour is shorter than its own by more than `tolerance`.
  no_tour,
};

struct Verdict {
  bool valid = false;
  std::string reason{};  // If not: the first thing that failed. It counts cities from 1.
  // The rest is what a valid proof shows.
  Shape shape{};                        // The tours that it speaks of.
  std::optional<double> length{};       // Of a tour: the double nearest to the exact sum.
  std::optional<double> lower_bound{};  // Of a certificate, rounded down,
  std::string exact{};                  // and as a fraction in lowest terms.
  Proves proves = Proves::nothing;
  std::optional<double> tolerance{};  // 0 for whole costs; else about 1e-9 of the tour's |costs|.
};

// Whether it visits each city once, between the given ends, by all fixed edges and no missing one.
// In an undirected problem a path may run either way.
[[nodiscard]] Verdict verify_tour(const Problem& problem, const std::vector<int>& cities,
                                  const Shape& shape = {});

// A certificate states its own shape. If `shape` is open, it must be that one.
[[nodiscard]] Verdict verify_certificate(const Problem& problem, const Certificate& certificate,
                                         const Shape& shape = {});

// A file that holds either. One that is damaged is rejected like a false one, and throws nothing.
[[nodiscard]] Verdict verify_proof(const Problem& problem, Input proof, const Shape& shape = {});

}  // namespace subtour::api
