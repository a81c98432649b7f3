subtour_add_library(subtour_core Boost::headers fmt::fmt TBB::tbb)
