#pragma once

#include <condition_variable>
#include <deque>
#include <mutex>
#include <thread>
#include <unordered_map>

#include "config/pom.hpp"
#include "resolver/files.hpp"

namespace m2doctor::project {

/// Parses, on a second thread, the POMs that the graph will likely come to, and their parents. It decides nothing: the
/// resolver still chooses each file, and a wrong guess or a fault only means that the file is parsed when it is needed.
class ReadAhead {
 public:
  ReadAhead(const Files& files, const XmlRules& rules) : files_(files), rules_(rules) {}
  ReadAhead(const ReadAhead&) = delete;
  ReadAhead& operator=(const ReadAhead&) = delete;
  ~ReadAhead();

  /// Guesses that the POMs of `dependencies` lie under the same prefix as `owner`, which has these coordinates.
  void expect(const Pom& owner, const Artifact& coordinates, const Dependencies& dependencies);
  /// The file as a dependency's POM, if it has been parsed. It will not be from now on.
  std::optional<Pom> take(const std::string& file);

 private:
  struct Guess {
    std::string prefix, path;
  };
  void work();
  [[nodiscard]] std::optional<Pom> parse(const std::string& file) const;

  const Files& files_;
  XmlRules rules_;
  std::mutex mutex_;
  std::condition_variable guessed_, parsed_;
  std::deque<Guess> guesses_;
  std::unordered_map<std::string, std::optional<Pom>> claimed_;  ///< By file, for either thread.
  std::string in_work_;
  bool stopped_ = false;
  std::thread worker_;
};

}  // namespace m2doctor::project
