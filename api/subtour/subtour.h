// Shortest travelling-salesman tours, the Held-Karp lower bound on their cost, matchings,
// independent sets, map labels and freight. Needs C++17. This header includes all the others.
//
//   namespace api = subtour::api;
//   const auto problem = api::Problem::from_points({{0, 0}, {3, 0}, {3, 4}, {0, 4}});
//   const api::Bound bound = api::solve_bound(problem);  // *bound.lower_bound is 14.
//   const api::Tour tour = api::solve_tour(problem);     // tour.cities is 0, 1, 2, 3.
//
// Cities count from 0, but from 1 in files and in sentences for people. The library prints nothing
// and, but for host.h, has no global state. Any number of solves may run at once.
//
// What a call can throw:
//   ArgumentError, a std::invalid_argument   an argument is refused; the message names the cause
//   InputError, a std::runtime_error         a file is faulty, or its path cannot be used
//   OutputError, a std::runtime_error        a file could not be written
//   any other std::logic_error               a bug: a result failed the library's own checks
//   std::bad_alloc, or std::runtime_error    no memory or no thread, or the arithmetic broke down
//   whatever a callback throws
// If memory runs out within exact arithmetic, GMP ends the process; but see host.h.
//
// Later versions only add to these headers: functions, enumerators, and members with defaults at
// the end of a struct.
#pragma once

#include <subtour/bound.h>
#include <subtour/errors.h>
#include <subtour/freight.h>
#include <subtour/host.h>
#include <subtour/independent_set.h>
#include <subtour/label.h>
#include <subtour/matching.h>
#include <subtour/names.h>
#include <subtour/output_file.h>
#include <subtour/problem.h>
#include <subtour/read.h>
#include <subtour/roads.h>
#include <subtour/run.h>
#include <subtour/shape.h>
#include <subtour/state.h>
#include <subtour/text.h>
#include <subtour/tour.h>
#include <subtour/verify.h>
#include <subtour/write.h>
