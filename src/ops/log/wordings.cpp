#include "ops/log/wordings.hpp"

#include <vector>

namespace m2doctor {

std::span<const Wording> wordings() {
  using enum Symptom;
  // clang-format off
  static const std::vector<Wording> table{
      // Not found: up to Maven 3.6, then from 3.8 on, then as the server answers it
      {"Failure to find {subject} in {url} was cached in the local repository{text}interval of {id} has elapsed", not_found_cached},
      {"Failure to find {subject} in ", not_found_cached},
      {"{subject} was not found in {url} during a previous attempt{text}interval of {id} has elapsed", not_found_cached},
      {"{subject} was not found in ", not_found_cached},
      {"Could not find artifact {subject} at specified path {path}", system_path},
      {"Could not find artifact {subject} in {id} ({url})", not_found},
      {"Could not find artifact {subject}", not_found},
      {"Could not find metadata {subject} in local ({path})", Hint::local_repository},
      {"Could not find metadata {subject} in {id} ({url})", not_found},

      // Transfers. A cached failure repeats the original message, which another row matches.
      {"Failure to transfer {subject} from {url} was cached", transfer_failed},
      {"{subject} failed to transfer from {url} during a previous attempt", transfer_failed},
      {"Could not transfer artifact {subject} from/to {id} ({url}): {text}", transfer_failed},
      {"Could not transfer metadata {subject} from/to {id} ({url}): {text}", transfer_failed},
      {"Could not transfer artifact {subject} from/to", transfer_failed},
      {"Cannot access {id} ({url}) in offline mode and the artifact {subject} has not", offline},
      {"Cannot access {id} ({url}) in offline mode and the metadata {subject} has not", offline},
      {"The repository system is offline but the artifact {subject} is not", offline},
      {"Checksum validation failed{text} for {url}", checksum},
      {"Could not validate integrity of download from {url}", checksum},
      {"CHECKSUM FAILED - {text}", checksum},
      {"{word} NOT allowed from {id}", filtered},

      // What failed, with no cause or with one that follows
      {"The following artifacts could not be resolved: {text}", Hint::artifact_list},
      {"The POM for {subject} is missing", unresolved, SubjectKind::pom},
      {"The POM for {subject} is invalid", invalid_pom, SubjectKind::pom},
      {"Non-resolvable parent POM {subject} for ", unresolved, SubjectKind::pom},
      {"Failed to read artifact descriptor for {subject}", affected, SubjectKind::pom},
      {"Failed to retrieve plugin descriptor for {subject}", affected, SubjectKind::plugin},
      {"{subject} or one of its dependencies could not be resolved", affected, SubjectKind::plugin},
      {"Could not resolve dependencies for project", Fact::dependency_failed},
      {"Could not collect dependencies for project", Fact::dependency_failed},
      {"No versions available for {subject} within", no_version},
      {"Failed to resolve version range for {subject}", no_version},
      {"Failed to resolve version for {subject}", no_version},
      {"No versions matched the requested {text}range '{word}'", no_version},
      {"Error resolving version for plugin '{subject}'", no_version, SubjectKind::versions_of_plugin},
      {"No plugin found for prefix '{word}' in the current project and in the plugin groups [{text}]", no_plugin_prefix},

      // Files
      {"Non-parseable POM {path}: ", damaged},
      {"Malformed POM {path}: Expected root element", damaged},
      {"Non-readable POM {path}: ", damaged},
      {"The metadata {path} is invalid", damaged},
      {"Could not parse metadata {path}: ", damaged},
      {"error reading {path}; ", damaged},
      {"Archive for required library: '{path}' in project", damaged},
      {"Failed to read tracking file {path}", damaged},
      {"Failed to write tracking file {path}", not_writable},
      {"Failed to open file channel for '{path}'", not_writable},
      {"Specified destination directory cannot be created: {path}", not_writable},
      {"AccessDeniedException: {text}.tmp -> {path}", move_refused},
      {"AccessDeniedException: {path}", not_writable},
      {"Failed to create parent directories for tracking file {path}", no_folder},
      {"Failed to create tracking file parent {path}", no_folder},
      {"Could not create local repository at {path}", no_local_repository},
      {"bundleLocation not found: {path}", tycho_index},

      // A corrupt file without its path
      {"Malformed \\uxxxx encoding", broken_escape},
      {"ZipException opening \"{word}\"", broken_archive},
      {"zip END header not found", broken_archive},
      {"error in opening zip file", broken_archive},
      {"zip file is empty", broken_archive},
      {"invalid CEN header", broken_archive},
      {"invalid LOC header", broken_archive},
      {"invalid END header", broken_archive},
      {"ZipException", broken_archive},
      {"Unexpected end of ZLIB input stream", broken_archive},
      {"Invalid or corrupt jarfile", broken_archive},
      {"cannot access unnamed package", unreadable_class},
      {"ClassFormatError", unreadable_class},
      {"ArrayIndexOutOfBoundsException", parser_crash},
      {"The groupId cannot be empty", parser_crash},
      {"Could not acquire lock", lock_timeout},
      {"Could not acquire {text} lock", lock_timeout},

      // Other resolvers, and IDEs
      {"Missing: ---------- 1) {subject}", unresolved},
      {"{subject} Try downloading the file manually", unresolved},
      {"Could not find {word} ({subject}).", gradle_missing},
      {"Cannot read lifecycle mapping metadata for artifact {subject}", unresolved, SubjectKind::plugin},
      {"Cannot resolve plugin {subject}", unresolved, SubjectKind::plugin},
      {"Unresolved dependency: '{subject}'", unresolved},
      {"Missing artifact {subject}", unresolved},
      {"Could not calculate build plan", Fact::embedded},
      {"Multiple annotations found at this line", Fact::embedded},
      {"org.eclipse.m2e", Fact::embedded},
      {"Maven Dependency Problem", Fact::embedded},

      // The run
      {"verifying that is downloadable from [{text}]", Hint::repository_list},
      {"from the repositories [{text}]", Hint::repository_list},
      {"Downloading from {id}: {url}", Hint::download},
      {"Using local repository at {path}", Hint::local_repository},
      {"Apache Maven {word} (", Hint::maven_version},
      {"Scanning for projects", Fact::from_maven},
      {"BUILD SUCCESS", Fact::passed},
      {"BUILD FAILURE", Fact::failed},
      {"The build could not read", Fact::failed},
  };
  // clang-format on
  return table;
}

}  // namespace m2doctor
