#include <subtour/names.h>

namespace subtour::api {

std::string version() { return SUBTOUR_VERSION; }

}  // namespace subtour::api
