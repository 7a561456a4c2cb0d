#include "project/stored_poms.hpp"

#include <utility>

#include "base/path.hpp"
#include "maven/layout.hpp"
#include "project/guesses.hpp"

namespace m2doctor::project {
namespace {

/// Also ends a cycle of parents.
constexpr std::size_t most_generations_guessed = 16;

}  // namespace

const Pom& StoredPoms::read(const std::string& file) {
  if (const Pom* pom = claim(file)) {
    if (!worker_.joinable() && !stopped_) worker_ = std::thread([this] { work(); });
    return *pom;
  }
  // Once more, to say what is wrong with it.
  Pom pom = parse_pom(files_.read(file).value_or(""), file, PomRole::dependency, rules_);
  const Guard guard(mutex_);
  return slots_[file].pom.emplace(std::move(pom));
}

void StoredPoms::stop_guessing() {
  {
    const Guard guard(mutex_);
    stopped_ = true;
  }
  changed_.notify_all();
  if (worker_.joinable()) worker_.join();
}

const Pom* StoredPoms::claim(const std::string& file) {
  Guard guard(mutex_);
  Slot& slot = slots_[file];
  if (!std::exchange(slot.is_claimed, true)) {
    slot.is_in_work = true;
    guard.unlock();
    auto parsed = try_to_parse(file);
    guard.lock();
    slot = {std::move(parsed), true, false};
    if (slot.pom) unstudied_.push_back(&*slot.pom);
    changed_.notify_all();
  }
  changed_.wait(guard, [&] { return !slot.is_in_work; });
  return slot.pom ? &*slot.pom : nullptr;
}

std::optional<Pom> StoredPoms::try_to_parse(const std::string& file) const try {
  const auto bytes = files_.read(file);
  return bytes ? std::optional(parse_pom(*bytes, file, PomRole::dependency, rules_)) : std::nullopt;
} catch (const std::exception&) {
  return std::nullopt;
}

/// Goes breadth first while the graph mostly goes depth first, so that the two threads seldom meet.
void StoredPoms::work() {
  while (true) {
    Guard guard(mutex_);
    changed_.wait(guard, [&] { return stopped_ || !unstudied_.empty(); });
    if (stopped_) return;
    const Pom& pom = *unstudied_.front();
    unstudied_.pop_front();
    guard.unlock();
    guess_from(pom);
  }
}

/// What a POM needs is taken to lie under the same prefix as itself.
void StoredPoms::guess_from(const Pom& pom) try {
  std::string_view prefix = pom.place.file;
  if (!strip_suffix(prefix, path_of(pom_of(pom.own)))) return;
  const auto parse_ahead = [&](const Artifact& artifact) {
    const std::string path = path_of(pom_of(artifact));
    return stays_below(path) && !stopped_ ? claim(std::string(prefix) + path) : nullptr;
  };
  std::vector<const Pom*> lineage{&pom};
  while (lineage.back()->parent && lineage.size() < most_generations_guessed) {
    const Pom* parent = parse_ahead(lineage.back()->parent->artifact);
    if (parent == nullptr) break;
    lineage.push_back(parent);
  }
  for (const auto& artifact : guess_needs(lineage)) parse_ahead(artifact);
} catch (const std::exception&) {
  return;
}

}  // namespace m2doctor::project
