#include "standalone/window/window.hpp"

#include <stdexcept>

namespace maxflat {

bool has_window() {
    return false;
}

std::unique_ptr<Window> make_window(const WindowContext& /*context*/) {
    throw std::runtime_error("--gui: this build has no editor; build with -Deditor=enabled");
}

} // namespace maxflat
