#include "standalone/window/window.hpp"

#include "editor/x11/editor_window.hpp"
#include "standalone/system/report.hpp"
#include "standalone/window/audio_queue.hpp"

#include <algorithm>

namespace maxflat {
namespace {

using editor::EditorWindow;

constexpr std::chrono::milliseconds frame_interval(33);

/// The client's settings and presets, as the editor wants them.
class Controls : public editor::Host, public editor::PresetHost {
public:
    Controls(SharedSettings& settings, PresetStore& presets)
        : settings_(settings), presets_(presets) {}

    [[nodiscard]] editor::EditorSetup editor_setup() {
        const ClientSetup& setup = settings_.setup();
        ControlSet offered;
        for (const Control& each : controls) {
            if (setup.has(each.id) && each.id != ControlId::bands) {
                offered.add(each.id);
            }
        }
        return {setup.channels, offered, setup.kind, this};
    }

    void write(ControlId id, float value) override { settings_.set(id, value); }
    void touch(ControlId /*id*/, bool /*grabbed*/) override {}

    std::vector<std::string> names() override { return presets_.names(); }

    Loaded load(const std::string& name) override {
        const Preset preset = presets_.find_installed(name);
        const Settings loaded = preset.applied_to(settings_.load());
        settings_.setup().check(loaded);
        settings_.store(loaded);
        for (const std::string& remark : preset.remarks) {
            report(remark);
        }
        return {loaded, preset.remarks.empty() ? "" : preset.remarks.front()};
    }

    editor::NameClash clash_with(const std::string& name) override {
        if (presets_.is_saved(name)) {
            return editor::NameClash::saved_preset;
        }
        return presets_.hidden_by(name) ? editor::NameClash::installed_preset
                                        : editor::NameClash::none;
    }

    void save(const std::string& name, const Settings& settings) override {
        presets_.save(name, settings);
    }

private:
    SharedSettings& settings_;
    PresetStore& presets_;
};

class X11Window : public Window {
public:
    explicit X11Window(const WindowContext& context)
        : context_(context), controls_(context.settings, context.presets),
          audio_(context.settings.channels()) {
        context.loop.every(frame_interval, [this] { frame(); });
    }

    void before_filter(Channels inputs, std::size_t frames) noexcept override {
        is_tapping_ = is_visible_;
        if (is_tapping_) {
            audio_.before_filter(inputs, frames);
        }
    }

    void after_filter(Channels outputs, std::size_t frames) noexcept override {
        if (is_tapping_) {
            audio_.after_filter(outputs, frames);
        }
    }

    void set_visible(bool visible) override {
        if (visible && !window_) {
            window_.emplace(controls_, editor::WindowOptions{.setup = controls_.editor_setup(),
                                                             .title = context_.title});
            resize(size_);
        }
        if (window_) {
            window_->set_visible(visible);
        }
        is_visible_ = visible;
        context_.processor.watch(visible);
    }

    [[nodiscard]] bool is_visible() const override { return is_visible_; }

    void resize(Size size) override {
        size_ = size;
        if (window_ && size.width > 0 && size.height > 0) {
            window_->ask_for_size(size.width, size.height);
        }
    }

    [[nodiscard]] Size size() const override {
        return window_ ? Size{window_->size().first, window_->size().second} : size_;
    }

private:
    /// Trouble with the window must not stop the sound.
    void frame() {
        try {
            if (window_ && is_visible_) {
                update_editor(window_->editor());
                handle(window_->idle());
            }
        } catch (const std::exception& error) {
            continue_without_window(error.what());
        }
    }

    void update_editor(editor::Editor& editor) {
        const Settings now = context_.settings.load();
        for (const Control& each : controls) {
            editor.set_control(each.id, now[each.id]);
        }
        if (const std::optional<Preset> preset = context_.presets.take_last_used()) {
            editor.set_preset(preset->label, preset->applied_to(now));
        }
        editor.set_rate(context_.processor.rate_hz());
        audio_.drain([&](const editor::AudioBlock& block) {
            editor.add_audio(block);
            editor.set_activity(context_.processor.activity());
        });
        for (std::size_t channel = 0; channel < context_.settings.channels(); ++channel) {
            editor.add_peak(channel, audio_.take_peak(channel));
        }
    }

    void handle(EditorWindow::State state) {
        if (state == EditorWindow::State::closed) {
            set_visible(false);
            context_.on_close();
        } else if (state == EditorWindow::State::display_lost) {
            continue_without_window("the display has gone");
        }
    }

    void continue_without_window(const std::string& cause) {
        size_ = size();
        window_.reset();
        set_visible(false);
        report(cause + "; filtering on without the window");
    }

    WindowContext context_;
    Controls controls_;
    AudioQueue audio_;
    std::optional<EditorWindow> window_;
    Size size_;
    std::atomic<bool> is_visible_ = false;
    bool is_tapping_ = false; ///< The audio thread's own, for one cycle.
};

} // namespace

bool has_window() {
    return true;
}

std::unique_ptr<Window> make_window(const WindowContext& context) {
    return std::make_unique<X11Window>(context);
}

} // namespace maxflat
