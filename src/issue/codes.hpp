#pragma once

#include <array>
#include <string_view>

// The codes in JSON that scripts rely on. Each row gives an enumerator and its released spelling.
namespace m2doctor {

// clang-format off
/// The resolver's reason for a step, or for a whole answer.
#define M2DOCTOR_REASONS(CODE) \
  /* The local repository */ \
  CODE(installed, "installed") \
  CODE(downloaded, "downloaded") \
  CODE(untracked, "untracked") \
  CODE(simple_manager, "simple-manager") \
  CODE(in_tail, "in-tail") \
  CODE(absent, "absent") \
  CODE(other_repository, "other-repository") \
  CODE(other_layout, "other-layout") \
  CODE(other_spelling, "other-spelling") \
  CODE(unreadable_tracking_file, "unreadable-tracking-file") \
  /* Whether Maven sends a request */ \
  CODE(never_asked, "never-asked") \
  CODE(check_due, "check-due") \
  CODE(not_found_expired, "not-found-expired") \
  CODE(not_found_retried, "not-found-retried") \
  CODE(transfer_error_retried, "transfer-error-retried") \
  CODE(filter_verified, "filter-verified") \
  CODE(up_to_date, "up-to-date") \
  CODE(installed_recently, "installed-recently") \
  CODE(not_found_cached, "not-found-cached") \
  CODE(transfer_error_cached, "transfer-error-cached") \
  CODE(offline, "offline") \
  CODE(blocked, "blocked") \
  CODE(unsupported_layout, "unsupported-layout") \
  CODE(filtered, "filtered") \
  CODE(disabled, "disabled") \
  CODE(mirrored, "mirrored") \
  CODE(no_repository, "no-repository") \
  /* The version */ \
  CODE(version_chosen, "version-chosen") \
  CODE(invalid_metadata, "invalid-metadata") \
  CODE(no_version, "no-version") \
  CODE(installed_file_missing, "installed-file-missing")

/// What is wrong. Reports are sorted in this order, so a code comes before those that it can cause.
#define M2DOCTOR_ISSUE_CODES(CODE) \
  /* In the files of the local repository */ \
  CODE(corrupt_archive, "corrupt-archive") \
  CODE(empty_file, "empty-file") \
  CODE(web_page, "web-page") \
  CODE(invalid_xml, "invalid-xml") \
  CODE(invalid_metadata, "invalid-metadata") \
  CODE(unreadable_tracking_file, "unreadable-tracking-file") \
  CODE(unreadable_file, "unreadable-file") \
  CODE(over_limit, "over-limit") \
  CODE(checksum_mismatch, "checksum-mismatch") \
  CODE(stale_version_list, "stale-version-list") \
  CODE(conflicting_copies, "conflicting-copies") \
  CODE(stale_snapshot_copy, "stale-snapshot-copy") \
  CODE(snapshot_without_metadata, "snapshot-without-metadata") \
  CODE(unresolved_property, "unresolved-property") \
  CODE(not_writable, "not-writable") \
  CODE(cached_failure, "cached-failure") \
  CODE(leftover, "leftover") \
  CODE(hidden_by_layout, "hidden-by-layout") \
  CODE(hidden_by_id, "hidden-by-id") \
  /* Other causes of a failed build */ \
  CODE(no_local_repository, "no-local-repository") \
  CODE(unsafe_repository_id, "unsafe-repository-id") \
  CODE(local_disk, "local-disk") \
  CODE(move_refused, "move-refused") \
  CODE(lock_timeout, "lock-timeout") \
  CODE(version_missing, "version-missing") \
  CODE(mistyped_coordinate, "mistyped-coordinate") \
  CODE(other_repository, "other-repository") \
  CODE(other_layout, "other-layout") \
  CODE(blocked_mirror, "blocked-mirror") \
  CODE(unsupported_layout, "unsupported-layout") \
  CODE(missing_credentials, "missing-credentials") \
  CODE(rejected_credentials, "rejected-credentials") \
  CODE(proxy_credentials, "proxy-credentials") \
  CODE(forbidden, "forbidden") \
  CODE(rate_limited, "rate-limited") \
  CODE(https_required, "https-required") \
  CODE(tls, "tls") \
  CODE(unknown_host, "unknown-host") \
  CODE(network, "network") \
  CODE(server_error, "server-error") \
  CODE(bad_download, "bad-download") \
  CODE(transfer_error, "transfer-error") \
  CODE(filtered, "filtered") \
  CODE(installed_file_missing, "installed-file-missing") \
  CODE(not_found_cached, "not-found-cached") \
  CODE(transfer_error_cached, "transfer-error-cached") \
  CODE(stale_metadata, "stale-metadata") \
  CODE(offline, "offline") \
  CODE(not_found, "not-found") \
  CODE(no_version, "no-version") \
  CODE(no_plugin_prefix, "no-plugin-prefix") \
  CODE(system_path, "system-path") \
  CODE(gradle_maven_local, "gradle-maven-local") \
  CODE(tycho_index, "tycho-index") \
  CODE(damaged_file, "damaged-file") \
  CODE(invalid_pom, "invalid-pom") \
  CODE(unresolved, "unresolved") \
  CODE(gone, "gone") /* What the log shows is no longer a problem. */ \
  /* What Maven does without a warning, and people do not expect */ \
  CODE(install_hides_build, "install-hides-build") \
  CODE(install_hides_newer_build, "install-hides-newer-build") \
  CODE(build_number_went_back, "build-number-went-back") \
  CODE(not_the_highest_version, "not-the-highest-version") \
  CODE(future_stamp, "future-stamp")
// clang-format on

#define M2DOCTOR_ENUMERATOR(name, text) name,
#define M2DOCTOR_TEXT(name, text) text,

enum class Reason { M2DOCTOR_REASONS(M2DOCTOR_ENUMERATOR) };
enum class IssueCode { M2DOCTOR_ISSUE_CODES(M2DOCTOR_ENUMERATOR) };

inline std::string_view to_string(Reason reason) {
  return std::array{M2DOCTOR_REASONS(M2DOCTOR_TEXT)}.at(static_cast<std::size_t>(reason));
}

inline std::string_view to_string(IssueCode code) {
  return std::array{M2DOCTOR_ISSUE_CODES(M2DOCTOR_TEXT)}.at(static_cast<std::size_t>(code));
}

}  // namespace m2doctor
