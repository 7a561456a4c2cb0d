#pragma once

#include <string>
#include <string_view>

namespace m2doctor {

/// Why a transfer failed.
enum class TransferProblem {
  unknown,
  blocked,
  no_connector,
  partial_download,
  local_disk,
  checksum,
  credentials,
  proxy_credentials,
  forbidden,
  rate_limit,
  https_required,
  server_error,
  tls,
  host,
  network,
};

/// Classifies the text after `from/to ID (URL):` in a log or a `.lastUpdated` file, for every transport of Maven's.
TransferProblem classify_transfer_problem(std::string_view cause, std::string_view url);

/// The same text for display, without Maven's next sentence and without passwords.
std::string cause_in_words(std::string_view cause);

}  // namespace m2doctor
