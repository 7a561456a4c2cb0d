// Linked into a sanitized m2doctor. A finding has to end it by a signal, since the usual exit code 1 is one of ours.

// NOLINTBEGIN(readability-identifier-naming)
extern "C" {
const char* __asan_default_options() { return "abort_on_error=1"; }
const char* __ubsan_default_options() { return "abort_on_error=1:halt_on_error=1:print_stacktrace=1"; }
const char* __tsan_default_options() { return "abort_on_error=1:halt_on_error=1"; }
}
// NOLINTEND(readability-identifier-naming)
