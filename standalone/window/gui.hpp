#pragma once

#include "standalone/audio/processor.hpp"
#include "standalone/system/event_loop.hpp"

#include <memory>

namespace maxflat {

/// Opens the editor, which then runs in the loop; closing its window stops the loop. Returns its
/// tap on the audio, which owns the window and must outlive the loop's run. Throws
/// std::runtime_error if there is no display, or if the program was built without the editor.
[[nodiscard]] std::unique_ptr<AudioTap> open_gui(EventLoop& loop, SharedSettings& settings,
                                                 const Processor& processor,
                                                 const std::string& title);

} // namespace maxflat
