#include "maven/release/release.hpp"

#include <array>

namespace m2doctor {
namespace {

// Each entry lists what changed since the one that it starts from.

constexpr Release maven_3_6() { return {.name = "3.6.3", .since = "0"}; }

constexpr Release maven_3_8() {
  Release release = maven_3_6();
  release.name = "3.8.9";
  release.since = "3.8";
  release.normalizes_settings_path = true;
  release.profile_properties = ProfileProperties::named;
  release.blocks_http = true;
  release.activates_settings_by_module = true;
  release.exact_range_needs_no_metadata = true;
  release.range_obeys_policies = true;
  return release;
}

constexpr Release maven_3_9() {
  Release release = maven_3_8();
  release.name = "3.9.16";
  release.since = "3.9";
  release.xml_parser = XmlParser::plexus;
  release.reads_maven_args = true;
  release.one_argument_per_line = true;
  release.expands_command_line = true;
  release.has_legacy_manager_flag = false;
  release.never_updates_central_plugins = false;
  release.blocks_metadata = true;
  release.layout_counts_in_settings = true;
  release.splits = true;
  release.chains = true;
  release.version_order = VersionOrder::resolver_1_9;
  release.range_has_nature = true;
  release.has_filters = true;
  release.packaging_is_a_property = true;
  release.has_two_collectors = true;
  release.injects_plexus_utils = false;
  release.configuration_has_remove = true;
  release.guesses_plugin_by_prefix = true;
  release.checks_required_java = true;
  release.bound_plugins =
      "clean:3.2.0 compiler:3.15.0 deploy:3.1.4 ear:3.4.0 ejb:3.3.0 install:3.1.4 jar:3.5.0 plugin:3.15.2 rar:3.1.0 "
      "resources:3.4.0 site:3.12.1 surefire:3.5.4 war:3.5.1";
  release.managed_plugins = "antrun:3.1.0 assembly:3.7.1 dependency:3.7.0 release:3.0.1";
  return release;
}

/// What 3.10 and 4 have in common.
constexpr Release with_resolver_2() {
  Release release = maven_3_9();
  release.expands_jvm_config = true;
  release.normalizes_repository_path = true;
  release.profile_properties = ProfileProperties::named_or_default;
  release.central_is_a_property = true;
  release.reads_lrm_properties = true;
  release.has_repository_key_functions = true;
  release.locks_files_by_default = true;
  release.names_file_locks_by_uri = true;
  release.has_version_filters = true;
  release.has_user_relocations = true;
  release.has_conflict_options = true;
  release.has_transitive_manager = true;
  release.version_order = VersionOrder::resolver_2;
  release.filters_by_default = true;
  release.refuses_repeated_dependencies = true;
  release.collects_breadth_first = true;
  release.may_relocate_in_place = true;
  release.has_textual_conflict_ids = true;
  release.managed_plugins = "";
  return release;
}

constexpr Release maven_3_10() {
  Release release = with_resolver_2();
  release.name = "3.10.2";
  release.since = "3.10";
  release.settings_are_utf8 = true;
  release.quotes_in_maven_args = true;
  release.has_separate_update_flags = true;
  release.spares_loopback_in_settings = true;
  release.binds_credentials_to_origin = true;
  release.rarer_policy_wins = true;
  release.hashes_ids = true;
  release.verifies_real_path = true;
  release.needs_readable_tracking_files = true;
  release.checks_existence = false;
  release.rejects_unsafe_versions = true;
  release.filters_only_enabled = true;
  release.any_prefix_allows = true;
  release.restricts_dependency_poms = true;
  release.never_skips_ranges = true;
  release.reads_range_to_end = true;
  release.rereads_poms = true;
  release.builds_imported_modules_first = true;
  release.inherits_plugins_with_executions = false;
  release.bound_plugins =
      "clean:3.5.0 compiler:3.16.0 deploy:3.2.0 ear:3.4.0 ejb:3.3.0 install:3.2.0 jar:3.5.1 plugin:3.16.0 rar:3.1.0 "
      "resources:3.5.0 site:3.22.0 surefire:3.6.1 war:3.5.1";
  return release;
}

constexpr Release maven_4() {
  Release release = with_resolver_2();
  release.name = "4.0.0-rc-6";
  release.since = "4";
  release.xml_parser = XmlParser::stax;
  release.parses_jvm_options = true;
  release.reads_properties_files = true;
  release.has_cache_not_found_flag = true;
  release.has_path_properties = true;
  release.has_interpolation_operators = true;
  release.reads_user_extensions = true;
  release.has_strict_descriptor_flag = true;
  release.has_resume_flag = true;
  release.has_maven_3_personality = true;
  release.reads_project_settings = true;
  release.merges_settings_by_id = false;
  release.has_central_in_super_pom = false;
  release.local_repository_starts_at_home = true;
  release.has_repositories_in_settings = true;
  release.later_settings_repository_wins = true;
  release.never_updates_central_plugins = true;
  release.layout_counts_in_model = release.layout_counts_in_settings = false;
  release.reads_old_tracking_name_key = false;
  release.reads_model_4_1 = true;
  release.has_root_directory = true;
  release.checks_local_parents_strictly = false;
  release.parent_version_may_be_property = true;
  release.has_profile_conditions = true;
  release.requires_named_profiles = true;
  release.inherits_before_profiles = true;
  release.has_packaging_activation = true;
  release.skips_uninterpolated_repositories = true;
  release.imports_version_ranges = true;
  release.imports_have_exclusions = true;
  release.imports_prefer_declared_repositories = true;
  release.ignores_incomplete_boms = true;
  release.empty_configuration_inherits = false;
  release.configuration_has_ids = true;
  release.has_extra_scopes = true;
  release.has_extra_types = true;
  release.reads_reactor_from_root = true;
  release.has_project_local_repository = true;
  release.has_optional_projects = true;
  release.selects_child_modules = true;
  release.also_makes_before_resuming = true;
  release.has_before_and_after_phases = true;
  release.has_bom_packaging = true;
  release.has_bindings_in_classes = true;
  release.manages_transitively = true;
  release.excludes_old_wagons = false;
  release.bound_plugins =
      "clean:3.4.0 compiler:3.13.0 deploy:3.1.3 ear:3.3.0 ejb:3.2.1 install:3.1.3 jar:3.4.2 plugin:3.15.1 rar:3.0.0 "
      "resources:3.3.1 site:3.21.0 surefire:3.5.2 war:3.4.0";
  return release;
}

constexpr std::array releases{maven_3_6(), maven_3_8(), maven_3_9(), maven_3_10(), maven_4()};

}  // namespace

std::span<const Release> known_releases() { return releases; }

const Release& nearest_release(std::string_view version) {
  // Without its qualifier, so that 4.0.0-beta-1 has reached 4.
  const Version numbers(std::string(version.substr(0, version.find_first_not_of("0123456789."))));
  const Release* nearest = releases.data();
  for (const auto& release : releases) {
    if (numbers >= Version(std::string(release.since))) nearest = &release;
  }
  return *nearest;
}

const Release& default_release() { return nearest_release("3.9"); }

}  // namespace m2doctor
