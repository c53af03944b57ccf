#include "standalone/window/gui.hpp"

#include <stdexcept>

namespace maxflat {

std::unique_ptr<AudioTap> open_gui(EventLoop& /*loop*/, SharedSettings& /*settings*/,
                                   const Processor& /*processor*/, const std::string& /*title*/) {
    throw std::runtime_error("--gui: this build has no editor; build with -Deditor=enabled");
}

} // namespace maxflat
