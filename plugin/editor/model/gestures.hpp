#pragma once

#include "editor/model/host_link.hpp"
#include "editor/model/input.hpp"
#include "editor/model/model.hpp"
#include "editor/model/preset_actions.hpp"

#include <functional>

namespace maxflat::editor {

/// Turns the mouse and the keyboard into changes of the scene and writes to the host.
class Gestures {
public:
    Gestures(Model& model, HostLink& link, std::function<void()> reset_peak);

    /// `input.at` is in points.
    void handle(const Input& input);

    /// In the middle of a drag, a menu or an entry, when nothing may move under the hand.
    [[nodiscard]] bool is_busy() const;

    /// Finds what is under the pointer again, after the layout has changed.
    void look_again();

private:
    /// A control in a drag. Its position is kept apart from its rounded value, so that slow
    /// movements add up, and may overshoot, so that the handle comes back under the pointer.
    struct Grip {
        ControlId id;
        double position;
    };

    void hover(Point point);
    void press(const Input& input);
    void click(const Widget& widget);
    void open_menu(const Widget& button);
    void pick(const Widget& button, int item);
    void release(const Input& input);
    void wheel(const Input& input, int notches);

    [[nodiscard]] std::vector<ControlId> controls_of(const Widget& widget) const;
    [[nodiscard]] bool is_double_click(const Input& input);
    void begin_drag(const Widget& widget);
    void drag(const Input& input);
    [[nodiscard]] double travel(ControlId id, Point movement);
    void end_drag();

    void type(char32_t key);
    void submit_entry();

    Model& model_;
    Scene& scene_;
    HostLink& link_;
    PresetActions presets_;
    std::function<void()> reset_peak_;
    std::vector<Grip> grips_;
    Point pointer_; ///< As far as a drag has followed it.
    Point hovered_{-100, -100};
    std::optional<Input> last_press_;
    bool moved_ = false;
};

} // namespace maxflat::editor
