// For a library that lives in an interpreter or a server, which must outlast any one solve.
#pragma once

namespace subtour::api {

// Changes two things for the whole process. Call it before any solve.
//
// - Each solve starts its threads as it needs them and ends them before it returns, in place of a
//   pool that stays. It does with fewer if one cannot start, and solves work after a fork. A child
//   that was forked in the middle of a solve with several threads keeps to one.
// - GMP gets a reserve of memory, unless it has been given functions of another's. A lack of memory
//   in exact arithmetic then throws std::bad_alloc like any other.
void protect_host_process();

}  // namespace subtour::api
