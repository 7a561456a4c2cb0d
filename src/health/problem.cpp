#include "health/problem.hpp"

namespace m2doctor {

std::string_view to_string(Cause cause) {
  using enum Cause;
  // clang-format off
  switch (cause) {
    case no_local_repository: return "no-local-repository";
    case unsafe_repository_id: return "unsafe-repository-id";
    case local_disk: return "local-disk";
    case move_refused: return "move-refused";
    case lock_timeout: return "lock-timeout";
    case version_missing: return "version-missing";
    case mistyped_coordinate: return "mistyped-coordinate";
    case other_repository: return "other-repository";
    case other_layout: return "other-layout";
    case blocked_mirror: return "blocked-mirror";
    case unsupported_layout: return "unsupported-layout";
    case missing_credentials: return "missing-credentials";
    case rejected_credentials: return "rejected-credentials";
    case proxy_credentials: return "proxy-credentials";
    case forbidden: return "forbidden";
    case rate_limited: return "rate-limited";
    case https_required: return "https-required";
    case tls: return "tls";
    case unknown_host: return "unknown-host";
    case network: return "network";
    case server_error: return "server-error";
    case bad_download: return "bad-download";
    case transfer_error: return "transfer-error";
    case filtered: return "filtered";
    case installed_file_missing: return "installed-file-missing";
    case not_found_cached: return "not-found-cached";
    case transfer_error_cached: return "transfer-error-cached";
    case stale_metadata: return "stale-metadata";
    case offline: return "offline";
    case not_found: return "not-found";
    case no_version: return "no-version";
    case no_plugin_prefix: return "no-plugin-prefix";
    case system_path: return "system-path";
    case gradle_maven_local: return "gradle-maven-local";
    case tycho_index: return "tycho-index";
    case damaged_file: return "damaged-file";
    case invalid_pom: return "invalid-pom";
    case unresolved: return "unresolved";
    case gone: return "gone";
  }
  // clang-format on
  return "";
}

std::string_view to_string(const Culprit& culprit) {
  return std::visit([](auto each) { return to_string(each); }, culprit);
}

}  // namespace m2doctor
