// The extension module subtour._core: the installed headers, name for name. Python's manners are
// added in python/subtour/. No call here calls back into Python.
#pragma once

#include <nanobind/nanobind.h>
#include <nanobind/ndarray.h>
#include <nanobind/stl/map.h>
#include <nanobind/stl/optional.h>
#include <nanobind/stl/pair.h>
#include <nanobind/stl/string.h>
#include <nanobind/stl/tuple.h>
#include <nanobind/stl/variant.h>
#include <nanobind/stl/vector.h>
#include <subtour/subtour.h>
#include <unistd.h>

#include <exception>
#include <optional>
#include <string>
#include <string_view>
#include <tuple>
#include <utility>
#include <vector>

namespace subtour::python {

namespace nb = nanobind;
using nb::literals::operator""_a;

void bind_problems(nb::module_& module);
void bind_states(nb::module_& module);
void bind_solves(nb::module_& module);
void bind_files(nb::module_& module);
void bind_sets(nb::module_& module);
void bind_freight(nb::module_& module);

// Before Python 3.14, a thread that asks for the lock while the interpreter shuts down is unwound,
// which C++ frames do not survive. It sleeps instead, as later versions have it do.
inline void take_gil(PyThreadState* thread) {
  try {
    PyEval_RestoreThread(thread);
  } catch (...) {
    for (;;) ::pause();
  }
}

// Calls `work`, which touches no object of Python's, while other threads may run.
template <class Work>
auto without_gil(const Work& work) {
  std::optional<decltype(work())> result;
  std::exception_ptr failure;
  // The first exception of a thread needs memory for its bookkeeping, so that is taken now.
  std::ignore = std::current_exception();
  PyThreadState* const thread = PyEval_SaveThread();
  try {
    result.emplace(work());
  } catch (...) {
    failure = std::current_exception();
  }
  take_gil(thread);
  if (failure) std::rethrow_exception(failure);
  return std::move(*result);
}

// An api::Input is read once, so Python holds only what is needed to open one.
struct Source {
  std::string name;  // The path, unless there is a text.
  std::optional<std::string> text{};

  [[nodiscard]] api::Input open() const {
    return text ? api::Input::from_text(*text, name) : api::Input::open(name);
  }
};

inline std::string_view view_of(const nb::bytes& bytes) { return {bytes.c_str(), bytes.size()}; }

// Paths come as bytes, since they need not be UTF-8.
inline std::string string_of(const nb::bytes& bytes) { return std::string(view_of(bytes)); }

inline std::vector<std::string> all_printable(std::vector<std::string> texts) {
  for (std::string& text : texts) text = api::printable(text);
  return texts;
}

// The string that `work` gives, without the GIL.
template <class Work>
nb::bytes bytes_from(const Work& work) {
  const std::string content = without_gil(work);
  PyObject* const bytes =
      PyBytes_FromStringAndSize(content.data(), static_cast<Py_ssize_t>(content.size()));
  if (bytes == nullptr) throw nb::python_error();
  return nb::steal<nb::bytes>(bytes);
}

// For options that have nothing else.
template <class Options>
void bind_limits(nb::module_& module, const char* name) {
  nb::class_<Options>(module, name)
      .def(nb::init<>())
      .def_rw("gap", &Options::gap)
      .def_rw("seed", &Options::seed)
      .def_rw("threads", &Options::threads)
      .def_rw("time_limit", &Options::time_limit, nb::for_setter(nb::arg("value").none()))
      .def("check", [](const Options& self) { api::check_options(self); });
}

template <class Enum>
Enum value_named(const api::Names<Enum>& names, const std::string& word, const char* argument) {
  std::string choices;
  for (const auto& [name, value] : names) {
    if (name == word) return value;
    choices += (choices.empty() ? "" : ", ") + api::in_quotes(name);
  }
  throw api::ArgumentError(std::string(argument) + " must be one of " + choices + ", but is " +
                           api::in_quotes(word));
}

}  // namespace subtour::python
