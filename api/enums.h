// Between the public enums and the internal ones. A public value that is no enumerator is refused.
#pragma once

#include <subtour/names.h>

#include <optional>

#include "core/metric.h"
#include "io/read_options.h"
#include "io/write/generate.h"
#include "io/write/lp_file.h"
#include "solver/bound/bound.h"
#include "solver/tour/tour.h"

namespace subtour::api {

[[nodiscard]] subtour::Format internal(Format format);
[[nodiscard]] subtour::Keep internal(Keep keep);
[[nodiscard]] subtour::LpFormat internal(LpFormat format);
[[nodiscard]] TourMethod internal(Method method);
[[nodiscard]] subtour::Metric internal(Metric metric);
[[nodiscard]] subtour::PivotRule internal(PivotRule rule);
[[nodiscard]] subtour::RandomKind internal(RandomKind kind);
[[nodiscard]] subtour::Relaxation internal(Relaxation relaxation);
[[nodiscard]] subtour::Separator internal(Separator separator);
[[nodiscard]] bool is_directed(Direction direction);

[[nodiscard]] LpFormat public_format(subtour::LpFormat format);
// Requires a metric with coordinates.
[[nodiscard]] Metric public_metric(subtour::Metric metric);
[[nodiscard]] Status public_status(subtour::Status status);

}  // namespace subtour::api
