// The state of a search, and its parts.
#include <cstdint>
#include <vector>

#include "python/native/binding.h"

namespace subtour::python {

// `merge` changes a state, so whatever lets go of the GIL works on a copy, which is cheap.
void bind_states(nb::module_& module) {
  using api::SearchState;
  nb::class_<SearchState>(module, "State")
      .def_static(
          "from_bytes",
          [](const nb::bytes& bytes) {
            return without_gil([view = view_of(bytes)] { return SearchState::from_bytes(view); });
          })
      .def("to_bytes",
           [](const SearchState& self) { return bytes_from([self] { return self.bytes(); }); })
      .def_prop_ro("length", &SearchState::length)
      .def_prop_ro("lower_bound", &SearchState::lower_bound)
      .def("open_nodes", &SearchState::open_nodes)
      .def("split", &SearchState::split)
      .def("merge", &SearchState::merge);
  module.def("read_checkpoint",
             [](const api::Problem& problem, const nb::bytes& path, const api::Shape& shape) {
               return without_gil([&, name = string_of(path)] {
                 return api::read_checkpoint(problem, name, shape);
               });
             });
}

}  // namespace subtour::python
