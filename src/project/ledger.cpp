#include "project/ledger.hpp"

#include <fmt/format.h>

#include <unordered_set>

#include "base/path.hpp"

namespace m2doctor::project {

/// The disk, remembering which files the resolver found.
class Ledger::Witness final : public Files {
 public:
  explicit Witness(const Files& files) : files_(files) {}

  [[nodiscard]] std::optional<Time> modified(const std::string& path) const override {
    const auto time = files_.modified(path);
    if (time) seen_.insert(path);
    return time;
  }
  [[nodiscard]] std::optional<std::string> read(const std::string& path) const override {
    auto bytes = files_.read(path);
    if (bytes) seen_.insert(path);
    return bytes;
  }
  [[nodiscard]] std::string real_path(const std::string& path) const override { return files_.real_path(path); }
  [[nodiscard]] std::shared_ptr<const Strings> prefixes(const std::string& path, bool strict) const override {
    const auto [entry, is_new] = prefixes_.try_emplace(path);
    if (is_new) entry->second = Files::prefixes(path, strict);
    return entry->second;
  }

  [[nodiscard]] Strings seen_below(const Strings& roots) const {
    Strings files;
    for (const auto& file : seen_) {
      if (std::ranges::any_of(roots, [&](const auto& root) { return is_within(file, root); })) files.push_back(file);
    }
    std::ranges::sort(files);
    return files;
  }

 private:
  const Files& files_;
  mutable std::unordered_set<std::string> seen_;
  mutable std::map<std::string, std::shared_ptr<const Strings>> prefixes_;
};

Strings Trail::chain() const {
  Strings links;
  for (const Trail* link = this; link != nullptr; link = link->from) {
    const Artifact* each = link->artifact;
    const auto name = each == nullptr ? "" : each->gav();
    const std::string words(trim(fmt::format("{} {}", link->role, name)));
    if (!words.empty()) links.push_back(words);
  }
  std::ranges::reverse(links);
  return links;
}

Ledger::Ledger(const Configuration& config, const Files& files, Time now)
    : config_(config), files_(std::make_unique<Witness>(files)), now_(now) {}

Ledger::~Ledger() = default;

Need* Ledger::note(Answer answer, const Trail& asker) {
  const Artifact& artifact = answer.artifact;
  std::string subject = artifact.id.empty() ? artifact.group + ":maven-metadata.xml" : to_string(artifact);
  Need*& need = need_of_[subject + std::string(to_string(answer.verdict))];
  if (need == nullptr) need = &needs_.emplace_back(Need{std::move(subject), std::move(answer), asker.chain()});
  return need;
}

void Ledger::find_present_copy(const Answer& answer, const Remotes& remotes, Fetched& fetched) {
  fetched.file = answer.foreign_file;
  if (!fetched.file.empty() || answer.step(Reason::absent) != nullptr) return;
  // The resolver stopped at a request for metadata. Offline, it goes by what is cached.
  if (!offline_) {
    offline_ = config_;
    offline_->offline = Place{};
  }
  const Answer meanwhile = resolve(answer.artifact, remotes, *offline_, *files_, now_);
  fetched.file = meanwhile.file.empty() ? meanwhile.foreign_file : meanwhile.file;
  if (!meanwhile.version.empty()) fetched.version = meanwhile.version;
}

const Ledger::Fetched& Ledger::fetch(const Artifact& artifact, const Remotes* remotes, const Trail& asker) {
  const auto [entry, is_new] = fetched_[remotes].try_emplace(to_string(artifact));
  Fetched& fetched = entry->second;
  if (!is_new) return fetched;
  Answer answer = resolve(artifact, *remotes, config_, *files_, now_);
  fetched = {answer.file, answer.version.empty() ? artifact.version : answer.version};
  if (answer.verdict == Verdict::remote) find_present_copy(answer, *remotes, fetched);
  // A snapshot's `-SNAPSHOT` copy is used if it is there, and Maven makes it anew if not.
  if (is_snapshot(fetched.version) && !fetched.file.empty() && !files_->exists(fetched.file)) {
    fetched.file = join_path(parent_of(fetched.file), file_name_of(artifact.with_version(fetched.version)));
  }
  if (watched_ && watched_->group == artifact.group && watched_->id == artifact.id &&
      base_version(watched_->version) == base_version(artifact.version)) {
    uses_.push_back({artifact, *remotes, asker.chain(), answer.verdict});
  }
  if (answer.verdict != Verdict::local) fetched.need = note(std::move(answer), asker);
  return fetched;
}

Ledger::Consulted& Ledger::consult(const Artifact& subject, const Remotes* remotes, const Trail& asker) {
  auto& known = consulted_[remotes];
  const std::string key = to_string(subject);
  if (const auto found = known.find(key); found != known.end()) return found->second;
  Consulted& consulted =
      known.emplace(key, Consulted{resolve_metadata(subject, *remotes, config_, *files_, now_)}).first->second;
  if (watched_ == subject) uses_.push_back({subject, *remotes, asker.chain(), consulted.answer.verdict});
  if (consulted.answer.verdict == Verdict::remote) consulted.need = note(consulted.answer, asker);
  return consulted;
}

void Ledger::lack(Consulted& consulted, const Trail& asker) {
  if (consulted.need == nullptr && consulted.answer.verdict == Verdict::fail) {
    consulted.need = note(consulted.answer, asker);
  }
  require(consulted.need);
  hides_graph(consulted.need);
}

void Ledger::require(Need* need) {
  if (need != nullptr) need->required = true;
}

void Ledger::hides_graph(Need* need) {
  if (need == nullptr) return;
  need->hides = true;
  complete_ = false;
}

void Ledger::fail(Diagnostic problem) {
  complete_ = false;
  if (said_.insert(problem.message + to_string(problem.where)).second) problems_.push_back(std::move(problem));
}

void Ledger::warn(Diagnostic warning) {
  if (said_.insert(warning.message + to_string(warning.where)).second) warnings_.push_back(std::move(warning));
}

void Ledger::give_up(Diagnostic warning) {
  complete_ = false;
  warn(std::move(warning));
}

std::string Ledger::read(const std::string& file) const { return files_->read(file).value_or(""); }

void Ledger::close(Build& build) {
  build.needs.assign(needs_.begin(), needs_.end());
  build.problems = problems_;
  build.warnings = warnings_;
  build.complete = complete_;
  build.files = files_->seen_below(config_.local.roots);
  const auto asks = [](const Need& need) { return need.answer.verdict == Verdict::remote; };
  if (std::ranges::any_of(needs_, asks)) build.verdict = Verdict::remote;
  if (!problems_.empty() || std::ranges::any_of(needs_, &Need::stops_build)) build.verdict = Verdict::fail;
}

}  // namespace m2doctor::project
