// What lies behind the public `Solution` and `Certificate`.
#pragma once

#include <subtour/bound.h>

#include "api/access.h"
#include "core/lp_solution.h"
#include "core/tour_proof.h"

namespace subtour::api {

struct Solution::Data {
  Problem problem;
  LpSolution lp;
  bool has_all_columns;
};

struct Certificate::Data {
  AnyCertificate proof;
};

}  // namespace subtour::api
