#include <subtour/host.h>

#include <mutex>

#include "core/parallel.h"
#include "core/rational_reserve.h"

namespace subtour::api {

void protect_host_process() {
  static std::once_flag once;
  std::call_once(once, [] {
    use_teams();
    keep_reserve_for_rationals();
  });
}

}  // namespace subtour::api
