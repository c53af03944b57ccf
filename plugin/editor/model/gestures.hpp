#pragma once

#include "editor/model/host.hpp"
#include "editor/model/input.hpp"
#include "editor/model/model.hpp"

#include <functional>

namespace maxflat::editor {

/// Turns the mouse and the keyboard into changes of the scene and writes to the host.
class Gestures {
public:
    Gestures(Model& model, Host& host, std::function<void()> reset_peak);

    /// `input.at` is in points.
    void handle(const Input& input);

    /// Whether a drag holds this control.
    [[nodiscard]] bool holds(ControlId id) const;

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
    void release(const Input& input);
    void wheel(const Input& input, int notches);

    [[nodiscard]] std::vector<ControlId> controls_of(const Widget& widget) const;
    [[nodiscard]] bool is_double_click(const Input& input);
    void begin_drag(const Widget& widget);
    void drag(const Input& input);
    [[nodiscard]] double travel(ControlId id, Point movement);
    void end_drag();

    void type(char key);
    void submit_entry();

    void write(ControlId id, double value);
    void write_once(ControlId id, double value);

    Model& model_;
    Scene& scene_;
    Host& host_;
    std::function<void()> reset_peak_;
    std::vector<Grip> grips_;
    Point pointer_;
    std::optional<Input> last_press_;
    bool moved_ = false;
};

} // namespace maxflat::editor
