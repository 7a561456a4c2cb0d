#include "project/read_ahead.hpp"

#include <utility>

#include "base/path.hpp"
#include "maven/layout.hpp"

namespace m2doctor::project {
namespace {

std::string pom_path(const std::string& group, const std::string& id, const std::string& version) {
  return path_of({group, id, version, "pom"});
}

}  // namespace

ReadAhead::~ReadAhead() {
  if (!worker_.joinable()) return;
  {
    const std::lock_guard lock(mutex_);
    stopped_ = true;
  }
  guessed_.notify_one();
  worker_.join();
}

void ReadAhead::expect(const Pom& owner, const Artifact& coordinates, const Dependencies& dependencies) {
  std::string_view prefix = owner.place.file;
  if (dependencies.size() < 2 ||
      !strip_suffix(prefix, pom_path(coordinates.group, coordinates.id, coordinates.version)))
    return;
  {
    const std::lock_guard lock(mutex_);
    bool is_first = true;  // The graph gets to that one at once.
    for (const auto& each : dependencies) {
      if (each.scope == "test" || each.scope == "provided" || each.optional == "true") continue;
      if (!std::exchange(is_first, false))
        guesses_.push_back({std::string(prefix), pom_path(each.group, each.id, each.version)});
    }
  }
  if (!worker_.joinable()) worker_ = std::thread([this] { work(); });
  guessed_.notify_one();
}

std::optional<Pom> ReadAhead::take(const std::string& file) {
  std::unique_lock lock(mutex_);
  parsed_.wait(lock, [&] { return in_work_ != file; });
  return std::exchange(claimed_[file], std::nullopt);
}

std::optional<Pom> ReadAhead::parse(const std::string& file) const {
  try {
    const auto bytes = files_.read(file);
    return bytes ? std::optional(parse_pom(*bytes, file, PomRole::dependency, rules_)) : std::nullopt;
  } catch (const std::exception&) {
    return std::nullopt;
  }
}

/// Takes the oldest guess, which a depth-first walk comes to last, so that the two threads seldom meet.
void ReadAhead::work() {
  std::unique_lock lock(mutex_);
  while (true) {
    guessed_.wait(lock, [&] { return stopped_ || !guesses_.empty(); });
    if (stopped_) return;
    const Guess guess = std::move(guesses_.front());
    guesses_.pop_front();
    const std::string file = guess.prefix + guess.path;
    if (!stays_below(guess.path) || !claimed_.try_emplace(file).second) continue;
    in_work_ = file;
    lock.unlock();
    auto pom = parse(file);
    lock.lock();
    if (pom && pom->parent) {
      const Artifact& parent = pom->parent->artifact;
      guesses_.push_front({guess.prefix, pom_path(parent.group, parent.id, parent.version)});
    }
    claimed_[file] = std::move(pom);
    in_work_.clear();
    parsed_.notify_one();
  }
}

}  // namespace m2doctor::project
