#include "config/maven_flags.hpp"

#include <fmt/format.h>

#include <array>

namespace m2doctor {
namespace {

struct Spelling {
  std::string_view names;  ///< Separated by spaces.
  bool has_value;
  MavenFlag flag;
};

constexpr std::array spellings{
    Spelling{"-s --settings", true, MavenFlag::settings},
    Spelling{"-gs --global-settings -is --install-settings", true, MavenFlag::global_settings},
    Spelling{"-ps --project-settings", true, MavenFlag::project_settings},
    Spelling{"-f --file", true, MavenFlag::file},
    Spelling{"-P --activate-profiles", true, MavenFlag::profiles},
    Spelling{"-D --define", true, MavenFlag::define},
    Spelling{"-o --offline", false, MavenFlag::offline},
    Spelling{"-U --update-snapshots", false, MavenFlag::update},
    Spelling{"-nsu --no-snapshot-updates", false, MavenFlag::no_update},
    Spelling{"-UA --update-artifacts", false, MavenFlag::update_artifacts},
    Spelling{"-UM --update-metadata", false, MavenFlag::update_metadata},
    Spelling{"--artifacts-update-policy", true, MavenFlag::artifact_policy},
    Spelling{"--metadata-update-policy", true, MavenFlag::metadata_policy},
    Spelling{"-canf --cache-artifact-not-found", true, MavenFlag::cache_not_found},
    Spelling{"-llr --legacy-local-repository", false, MavenFlag::legacy_manager},
    Spelling{"-pl --projects", true, MavenFlag::projects},
    Spelling{"-am --also-make", false, MavenFlag::also_make},
    Spelling{"-amd --also-make-dependents", false, MavenFlag::also_make_dependents},
    Spelling{"-r --resume", false, MavenFlag::resume},
    Spelling{"-rf --resume-from", true, MavenFlag::resume_from},
    Spelling{"-N --non-recursive", false, MavenFlag::non_recursive},
    Spelling{"-itr --ignore-transitive-repositories", false, MavenFlag::ignore_transitive_repositories},
    Spelling{"-sadp --strict-artifact-descriptor-policy", true, MavenFlag::strict_descriptors},
    Spelling{"-T --threads -b --builder -l --log-file -t --toolchains "
             "-gt --global-toolchains -it --install-toolchains -fos --fail-on-severity",
             true, MavenFlag::ignored},
    Spelling{"-B --batch-mode --non-interactive --force-interactive "
             "-C --strict-checksums -c --lax-checksums -e --errors -fae --fail-at-end -ff --fail-fast -fn --fail-never "
             "-ntp --no-transfer-progress -q --quiet --raw-streams -V --show-version "
             "-X --debug --verbose -cpu --check-plugin-updates -npr --no-plugin-registry "
             "-npu --no-plugin-updates -up --update-plugins",
             false, MavenFlag::ignored},
};

const Spelling* find_spelling(std::string_view name) {
  const auto* found = std::ranges::find_if(spellings, [&](const Spelling& spelling) {
    return has(spelling.names, name) && contains(words(spelling.names), name);
  });
  return found == spellings.end() ? nullptr : found;
}

struct Match {
  const Spelling* spelling = nullptr;
  std::optional<std::string> attached;
};

/// A value may be attached as in `--settings=x`, `-gs=x` or `-Dkey=value`.
Match match(std::string_view word) {
  if (word.size() < 2 || word.front() != '-') return {};
  if (const auto* whole = find_spelling(word)) return {whole};
  for (const std::size_t length : {word.find('='), std::size_t{2}}) {
    const auto* spelling = length < word.size() ? find_spelling(word.substr(0, length)) : nullptr;
    if (spelling != nullptr && spelling->has_value) {
      return {spelling, std::string(word.substr(word[length] == '=' ? length + 1 : length))};
    }
  }
  return {};
}

}  // namespace

std::vector<Setting> MavenFlags::take_from(const std::vector<Setting>& arguments,
                                           const std::function<bool(std::string_view)>& takes_value) {
  std::vector<Setting> rest;
  for (auto next = arguments.begin(); next != arguments.end();) {
    const Setting& word = *next++;
    const auto [spelling, attached] = match(word.value);
    if (spelling == nullptr) {
      const bool has_value = takes_value && takes_value(word.value) && next != arguments.end();
      const auto end = word.value == "--" ? arguments.end() : next + (has_value ? 1 : 0);
      rest.insert(rest.end(), next - 1, end);
      next = end;
    } else if (!spelling->has_value || attached) {
      uses_[spelling->flag].push_back({attached.value_or(""), word.place});
    } else if (next == arguments.end() || next->value.starts_with("--") || match(next->value).spelling != nullptr) {
      throw UsageError({.message = fmt::format("`{}` needs a value", word.value),
                        .where = word.place.line == 0 ? Place{} : word.place});
    } else {
      uses_[spelling->flag].push_back(*next++);
    }
  }
  return rest;
}

void MavenFlags::append(const MavenFlags& later) {
  for (const auto& [flag, uses] : later.uses_) uses_[flag].insert(uses_[flag].end(), uses.begin(), uses.end());
}

void MavenFlags::underlay(const MavenFlags& weaker) {
  for (const auto& [flag, uses] : weaker.uses_) {
    auto& ours = uses_[flag];
    ours.insert(flag == MavenFlag::define ? ours.begin() : ours.end(), uses.begin(), uses.end());
  }
}

const Setting* MavenFlags::find(MavenFlag flag) const {
  const auto found = uses_.find(flag);
  return found == uses_.end() ? nullptr : found->second.data();
}

std::vector<Setting> MavenFlags::all(MavenFlag flag) const {
  const auto found = uses_.find(flag);
  return found == uses_.end() ? std::vector<Setting>{} : found->second;
}

PropertySet MavenFlags::defined() const {
  PropertySet properties;
  for (const auto& definition : all(MavenFlag::define)) properties.define(definition.value, "true", definition.place);
  return properties;
}

}  // namespace m2doctor
