#pragma once

#include <cstddef>
#include <functional>

namespace m2doctor {

/// Calls `work` for each number below `count`, on up to `threads` threads, in no fixed order. The first exception ends
/// the work, and is thrown again here. `tick` runs on the calling thread, about ten times a second.
void parallel_for(std::size_t count, std::size_t threads, const std::function<void(std::size_t)>& work,
                  const std::function<void()>& tick = {});

}  // namespace m2doctor
