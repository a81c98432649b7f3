#pragma once

namespace subtour {

// Wall-clock seconds. Those of nodes that are solved at the same time add up.
struct PhaseSeconds {
  double graph = 0.0;
  double primal = 0.0;
  double dual = 0.0;
  double separation = 0.0;
  double pricing = 0.0;
  double heuristic = 0.0;

  PhaseSeconds& operator+=(const PhaseSeconds& other) {
    graph += other.graph;
    primal += other.primal;
    dual += other.dual;
    separation += other.separation;
    pricing += other.pricing;
    heuristic += other.heuristic;
    return *this;
  }
};

}  // namespace subtour
