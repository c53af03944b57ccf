// The JACK client's entry point, which joins the audio, commands, OSC, window and session.
#pragma once

#include "standalone/flags/options.hpp"

namespace maxflat {

/// Filters live audio until told to stop. Under a session manager it runs with what the session
/// adds to the arguments, from which the options came. Throws std::runtime_error with one line for
/// the user.
void run_client(const Options& options, const std::vector<std::string>& arguments);

} // namespace maxflat
