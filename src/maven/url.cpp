#include "maven/url.hpp"

#include "base/encoding.hpp"
#include "base/text.hpp"
#include "base/wording.hpp"

namespace m2doctor {

std::string protocol_of(std::string_view url) {
  const auto authority = url.find("://");
  const auto end = authority < url.find('/') ? authority : url.find(':');
  return end == std::string_view::npos ? "" : lower(url.substr(0, end));
}

std::string host_of(std::string_view url) {
  url.remove_prefix(protocol_of(url).size());
  if (!strip_prefix(url, "://")) return "";
  url = url.substr(0, url.find('/'));
  url.remove_prefix(url.rfind('@') + 1);
  return std::string(url.substr(0, url.find(':')));
}

std::string with_trailing_slash(std::string_view url) {
  return std::string(url) + (url.empty() || url.ends_with('/') ? "" : "/");
}

std::string display_address(std::string_view url) {
  strip_suffix(url, "/");
  return mask_passwords(url);
}

std::string url_of(std::string_view url, std::string_view path) {
  return with_trailing_slash(url) + percent_encoded(path, [](char c) {
           return is_letter(c) || is_digit(c) || has("/-._~!$&'()*+,;=:@", {&c, 1});
         });
}

}  // namespace m2doctor
