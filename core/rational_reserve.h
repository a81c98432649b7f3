// GMP ends the process if it gets no memory, and cannot pass an exception on safely. A reserve lets
// it finish what it is doing, so that the lack shows as std::bad_alloc at the next `new`.
#pragma once

namespace subtour {

// For the whole process. It does nothing if GMP has been given other functions for its memory. If
// the reserve of 32 MiB runs out too, GMP gets std::bad_alloc after all.
void keep_reserve_for_rationals();

}  // namespace subtour
