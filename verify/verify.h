// Checks of certificates and tours that share nothing with the solver but the instance and its
// costs. docs/verification.md explains what they prove.
#pragma once

#include <optional>
#include <span>
#include <string>

#include "core/certificate.h"
#include "core/ids.h"
#include "core/instance.h"
#include "core/tour_proof.h"

namespace subtour {

struct Verdict {
  bool valid = false;
  std::string reason;  // If not valid: the first thing that failed. Cities and cuts count from 1.
};

// Whether `certificate.bound` is exactly the optimum of the subtour relaxation, for tours of the
// shape `certificate.shape`. The certificate may hold anything.
[[nodiscard]] Verdict verify_certificate(const Instance& instance, const Certificate& certificate);

struct TourVerdict {
  bool valid = false;
  std::string reason;            // If not valid.
  std::optional<double> length;  // Of a valid tour: the double nearest to the exact sum.
};

// Whether `tour` visits each city once, between the given ends, by all fixed edges and no
// forbidden one.
[[nodiscard]] TourVerdict verify_tour(const Instance& instance, const TourShape& shape,
                                      std::span<const CityId> tour);

// Whether all that it claims is true: its tour is valid, no tour is shorter than its bound, and if
// it has a tolerance, that covers the difference. The proof may hold anything.
[[nodiscard]] TourVerdict verify_tour_proof(const Instance& instance, const TourProof& proof);

}  // namespace subtour
