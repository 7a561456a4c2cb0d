#pragma once

#include <atomic>
#include <condition_variable>
#include <deque>
#include <mutex>
#include <thread>
#include <unordered_map>

#include "config/pom.hpp"
#include "resolver/files.hpp"

namespace m2doctor::project {

/// The POMs of dependencies, each parsed once. A second thread guesses from each one which will be asked for next, and
/// parses those ahead. It decides nothing: a wrong guess or a fault only means that a file is parsed when it is needed.
class StoredPoms {
 public:
  StoredPoms(const Files& files, const XmlRules& rules) : files_(files), rules_(rules) {}
  StoredPoms(const StoredPoms&) = delete;
  StoredPoms& operator=(const StoredPoms&) = delete;
  ~StoredPoms() { stop_guessing(); }

  /// Throws an Error where Maven cannot read the file.
  const Pom& read(const std::string& file);
  /// Ends the second thread for good.
  void stop_guessing();

 private:
  struct Slot {
    std::optional<Pom> pom;
    bool is_claimed = false, is_in_work = false;
  };
  using Guard = std::unique_lock<std::mutex>;

  /// Parses the file unless either thread has taken it on. Null if it is missing or invalid.
  const Pom* claim(const std::string& file);
  [[nodiscard]] std::optional<Pom> try_to_parse(const std::string& file) const;
  void work();
  void guess_from(const Pom& pom);

  const Files& files_;
  XmlRules rules_;
  std::mutex mutex_;
  std::condition_variable changed_;
  std::unordered_map<std::string, Slot> slots_;  ///< By file.
  std::deque<const Pom*> unstudied_;
  std::atomic<bool> stopped_ = false;
  std::thread worker_;
};

}  // namespace m2doctor::project
