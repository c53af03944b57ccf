// The client's window, which shows the same editor as the plugins.
#pragma once

#include "standalone/audio/processor.hpp"
#include "standalone/system/event_loop.hpp"

#include <memory>

namespace maxflat {

struct WindowContext {
    EventLoop& loop;
    SharedSettings& settings;
    PresetStore& presets;
    const Processor& processor;
    std::string title;
    /// Called when the user has closed it, which only hides it.
    std::function<void()> on_close;
};

/// The editor on the client's settings and audio. It runs in the loop, and must outlive its run.
class Window : public AudioTap {
public:
    /// In pixels; 0 for the default.
    struct Size {
        int width = 0;
        int height = 0;
    };

    /// Opens the display when it is first needed. Throws std::runtime_error if there is none.
    virtual void set_visible(bool visible) = 0;
    [[nodiscard]] virtual bool is_visible() const = 0;

    virtual void resize(Size size) = 0;
    [[nodiscard]] virtual Size size() const = 0;
};

/// Whether the program was built with the editor.
[[nodiscard]] bool has_window();

/// It starts hidden. Throws std::runtime_error unless has_window().
[[nodiscard]] std::unique_ptr<Window> make_window(const WindowContext& context);

} // namespace maxflat
