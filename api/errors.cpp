#include <subtour/errors.h>

namespace subtour::api {

ArgumentError::ArgumentError(const std::string& cause, Rule rule)
    : std::invalid_argument(cause), rule_(rule) {}

// These give each class one type_info, in the library, which every C++ runtime can match in a
// catch.
ArgumentError::~ArgumentError() = default;
InputError::~InputError() = default;
OutputError::~OutputError() = default;

}  // namespace subtour::api
