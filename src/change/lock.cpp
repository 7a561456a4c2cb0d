#include "change/lock.hpp"

#include <thread>

namespace m2doctor {

Lock::Lock(const os::Directory& root, Duration limit, const std::function<void()>& on_wait)
    : root_(root.make_below("")) {
  constexpr Duration pause{50};
  for (Duration waited{0}; !root_.try_lock(); waited += pause) {
    if (waited == Duration{0}) on_wait();
    if (waited >= limit) {
      throw Error({.message = "another m2doctor is still changing this repository", .where = {root.path()}});
    }
    std::this_thread::sleep_for(pause);
  }
}

}  // namespace m2doctor
