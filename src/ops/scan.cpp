#include "ops/scan.hpp"

namespace m2doctor {

ScanResult scan_repository(const Environment& environment) {
  environment.warn_of_home();
  ScanResult result;
  environment.with_index([&](Index& index) {
    result = {index.file, index.report, total_amount(index), read_problems(index)};
  });
  return result;
}

}  // namespace m2doctor
