#include "cli/dispatch.hpp"

int main(int argc, char** argv) {
  using namespace m2doctor;
  os::prepare_streams();
  const os::Host host = os::this_host();
  Console console(host);
  ExitCode code = ExitCode::not_done;
  try {
    const ExitCode result = dispatch({argv + 1, argv + argc}, host, console);
    os::flush_output();
    code = result;
  } catch (const UsageError& error) {
    console.fail(error.diagnostic());
    code = ExitCode::wrong_usage;
  } catch (const Error& error) {
    if (!os::reader_has_gone()) console.fail(error.diagnostic());
  } catch (const std::bad_alloc&) {
    console.fail({.message = "out of memory"});
  } catch (const std::exception& error) {
    console.fail({.message = "an unexpected fault stopped the command", .cause = error.what()});
  }
  return static_cast<int>(code);
}
