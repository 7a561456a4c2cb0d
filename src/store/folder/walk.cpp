#include "store/folder/walk.hpp"

#include <condition_variable>
#include <exception>
#include <mutex>
#include <thread>

namespace m2doctor {
namespace {

constexpr std::size_t max_depth = 256;
constexpr std::size_t batch_size = 128;
constexpr std::size_t max_waiting = 1024;

/// Workers do the I/O, and hand their results through a bounded queue to the one thread that owns the index.
class Walk {
 public:
  Walk(const os::Directory& root, const WalkCallbacks& callbacks) : root_(root), callbacks_(callbacks) {}

  ~Walk() {
    stop(nullptr);
    for (auto& worker : workers_) worker.join();
  }

  void run(std::size_t threads) {
    for (std::size_t i = 0; i < threads; ++i) workers_.emplace_back([this] { work(); });
    for (bool finished = false; !finished;) {
      std::unique_lock lock(mutex_);
      results_ready_.wait_for(lock, std::chrono::milliseconds{100},
                              [&] { return is_over() || results_.size() >= batch_size; });
      if (failure_) std::rethrow_exception(failure_);
      finished = is_over();
      auto batch = std::exchange(results_, {});
      lock.unlock();
      work_ready_.notify_all();
      for (auto& result : batch) callbacks_.consume(std::move(result));
      callbacks_.tick();
    }
  }

 private:
  struct Visit {
    std::vector<RepoPath> below;
    std::optional<ChangedFolder> result;
  };

  [[nodiscard]] bool is_over() const { return stopped_ || (pending_.empty() && busy_ == 0); }

  void stop(const std::exception_ptr& failure) {
    const std::lock_guard lock(mutex_);
    stopped_ = true;
    if (!failure_) failure_ = failure;
    work_ready_.notify_all();
    results_ready_.notify_one();
  }

  void work() try {
    std::unique_lock lock(mutex_);
    while (true) {
      work_ready_.wait(lock, [&] { return is_over() || (!pending_.empty() && results_.size() < max_waiting); });
      if (is_over()) return;
      const RepoPath path = std::move(pending_.back());
      pending_.pop_back();
      ++busy_;
      lock.unlock();
      Visit done = visit(path);
      lock.lock();
      --busy_;
      std::ranges::move(done.below, std::back_inserter(pending_));
      if (done.result) results_.push_back(std::move(*done.result));
      if (is_over() || results_.size() == batch_size) results_ready_.notify_one();
      if (is_over() || done.below.size() > 1) work_ready_.notify_all();
    }
  } catch (...) {
    stop(std::current_exception());
  }

  [[nodiscard]] Visit visit(const RepoPath& path) const {
    Visit done;
    try {
      if (path.depth() > max_depth) {
        throw Error({.message = "cannot read a folder",
                     .cause = "it is nested more than 256 levels deep",
                     .code = ErrorCode::over_limit});
      }
      const auto directory = root_.below_unchecked(path);
      if (!directory) return done;
      const os::Listing listing = directory->list();
      for (const auto& name : listing.folders) {
        if (!path.empty() || name != own_folder) done.below.push_back(path / name);
      }
      if (!listing.files.empty()) done.result = callbacks_.visit(*directory, path, listing);
    } catch (const Error& error) {
      Diagnostic problem = error.diagnostic();
      problem.where = {path.str()};
      done.result = ChangedFolder{{.path = path, .problems = {problem}}};
    }
    return done;
  }

  const os::Directory& root_;
  const WalkCallbacks& callbacks_;
  std::mutex mutex_;
  std::condition_variable work_ready_, results_ready_;
  std::vector<RepoPath> pending_{RepoPath()};
  std::vector<ChangedFolder> results_;
  int busy_ = 0;
  bool stopped_ = false;
  std::exception_ptr failure_;
  std::vector<std::thread> workers_;
};

}  // namespace

void walk(const os::Directory& root, std::size_t threads, const WalkCallbacks& callbacks) {
  Walk(root, callbacks).run(threads);
}

}  // namespace m2doctor
