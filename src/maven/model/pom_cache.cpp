#include "maven/model/pom_cache.hpp"

#include <unordered_set>
#include <utility>

#include "maven/format/layout.hpp"
#include "maven/model/validation.hpp"
#include "os/file.hpp"

namespace m2doctor::maven {
namespace {

bool is_parent(const Pom& candidate, const Pom::Parent& wanted, const Release& release) {
  const Artifact& own = candidate.own;
  const std::string& version = wanted.artifact.version;
  if (own.group != wanted.artifact.group || own.id != wanted.artifact.id) return false;
  if (own.version == version || (release.parent_version_may_be_property && has(own.version + version, "${")))
    return true;
  return is_range(version) && parse_parent_range(wanted, release).contains(Version(own.version, release.version_order));
}

}  // namespace

const Pom& PomCache::read(const os::NativePath& file) {
  Guard guard(mutex_);
  const Pom* pom = parse_once(file, guard);
  // Parse it again, to throw the error.
  if (pom == nullptr)
    return slots_[file].pom.emplace(parse_pom(files_.read(file).value_or(""), file, PomRole::dependency, rules_));
  if (!root_.empty() && file.is_within(root_)) return *pom;
  if (const RepoPath path = path_of(pom_of(pom->own)); file.name() == path.name()) {
    root_ = file;
    for (std::size_t i = 0; i < path.depth(); ++i) root_ = root_.parent();
  }
  return *pom;
}

void PomCache::read_ahead(std::vector<Artifact> artifacts) {
  const Guard guard(mutex_);
  if (is_stopped_ || root_.empty() || artifacts.size() < 2) return;
  // The caller reads the first one itself, immediately.
  std::move(artifacts.rbegin(), artifacts.rend() - 1, std::back_inserter(queue_));
  if (!worker_.joinable()) worker_ = std::thread([this] { work(); });
  changed_.notify_all();
}

void PomCache::stop_reading_ahead() {
  {
    const Guard guard(mutex_);
    is_stopped_ = true;
  }
  changed_.notify_all();
  if (worker_.joinable()) worker_.join();
}

const Pom* PomCache::parse_once(const os::NativePath& file, Guard& guard) {
  const auto [entry, is_new] = slots_.try_emplace(file);
  Slot& slot = entry->second;
  if (is_new) {
    guard.unlock();
    auto parsed = try_to_parse(file);
    guard.lock();
    slot = {.pom = std::move(parsed), .is_being_parsed = false};
    if (slot.pom) parsed_.push_back(&*slot.pom);
    changed_.notify_all();
  }
  changed_.wait(guard, [&] { return !slot.is_being_parsed; });
  return slot.pom ? &*slot.pom : nullptr;
}

std::optional<Pom> PomCache::try_to_parse(const os::NativePath& file) const try {
  const auto bytes = files_.read(file);
  return bytes ? std::optional(parse_pom(*bytes, file, PomRole::dependency, rules_)) : std::nullopt;
} catch (const std::exception&) {
  return std::nullopt;
}

/// There is no effective POM yet, so this takes the versions as they are written. The modules of one project usually
/// have the same version.
void PomCache::enqueue_dependencies(const Pom& pom) {
  for (const auto& each : pom.base.dependencies) {
    const bool is_literal = !each.version.empty() && !has(each.version, "${");
    if (!is_transitive_scope(each.scope) || each.optional == "true" || (!is_literal && each.group != pom.own.group))
      continue;
    queue_.push_back({each.group, each.id, is_literal ? each.version : pom.own.version});
  }
}

void PomCache::work() {
  std::unordered_set<std::string> seen;
  for (Guard guard(mutex_);;) {
    changed_.wait(guard, [&] { return is_stopped_ || !queue_.empty() || !parsed_.empty(); });
    if (is_stopped_) return;
    if (queue_.empty()) {
      enqueue_dependencies(*parsed_.front());
      parsed_.pop_front();
      continue;
    }
    const Artifact next = std::move(queue_.back());
    queue_.pop_back();
    guard.unlock();
    const RepoPath path = seen.insert(next.gav()).second ? path_of(pom_of(next)) : RepoPath();
    guard.lock();
    if (path.empty() || !path.stays_below()) continue;
    const os::NativePath file = root_ / path;
    const Pom* pom = slots_.contains(file) ? nullptr : parse_once(file, guard);
    if (pom != nullptr && pom->parent) queue_.push_back(pom->parent->artifact);
  }
}

const Pom& ProjectPoms::read(const os::NativePath& file, Strict strict) {
  const bool is_strict = strict == Strict::yes;
  const Pom* known = find_value(poms_, file);
  if (known != nullptr && (!is_strict || strictly_checked_.contains(known))) return *known;
  Pom parsed = parse_pom(files_.read(file).value_or(""), file, PomRole::project,
                         {.parser = release_.xml_parser, .strict = is_strict});
  const auto [entry, is_new] = poms_.try_emplace(file, std::move(parsed));
  Pom& pom = entry->second;
  if (is_strict) strictly_checked_.insert(&pom);
  if (is_new && pom.parent && release_.reads_model_4_1) infer_parent(pom);
  return pom;
}

const Pom* ProjectPoms::read_at_relative_path(const Pom& child) {
  if (child.parent->relative_path.empty()) return nullptr;
  const os::NativePath file = pom_at(child.file.parent(), child.parent->relative_path);
  return os::is_file(file) ? &read(file, release_.checks_local_parents_strictly ? Strict::yes : Strict::no) : nullptr;
}

/// Maven 4 takes what `<parent>` omits from the POM at `<relativePath>`.
void ProjectPoms::infer_parent(Pom& pom) {
  Artifact& parent = pom.parent->artifact;
  const bool is_complete = !parent.group.empty() && !parent.id.empty() && !parent.version.empty();
  const Pom* found = is_complete ? nullptr : read_at_relative_path(pom);
  if (found == nullptr) return;
  for (const auto part : {&Artifact::group, &Artifact::id, &Artifact::version}) {
    if ((parent.*part).empty()) parent.*part = found->own.*part;
  }
  if (pom.own.group.empty()) pom.own.group = parent.group;
  if (pom.own.version.empty()) pom.own.version = parent.version;
}

const Pom* ProjectPoms::find_parent(const Pom& child) {
  const Pom::Parent& wanted = *child.parent;
  if (const Pom* local = read_at_relative_path(child); local != nullptr && is_parent(*local, wanted, release_))
    return local;
  const auto [first, last] = reactor_.equal_range(wanted.artifact.name());
  const auto found =
      std::find_if(first, last, [&](const auto& each) { return is_parent(*each.second, wanted, release_); });
  return found == last ? nullptr : found->second;
}

}  // namespace m2doctor::maven
