#pragma once

#include <span>
#include <string_view>

#include "maven/format/version.hpp"
#include "maven/format/xml.hpp"

namespace m2doctor {

/// Which settings profiles pass their `<properties>` to Resolver.
enum class ProfileProperties { none, named, named_or_default };

/// How one Maven version behaves. A trait is one behaviour, and rules test traits, never a version number. The defaults
/// are those of 3.6.3.
struct Release {
  std::string_view name;   ///< The Maven version that these traits were checked against.
  std::string_view since;  ///< The lowest version that gets them.

  // Starting up
  bool reads_maven_args = false;
  bool one_argument_per_line = false;  ///< In `.mvn/maven.config`; otherwise white space separates them.
  bool expands_command_line = false;   ///< `${...}` in the value of a `-D`.
  bool expands_jvm_config = false;     ///< `${MAVEN_PROJECTBASEDIR}` in `.mvn/jvm.config`.
  bool quotes_in_maven_args = false;
  bool parses_jvm_options = false;  ///< Quotes and comments work, and `.mvn/jvm.config` overrides `MAVEN_OPTS`.
  bool reads_properties_files = false;
  bool has_path_properties = false;          ///< `maven.user.conf`, `maven.user.settings` and similar.
  bool has_interpolation_operators = false;  ///< `${a:-b}` and `${a:+b}`
  bool reads_user_extensions = false;        ///< `extensions.xml` in `~/.m2` and in the installation.
  bool has_legacy_manager_flag = true;       ///< `-llr`
  bool has_separate_update_flags = false;    ///< `-UA`, `-UM`
  bool has_cache_not_found_flag = false;     ///< `-canf`
  bool has_strict_descriptor_flag = false;   ///< `-sadp`
  bool has_resume_flag = false;              ///< `-r`
  bool has_maven_3_personality = false;      ///< `maven.maven3Personality`
  /// Whether `link/..` is removed from the path as text. Otherwise the system follows the link first.
  bool normalizes_settings_path = false, normalizes_repository_path = false;

  // Reading XML
  XmlParser xml_parser = XmlParser::old_plexus;
  bool settings_are_utf8 = false;  ///< Whatever encoding they declare.

  // Settings and repositories
  bool reads_project_settings = false;
  bool merges_settings_by_id = true;             ///< Otherwise the lists of all settings files are appended.
  bool local_repository_starts_at_home = false;  ///< If `<localRepository>` is a relative path.
  bool has_repositories_in_settings = false;     ///< Outside any profile.
  bool has_central_in_super_pom = true;          ///< Otherwise the global settings declare it.
  bool later_settings_repository_wins = false;   ///< If two profiles in `<activeProfiles>` declare the same id.
  bool activates_settings_by_module = false;     ///< Otherwise a profile's `<file>` is only looked for in the first.
  ProfileProperties profile_properties = ProfileProperties::none;
  bool blocks_http = false;      ///< `external:http:*`, `<blocked>`, and the default mirror that uses both.
  bool blocks_metadata = false;  ///< Otherwise Maven still requests metadata from a blocked mirror.
  /// Where one of these is false, a repository has the layout `default`, whatever it declares.
  bool layout_counts_in_model = true, layout_counts_in_settings = false;
  bool spares_loopback_in_settings = false;   ///< No 127.x address is `external`. Only for `<activeProfiles>`.
  bool binds_credentials_to_origin = false;   ///< `maven.repository.credentialScope`
  bool central_is_a_property = false;         ///< `maven.repo.central`, or `MAVEN_REPO_CENTRAL`.
  bool never_updates_central_plugins = true;  ///< Where the settings do not declare Central.
  bool rarer_policy_wins = false;             ///< Where both the release and the snapshot policy apply.

  // The local repository
  bool splits = false;
  bool chains = false;                        ///< `maven.repo.local.tail` and `.head`
  bool reads_lrm_properties = false;          ///< `aether.lrm.enhanced.*`
  bool has_repository_key_functions = false;  ///< The default one makes an id safe for a path.
  bool reads_old_tracking_name_key = true;
  bool hashes_ids = false;  ///< In `_remote.repositories` and in the folders of the split layout.
  bool verifies_real_path = false;
  bool needs_readable_tracking_files = false;  ///< Otherwise one that cannot be opened is treated as empty.
  bool checks_existence = true;  ///< A file from another repository id needs a `HEAD` request, not a download.
  bool locks_files_by_default = false;
  bool names_file_locks_by_uri = false;

  // Resolution
  VersionOrder version_order = VersionOrder::resolver_1_6;
  bool exact_range_needs_no_metadata = false;  ///< `[1.0]`
  bool range_obeys_policies = false;           ///< A repository only offers releases or snapshots if they are enabled.
  bool range_has_nature = false;               ///< `maven.versionRangeResolutionNature`
  bool rejects_unsafe_versions = false;        ///< In metadata: `..`, slashes, colons, control characters.
  bool has_filters = false;
  bool filters_by_default = false;    ///< And downloads a repository's own prefixes file.
  bool filters_only_enabled = false;  ///< A disabled repository is dropped before a filter sees it.
  bool any_prefix_allows = false;     ///< Otherwise `/org/acme` in a prefixes file restricts `/org` to that prefix.

  // The effective POM
  bool reads_model_4_1 = false;                    ///< In which parents, versions and subprojects can be inferred.
  bool has_root_directory = false;                 ///< `${project.rootDirectory}`
  bool checks_local_parents_strictly = true;       ///< Otherwise only modules must be free of unknown elements.
  bool parent_version_may_be_property = false;     ///< `${...}` matches any version at `<relativePath>`.
  bool has_profile_conditions = false;             ///< `<condition>`
  bool inherits_before_profiles = false;           ///< Otherwise a POM is merged with its profiles before its parent.
  bool has_packaging_activation = false;           ///< `<packaging>` in `<activation>`
  bool packaging_is_a_property = false;            ///< For activating profiles.
  bool refuses_repeated_dependencies = false;      ///< In the project's own POMs.
  bool skips_uninterpolated_repositories = false;  ///< Of a dependency, with `${...}` left in the id or URL.
  /// In a dependency's POM, no file or packaging activates a profile, and few of the build's properties are visible.
  bool restricts_dependency_poms = false;
  bool requires_named_profiles = false;  ///< An id in `-P` must exist, unless it starts with `?`.
  /// Otherwise a child gets a plugin with `<inherited>false</inherited>` only if it inherits one of its executions.
  bool inherits_plugins_with_executions = true;
  bool imports_version_ranges = false;
  bool imports_have_exclusions = false;
  bool imports_prefer_declared_repositories = false;  ///< Inside an import, those that POMs declare come first.
  bool ignores_incomplete_boms = false;               ///< One whose own parent or import is missing manages nothing.
  bool empty_configuration_inherits = true;           ///< An empty element gets the inherited value.
  bool configuration_has_remove = false;              ///< `combine.self="remove"`
  bool configuration_has_ids = false;                 ///< `combine.id` and `combine.keys`

  // The dependency graph
  bool has_extra_scopes = false;          ///< `compile-only`, `test-only` and `test-runtime`
  bool has_extra_types = false;           ///< `modular-jar`, `processor`, `bom` and similar.
  bool has_version_filters = false;       ///< `maven.session.versionFilter`
  bool has_user_relocations = false;      ///< `maven.relocations.entries`
  bool has_conflict_options = false;      ///< `aether.conflictResolver.*`
  bool has_two_collectors = false;        ///< `aether.dependencyCollector.impl`
  bool collects_breadth_first = false;    ///< And skips the dependencies of a version that will probably lose.
  bool never_skips_ranges = false;        ///< A version from a range is not skipped, and causes no other to be skipped.
  bool reads_range_to_end = false;        ///< Otherwise the versions after a relocated one are dropped.
  bool may_relocate_in_place = false;     ///< A POM that is relocated to itself is valid.
  bool has_textual_conflict_ids = false;  ///< Their hashes differ, and so does the order in which a cycle is resolved.
  bool rereads_poms = false;              ///< A later graph looks for a POM again if it has other repositories for it.
  bool has_transitive_manager = false;    ///< `maven.resolver.dependencyManagerTransitivity`
  bool manages_transitively = false;      ///< A dependency's own management applies to its transitive dependencies.

  // The reactor
  bool reads_reactor_from_root = false;       ///< Even if the build starts in a module.
  bool has_project_local_repository = false;  ///< `target/project-local-repo`
  bool builds_imported_modules_first = false;
  bool has_optional_projects = false;       ///< `-pl ?name`
  bool selects_child_modules = false;       ///< `-pl` includes the modules of a module.
  bool also_makes_before_resuming = false;  ///< `-am` can add a module that comes before that of `-rf`.

  // Lifecycles and plugins
  bool has_before_and_after_phases = false;  ///< And the old phases are aliases for them.
  bool has_bom_packaging = false;
  bool has_bindings_in_classes = false;   ///< The versions of the default plugins are in class files.
  bool injects_plexus_utils = true;       ///< Version 1.1, into any plugin that has none.
  bool excludes_old_wagons = true;        ///< From the dependencies of Maven 2's own artifacts.
  bool guesses_plugin_by_prefix = false;  ///< Plugins whose name contains the prefix are tried first.
  bool checks_required_java = false;      ///< When it chooses the version of a plugin.
  /// The versions that the lifecycles bind and that the super POM manages, if no installation is there to read.
  std::string_view bound_plugins =
      "clean:2.5 compiler:3.1 deploy:2.7 ear:2.8 ejb:2.3 install:2.4 jar:2.4 plugin:3.2 rar:2.2 resources:2.6 site:3.3 "
      "surefire:2.12.4 war:2.2";
  std::string_view managed_plugins = "antrun:1.3 assembly:2.2-beta-5 dependency:2.8 release:2.5.3";
};

/// Oldest first.
std::span<const Release> known_releases();

/// The newest entry whose `since` is not above this version.
const Release& nearest_release(std::string_view version);

/// What is assumed when no Maven can be found.
const Release& default_release();

}  // namespace m2doctor
