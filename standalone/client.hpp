// The JACK client's entry point, which joins the audio, commands, OSC, window and session.
#pragma once

#include <string>
#include <vector>

namespace maxflat {

/// Filters live audio until told to stop. It takes the arguments unparsed, because a session
/// manager adds to them: one flag may make sense only beside a stored one. Throws
/// std::runtime_error with one line for the user.
void run_client(const std::vector<std::string>& arguments);

} // namespace maxflat
