#include "ops/resolve.hpp"

namespace m2doctor {

Build resolve_build(const Environment& environment, const BuildRequest& request) {
  Build build = dry_run(environment.config(), request, disk(), environment.now());
  environment.warn_of_home();
  for (const auto& note : environment.invocation().notes) environment.warn(note);
  for (const auto& warning : build.warnings) environment.warn(warning);
  return build;
}

}  // namespace m2doctor
