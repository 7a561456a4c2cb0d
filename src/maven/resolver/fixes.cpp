#include "maven/resolver/fixes.hpp"

#include <fmt/format.h>

#include "base/digest.hpp"
#include "maven/format/tracking.hpp"
#include "maven/format/url.hpp"
#include "maven/format/version.hpp"

namespace m2doctor {
namespace {

class FixFinder {
 public:
  explicit FixFinder(Session& session) : session_(session), config_(session.config), answer_(session.answer) {}

  void find() {
    if (answer_.has_step(Reason::unreadable_tracking_file))
      add({fix::Examine{fix::Examine::With::repair, pattern_of(answer_.artifact.with_version(""))}});
    if (const auto* step = answer_.step(Reason::other_repository)) fix_origin(*step);
    if (answer_.hidden_prefix) fix_layout(!answer_.hidden_prefix->empty());
    if (answer_.verdict == Verdict::fail) fix_failure();
    if (answer_.verdict == Verdict::local && answer_.next_check() && answer_.fixes.empty())
      forget("to look for a newer version");
    if (answer_.verdict == Verdict::remote && answer_.has_step(Reason::not_found_cached))
      forget(fmt::format("to include {}", answer_.step(Reason::not_found_cached)->repository));
  }

 private:
  using enum fix::RunMaven::To;

  void add(Fix fix) { answer_.fixes.push_back(std::move(fix)); }

  void force_update(std::string condition = {}) {
    const auto& forced = config_.artifact_updates ? config_.artifact_updates : config_.metadata_updates;
    add({fix::RunMaven{update, forced ? forced->flag : ""}, std::move(condition)});
  }

  /// `forget` cannot change the time of an install, or a policy from the command line.
  [[nodiscard]] bool can_forget() const {
    return !answer_.has_step(Reason::installed_recently) && !config_.metadata_updates;
  }

  void forget(std::string condition = {}) {
    if (!can_forget()) return force_update(std::move(condition));
    add({fix::Forget{{pattern_of(answer_.artifact)}}, std::move(condition)});
  }

  /// The URLs that the file was downloaded from, according to its `.lastUpdated` file.
  [[nodiscard]] Strings download_urls(const Step& step) const try {
    const os::NativePath file =
        os::NativePath(step.evidence.location.file).parent() / parse_origin(step.evidence.key)->file;
    return download_urls_in(session_.read_properties(file.with_suffix(last_updated_suffix)));
  } catch (const Error&) {
    return {};
  }

  [[nodiscard]] bool has_same_url(const Step& step, const RepositoryKey& origin, const RemoteRepository& ours) const {
    const std::string url = with_trailing_slash(ours.url);
    const auto is_origin_at_url = [&](const Repositories::Inactive& each) {
      return each.repository.id == origin.id && with_trailing_slash(each.repository.url) == url;
    };
    return origin.hash == sha1(url) || origin.hash == sha1(url.substr(0, url.size() - 1)) ||
           std::ranges::any_of(config_.repositories.inactive, is_origin_at_url) ||
           (step.origins.size() == 1 && download_urls(step) == Strings{url});
  }

  void suggest_relabel(const Step& step) {
    for (const auto& origin : step.origins) {
      const RepositoryKey key = parse_repository_key(origin);
      for (const auto& ours : config_.repositories.for_dependencies) {
        const bool same_url = has_same_url(step, key, ours);
        const bool is_mirror = !ours.blocked && contains_by(ours.mirrored, &RemoteRepository::id, key.id);
        if ((!same_url && !is_mirror) || config_.local.accepts_key(origin, ours)) continue;
        const auto why =
            fmt::format("since {} {} {}", ours.id, same_url ? "has the same URL as" : "is the mirror of", key.id);
        return add({fix::Relabel{key.id, ours.id}, key.id == ours.id ? "" : why});
      }
    }
  }

  void fix_origin(const Step& step) {
    suggest_relabel(step);
    for (const auto& origin : step.origins) {
      const RepositoryKey key = parse_repository_key(origin);
      if (const auto* same = find_by(config_.repositories.for_dependencies, &RemoteRepository::id, key.id)) {
        if (key.hash.empty() || config_.local.accepts_key(origin, *same)) continue;
        return add(run_maven(write_plain_keys));
      }
      for (const auto& inactive : config_.repositories.inactive) {
        if (!config_.local.accepts_key(origin, inactive.repository)) continue;
        return add({fix::RunMaven{activate_profile, inactive.profile}, fmt::format("to use {}", key.id)});
      }
    }
    if (answer_.verdict != Verdict::fail) return;
    if (!config_.local.layout.split) add(run_maven(ignore_origins));
    add(advice("declare a repository or mirror with the id " + parse_repository_key(step.origins.front()).id));
  }

  void fix_layout(bool copy_is_split) {
    if (copy_is_split == config_.local.layout.split || !config_.release->splits || config_.local.simple) return;
    add(run_maven(copy_is_split ? use_split_layout : use_flat_layout));
    add({fix::Migrate{!copy_is_split}});
  }

  void fix_failure() {
    using enum Reason;
    const Artifact& artifact = answer_.artifact;
    if (answer_.reason == installed_file_missing) {
      add(run_maven(install));
      add({fix::Evict{fix::Evict::What::installed,
                      pattern_of(is_snapshot(artifact.version) ? artifact : artifact.with_version(""))},
           "to use the remote repositories instead"});
      return;
    }
    const bool has_old_metadata =
        answer_.reason == no_version && (answer_.has_step(up_to_date) || answer_.has_step(installed_recently));
    if (has_old_metadata || answer_.has_step(not_found_cached) || answer_.has_step(transfer_error_cached)) {
      forget();
      if (can_forget()) force_update();
    }
    if (const auto* step = answer_.step(offline))
      add(advice("run Maven online once; offline mode is set by " + to_string(step->evidence.location)));
    if (answer_.has_step(blocked)) add(advice("give the blocked repository an https URL, or a mirror of its own"));
    if (answer_.has_step(unsupported_layout)) add(advice("use a repository with the default layout"));
    if (const auto* step = answer_.step(filtered)) add(advice("allow it in " + step->evidence.location.file));
    if (answer_.fixes.empty() && answer_.reason != unreadable_tracking_file) {
      add(advice(fmt::format("enable {} for a repository that has it, or install it from its project",
                             is_snapshot(artifact.version) ? "snapshots" : "releases")));
    }
  }

  const Session& session_;
  const Configuration& config_;
  Answer& answer_;
};

}  // namespace

void suggest_fixes(Session& session) { FixFinder(session).find(); }

std::string pattern_of(const Artifact& artifact) {
  const bool has_folder = !is_range(artifact.version) && artifact.version != "RELEASE" && artifact.version != "LATEST";
  return partial_coordinate(artifact.group, artifact.id, has_folder ? base_version(artifact.version) : "");
}

}  // namespace m2doctor
