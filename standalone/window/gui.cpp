#include "standalone/window/gui.hpp"

#include "editor/x11/editor_window.hpp"
#include "standalone/system/report.hpp"
#include "standalone/window/audio_queue.hpp"

namespace maxflat {
namespace {

using editor::EditorWindow;

constexpr std::chrono::milliseconds frame_interval(33);

class Gui : public AudioQueue, private editor::Host {
public:
    Gui(EventLoop& loop, SharedSettings& settings, const Processor& processor,
        const std::string& title)
        : AudioQueue(settings.channels()), loop_(loop), settings_(settings), processor_(processor) {
        window_.emplace(static_cast<Host&>(*this),
                        editor::WindowOptions{.channels = settings.channels(), .title = title});
        window_->set_visible(true);
        loop.every(frame_interval, [this] { frame(); });
    }

private:
    void write(ControlId id, float value) override { settings_.set(id, value); }
    void touch(ControlId /*id*/, bool /*grabbed*/) override {}

    /// Trouble with the window must not stop the sound.
    void frame() {
        try {
            if (window_) {
                follow_the_client(window_->editor());
                answer(window_->idle());
            }
        } catch (const std::exception& error) {
            carry_on_unseen(error.what());
        }
    }

    void follow_the_client(editor::Editor& editor) {
        const Settings now = settings_.load();
        for (const Control& each : controls) {
            editor.set_control(each.id, now[each.id]);
        }
        editor.set_rate(processor_.rate_hz());
        drain([&](const editor::AudioBlock& block) { editor.add_audio(block); });
    }

    void answer(EditorWindow::State state) {
        if (state == EditorWindow::State::closed) {
            loop_.stop();
        } else if (state == EditorWindow::State::display_lost) {
            carry_on_unseen("the display has gone");
        }
    }

    void carry_on_unseen(const std::string& cause) {
        window_.reset();
        report(cause + "; filtering on without the window");
    }

    EventLoop& loop_;
    SharedSettings& settings_;
    const Processor& processor_;
    std::optional<EditorWindow> window_;
};

} // namespace

std::unique_ptr<AudioTap> open_gui(EventLoop& loop, SharedSettings& settings,
                                   const Processor& processor, const std::string& title) {
    try {
        return std::make_unique<Gui>(loop, settings, processor, title);
    } catch (const std::runtime_error& error) {
        throw std::runtime_error(std::string("--gui: ") + error.what() +
                                 "; run it in a desktop session, or without --gui");
    }
}

} // namespace maxflat
