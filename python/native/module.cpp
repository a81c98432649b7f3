#include <cstring>
#include <new>
#include <stdexcept>

#include "python/native/binding.h"

namespace subtour::python {
namespace {

// A message may quote bytes of a file that are not UTF-8.
void set_error(PyObject* type, const std::exception& error) {
  const auto size = static_cast<Py_ssize_t>(std::strlen(error.what()));
  const nb::object message = nb::steal(PyUnicode_DecodeUTF8(error.what(), size, "replace"));
  if (message.is_valid()) PyErr_SetObject(type, message.ptr());
}

void translate(const std::exception_ptr& failure, void* input_error) {
  try {
    std::rethrow_exception(failure);
  } catch (const api::InputError& error) {
    set_error(static_cast<PyObject*>(input_error), error);
  } catch (const api::ArgumentError& error) {
    set_error(PyExc_ValueError, error);
  } catch (const api::OutputError& error) {
    set_error(PyExc_OSError, error);
  } catch (const std::bad_alloc&) {
    PyErr_SetString(PyExc_MemoryError, "subtour ran out of memory");
  } catch (const std::length_error&) {
    PyErr_SetString(PyExc_MemoryError, "subtour ran out of memory");
  }
}

void bind_errors(nb::module_& module) {
  PyObject* const input_error = PyErr_NewExceptionWithDoc(
      "subtour._core.InputError",
      "A fault in a file, or a path that cannot be used. It names the file, line and cause.",
      PyExc_ValueError, nullptr);
  if (input_error == nullptr) throw nb::python_error();
  module.attr("InputError") = nb::handle(input_error);
  nb::register_exception_translator(translate, input_error);
}

}  // namespace
}  // namespace subtour::python

NB_MODULE(_core, module) {  // NOLINT: the macro's names
  namespace python = subtour::python;
  subtour::api::protect_host_process();
  nanobind::set_leak_warnings(false);  // A thread that was left behind may still hold a problem.
  module.def("version", &subtour::api::version);
  python::bind_errors(module);
  python::bind_problems(module);
  python::bind_states(module);
  python::bind_solves(module);
  python::bind_files(module);
  python::bind_sets(module);
  python::bind_freight(module);
}
