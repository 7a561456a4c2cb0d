#include "base/parallel_for.hpp"

#include <algorithm>
#include <atomic>
#include <future>
#include <vector>

namespace m2doctor {

void parallel_for(std::size_t count, std::size_t threads, const std::function<void(std::size_t)>& work,
                  const std::function<void()>& tick) {
  std::atomic<std::size_t> next = 0;
  const auto run_worker = [&] {
    try {
      for (std::size_t i = next++; i < count; i = next++) work(i);
    } catch (...) {
      next = count;
      throw;
    }
  };
  if (!tick && std::min(count, threads) < 2) return run_worker();
  std::vector<std::future<void>> workers(std::min(count, threads));
  for (auto& worker : workers) worker = std::async(std::launch::async, run_worker);
  for (auto& worker : workers) {
    while (tick && worker.wait_for(std::chrono::milliseconds{100}) != std::future_status::ready) tick();
    worker.get();
  }
}

}  // namespace m2doctor
