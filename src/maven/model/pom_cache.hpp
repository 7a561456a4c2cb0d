#pragma once

// The parsed POMs: those of dependencies, and those of the project.

#include <condition_variable>
#include <deque>
#include <mutex>
#include <set>
#include <thread>
#include <unordered_map>

#include "maven/model/pom.hpp"
#include "maven/release/release.hpp"
#include "maven/resolver/files.hpp"

namespace m2doctor::maven {

/// The POMs of dependencies, each parsed once, like Maven's `ModelCache`. A second thread parses those that will
/// probably be needed soon. That never changes a result: a file that it misses is parsed when it is needed.
class PomCache {
 public:
  PomCache(const Files& files, const XmlRules& rules) : files_(files), rules_(rules) {}
  ~PomCache() { stop_reading_ahead(); }

  /// Throws an Error if Maven cannot read the file.
  const Pom& read(const os::NativePath& file);
  /// The caller is about to read the POMs of these artifacts, in this order.
  void read_ahead(std::vector<Artifact> artifacts);
  /// Ends the second thread permanently.
  void stop_reading_ahead();

 private:
  struct Slot {
    std::optional<Pom> pom;
    bool is_being_parsed = true;
  };
  using Guard = std::unique_lock<std::mutex>;

  /// Parses the file unless a thread has already started to. Null if it is missing or invalid.
  const Pom* parse_once(const os::NativePath& file, Guard& guard);
  [[nodiscard]] std::optional<Pom> try_to_parse(const os::NativePath& file) const;
  void enqueue_dependencies(const Pom& pom);
  void work();

  const Files& files_;
  XmlRules rules_;
  std::mutex mutex_;
  std::condition_variable changed_;
  std::unordered_map<os::NativePath, Slot> slots_;
  os::NativePath root_;  ///< Of the POM that was read last, with its prefix. The next ones are expected there too.
  std::vector<Artifact> queue_;    ///< The last one is needed first.
  std::deque<const Pom*> parsed_;  ///< Their dependencies are read when the queue is empty.
  bool is_stopped_ = false;
  std::thread worker_;
};

/// The POMs of the project and of its parents, each parsed once. Like Maven's `ReactorModelPool`, it finds a parent
/// among them. Each function throws an Error for a file that Maven cannot read.
class ProjectPoms {
 public:
  ProjectPoms(const Files& files, const Release& release) : files_(files), release_(release) {}

  /// Maven only refuses unknown elements in some of them.
  enum class Strict { no, yes };
  const Pom& read(const os::NativePath& file, Strict strict);
  /// Lets Maven 4 find this POM as a parent by its coordinates.
  void add_to_reactor(const Pom& pom) { reactor_.emplace(pom.own.name(), &pom); }
  /// The parent at `<relativePath>` or in the reactor. Null if it must come from a repository.
  const Pom* find_parent(const Pom& child);

 private:
  const Pom* read_at_relative_path(const Pom& child);
  void infer_parent(Pom& pom);

  const Files& files_;
  const Release& release_;
  std::unordered_map<os::NativePath, Pom> poms_;
  std::set<const Pom*> strictly_checked_;
  std::unordered_multimap<std::string, const Pom*> reactor_;
};

}  // namespace m2doctor::maven
